import { expect, test } from "vitest";
import { describeType } from "../../src/syntax/header/declarations.ts";
import { generateFromHeader, sourceOf } from "./support.ts";

test.each([
  ["long unsigned int const *x", "const unsigned long *"],
  ["int (*x[2])(char, ...)", "int (*)(char)[2]"],
  ["void (*x(int, void (*)(int)))(long)", "void (*)(long) (int, void (*)(int))"],
  ["typedef int T; unsigned x(T (T), T T)", "unsigned int (T (*)(T), T)"],
  ['extern int x(int a[static 1 + 2]) __asm__("y") __attribute__((pure))', "int (int[3])"],
])("reads %s", (declaration, expected) => {
  expect(describeType(sourceOf(`${declaration};`).unit.values.get("x").type)).toBe(expected);
});

test.each([
  ["1 + 2 * 3 - 4 / 2 % 3", 5n],
  ["-7 / 2 + (-7 >> 1)", -7n],
  ["-1 < 0u", 0n],
  ["1 | 2 ^ 3 & 4 << 1", 3n],
  ["0xffffffff + 1", 0n],
  ["(unsigned char)-1 + 'a' + '\\n' + 017", 377n],
  ["0 ? 1 : !2 ? 3 : (int)4.9", 4n],
  ["sizeof(short[3])", 6n],
])("evaluates %s as C does", (expression, value) => {
  expect(sourceOf(`enum { X = ${expression} };`).unit.enumerators.get("X").value).toBe(value);
});

test("deep nesting and long chains do not overflow the stack", () => {
  const chain = (line: (index: number) => string): string =>
    Array.from({ length: 3000 }, (_, index) => line(index)).join("\n");
  const texts = [
    `int ${"(".repeat(20000)}x${")".repeat(20000)};`,
    `int ${"*".repeat(20000)}x; enum { X = ${"- ".repeat(20000)}1 };`,
    `${"struct {".repeat(5000)}${"} x;".repeat(5000)}`,
    `typedef int f0; ${chain((index) => `typedef void (*f${index + 1})(f${index}, f${index});`)} void use(f40, f3000);`,
    `struct s0 { int x; }; ${chain((index) => `struct s${index + 1} { struct s${index} x; };`)}`,
    "/* @struct a\n@member b x */ /* @struct b\n@member a x */",
  ];
  expect(texts.map((text) => generateFromHeader(text).generated !== undefined)).toEqual(texts.map(() => true));
});
