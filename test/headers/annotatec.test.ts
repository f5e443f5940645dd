import { expect, test } from "vitest";
import { buildFeature } from "../features/support.ts";

const { lib, exports, warnings } = await buildFeature(new URL("annotatec/shapes.h", import.meta.url));

test("exports what the comments declare, and nothing else", () => {
  const types = ["dialing", "link", "meters", "mode", "outcome", "point"];
  const functions = ["chain_length", "complement", "connect", "doubled", "every", "mirrored", "negate"];
  const more = ["raise_level", "shift", "tenfold", "trace", "unprototyped", "weigh", "LAST", "LEVEL", "default"];
  expect(Object.keys(exports).sort()).toEqual([...types, ...functions, ...more].sort());
  expect(warnings).toEqual([]);
});

test("functions take the comment's types", () => {
  expect(lib.weigh(1, "a")).toBe(98);
  expect(lib.every(true, "é", 255, 3, 4, 5, -6, -7, 0.5)).toBe(1 + 233 + 255 + 3 + 4 + 5 - 6 - 7 + 0.5);
  expect(lib.complement(1n)).toBe(2n ** 64n - 2n);
  expect(lib.unprototyped(1)).toBe("one");
  expect(() => lib.weigh(1.5, "a")).toThrow(TypeError);
});

test("pointers and arrays are checked against their sizes", () => {
  const values = Float64Array.of(1, 2);
  lib.negate(values, 2);
  expect([...values]).toEqual([-1, -2]);
  expect(() => lib.negate(values, 3)).toThrow(RangeError);
  expect(lib.trace([1, 2, 3])).toBe(6);
  expect(() => lib.trace([1, 2])).toThrow(RangeError);
});

test("structs are built positionally, and pass by value or by pointer", () => {
  const point = new lib.point(1, 2.5);
  lib.shift(point, 2);
  const { x, y } = lib.mirrored(point);
  expect([x, y, point.x, new lib.point().y]).toEqual([-3, -2.5, 3, 0]);
  expect(() => new lib.point(1, 2, 3)).toThrow(TypeError);
  expect(() => new lib.point("1")).toThrow(/point\.x/);
});

test("a struct refers to itself, and keeps what it points to", () => {
  const first = new lib.link(
    new lib.link(null, "second"),
    "first",
    [1, 2, 3],
    new lib.point(4, 5),
    new Float32Array(1),
  );
  globalThis.gc();
  expect([lib.chain_length(first), first.next.label, first.marks, first.at.y]).toEqual([2, "second", [1, 2, 3], 5]);
});

test("enums have the comment's names and values", () => {
  expect({ ...lib.mode }).toEqual({ slow: 1, fast: 10, wild: 64, below: -2 });
  expect(lib.tenfold(lib.mode.wild)).toBe(640);
});

test("a flag without a value takes the C constant, or else the next bit", () => {
  expect({ ...lib.dialing }).toEqual({ RETRY: 1, SECURE: 4, QUIET: 8, LOUD: 64 });
  expect(lib.connect(lib.dialing.RETRY | lib.dialing.SECURE)).toBe(lib.outcome.CONNECTED);
  expect(() => lib.connect(256)).toThrow(RangeError);
});

test("variables are live", () => {
  lib.LEVEL = 4;
  expect([lib.raise_level(), lib.LEVEL]).toEqual([5, 5]);
  lib.connect(0);
  expect(lib.LAST).toBe(lib.outcome.REFUSED);
});

test("a typedef is its type, and can be called to check a value", () => {
  expect(lib.doubled(lib.meters(5))).toBe(10);
  expect(() => lib.meters(0.5)).toThrow(TypeError);
});

test("`$raw` has the declared functions, without their checks and outputs", () => {
  const values = Float64Array.of(1, 2);
  lib.$raw.negate(values, 1);
  expect([...values, lib.$raw.weigh(1, 97), lib.$raw.tenfold(3)]).toEqual([-1, 2, 98, 30]);
  expect([lib.$raw.mirrored(new lib.point(1, 2)).x, "undeclared" in lib.$raw]).toEqual([-1, false]);
});
