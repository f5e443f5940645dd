import { expect, test } from "vitest";
import { build } from "../../dist/index.js";
import { buildFeature } from "../features/support.ts";

const header = new URL("plain/kit.h", import.meta.url);
const { lib, exports, warnings } = await buildFeature(header);

test("lists what it leaves out, with the annotation that would bind it", async () => {
  expect(warnings).toEqual([
    "The macro KIT_PROTO is left out: it takes arguments.",
    "The macro KIT_CALL is left out: kit_extra is not a constant.",
    "keywords.samples is left out: its type, double *, could point to one value or to many.",
    "kit_each() takes only null for parameter 0 (visit): the callback's own parameters or result cannot be bound.",
    "kit_print() is left out: it takes a variable number of arguments.",
    "kit_fill() is left out: parameter 0 (buffer) seems to point to several values, which the function may write.",
    "kit_samples() is left out: its result could point to one value or to many.",
    "kit_missing() is left out: the library does not export it.",
    "kit_missing_variable is left out: the library does not export it.",
  ]);
  const { diagnostics } = await build(header, { dts: false, logLevel: "silent" });
  const hintFor = (name: string): string => diagnostics.find(({ message }) => message.startsWith(name)).hint;
  expect(hintFor("kit_fill")).toContain("#annotate out: 0AM(1) #");
  expect(hintFor("kit_samples")).toContain('"kit_samples": "result: A(0)"');
});

test("binds the header's own declarations, as the preprocessor leaves them", () => {
  expect([lib.kit_add(1, 2), lib.kit_plus(3, 4), lib.kit_extra(), lib.kit_inline(Int32Array.of(9))]).toEqual([
    3, 7, 1, 9,
  ]);
  for (const name of ["kit_basic", "from_another_header", "printf", "EOF", "METER", "KIT_H", "kit_missing"])
    expect(exports).not.toHaveProperty(name);
  expect([lib.stat(), new lib.struct_stat(3).size]).toEqual([7, 3]);
});

test("macros and enums have C's values", () => {
  expect(exports).toMatchObject({
    KIT_VERSION: "1.2\té",
    KIT_MASK: 0xfffffff0,
    KIT_NEXT: 28,
    KIT_HALF: 0.5,
    KIT_WIDE: 2n ** 63n,
    KIT_NARROW: -8,
    KIT_ANONYMOUS: 4,
    BLUE: 6,
    color: { RED: 0, GREEN: 5, BLUE: 6 },
  });
});

test("fields may have names that C++ reserves", () => {
  const words = new lib.keywords(1, true, undefined, "text", 7, 31, 100);
  words.corner.y = 1000;
  expect([lib.kit_keywords(words), words.this, words.low, words.fixed]).toEqual([1133, "text", 7, 0]);
  expect(() => Object.assign(words, { fixed: 1 })).toThrow(TypeError);
  expect(() => new lib.keywords(1, true, 5)).toThrow(TypeError);
});

test("packed structs keep their layout", () => {
  expect(lib.kit_packed(new lib.narrow("a", 2n ** 40n), new lib.tight("b", [1, 2]))).toBe(2n ** 40n + 2n);
  expect(lib.tight_s).toBe(lib.tight);
});

test("types come from other headers as they are needed", () => {
  const converted = lib.kit_convert(new lib.measure(2, lib.unit.METER), lib.unit.FOOT);
  expect([converted.amount, converted.in]).toEqual([8, 1]);
});

test("a size that stands beside an array is checked without an annotation", () => {
  const values = [1, 2];
  lib.kit_scale(2, values, 3);
  expect([values, lib.kit_sum(Buffer.of(1, 2, 3), 2), lib.kit_sum("a", 1), lib.kit_length("abc", 4)]).toEqual([
    [3, 6],
    3,
    97,
    3,
  ]);
  expect(() => lib.kit_scale(3, values, 1)).toThrow(RangeError);
  expect(() => lib.kit_sum(Buffer.of(1), 2)).toThrow(RangeError);
  expect(() => lib.kit_length("abc", 100)).toThrow(RangeError);
});

test("callbacks are functions, or null where they cannot be bound", () => {
  expect(lib.kit_apply((value, name) => value + name.length, 1)).toBe(4);
  expect(lib.kit_each(null)).toBe(1);
  expect(() => lib.kit_each(() => 0)).toThrow(TypeError);
});

test("an opaque pointer is an object, which cannot be used once it is freed", () => {
  const [, counter] = lib.counter_open(5);
  expect([lib.counter_next(counter), counter.counter_next()]).toEqual([5, 6]);
  counter.counter_free();
  expect(() => lib.counter_free(counter)).toThrow(/deleted/);
  expect(() => lib.counter_next(new lib.tight())).toThrow(TypeError);
  expect(() => new lib.counter()).toThrow(TypeError);
});

test("variables", () => expect([lib.kit_name, lib.kit_table]).toEqual(["kit", [1.5, 2.5]]));
