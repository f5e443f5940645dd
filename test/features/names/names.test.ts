import { expect, test } from "vitest";
import { buildFeature } from "../support.ts";

const { lib, exports, warnings } = await buildFeature(new URL("names.sip", import.meta.url));

test("reserved words stay as they are spelt", () => {
  expect([lib.delete(), exports.delete(), lib.default(), exports.lib(), lib.ignored]).toEqual([1, 1, 1, 1, undefined]);
  expect(lib.slots({ arguments: 1, function: 2 })).toBe(3);
});

test("C++ names and exported names do not clash with each other", () => {
  expect([lib.one(), lib.two()]).toEqual([2, 1]);
  expect([lib.Link.name, lib.PlainLink.name, new lib.Call().run()]).toEqual(["Link", "PlainLink", 7]);
});

test("names that objects and classes treat specially are ordinary members", () => {
  const odd = new lib.Odd();
  expect([odd.constructor(), odd.delete(), odd.name(), Reflect.get(odd, "__proto__"), odd.length]).toEqual([
    1, 1, 1, 3, 4,
  ]);
  expect([lib.Odd.name(), lib.Odd.length(), odd instanceof lib.Odd]).toEqual([2, 2, true]);
  expect(Object.entries(lib.Words)).toEqual([
    ["constructor", 0],
    ["__proto__", 1],
    ["function", 2],
  ]);
  expect([new exports.Error().code, new exports.Map().size]).toEqual([5, 6]);
});

test("the two names that cannot be kept are renamed with a warning", () => {
  expect([lib.then, lib.then_(), lib.Odd.prototype_()]).toEqual([undefined, 1, 2]);
  expect(warnings).toEqual([expect.stringContaining('"then_"'), expect.stringContaining('"prototype_"')]);
});
