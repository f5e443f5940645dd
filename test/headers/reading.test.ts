import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Diagnostics } from "../../src/diagnostics/collector.ts";
import { renderCpp, renderDts, renderJs } from "../../src/emit/index.ts";
import { resolveHeader } from "../../src/model/headers/index.ts";
import { CSource } from "../../src/model/headers/source.ts";
import { CommentedFile } from "../../src/syntax/header/comments.ts";
import { describeType } from "../../src/syntax/header/declarations.ts";
import { LineMarkers } from "../../src/syntax/header/line-markers.ts";
import { CReader } from "../../src/syntax/header/reader.ts";

/** Reads text that needs no preprocessor, and that no compiler has to accept. */
function sourceOf(text: string): CSource {
  const file = { path: "/lib.h", text };
  const commented = new CommentedFile(file);
  const output = `# 1 "/lib.h"\n${commented.code}`;
  const activeLines = new Set(text.split("\n").map((_, index) => index + 1));
  const ownFiles = new Map([[file.path, { text: commented, activeLines }]]);
  return new CSource(file, new CReader(output, new LineMarkers(output, (path) => path)), ownFiles, new Map());
}

/** Says whether a module came of it. */
function generate(text: string): boolean {
  const source = sourceOf(text);
  const diagnostics = new Diagnostics();
  const options = { sipIncludeDirs: [], tags: [], disabledFeatures: [], unsupported: "skip" };
  const job = { sources: [source], options, inclusion: "", missing: new Set(), isShadowed: () => false };
  const module = resolveHeader(job, diagnostics);
  if (!module) return !diagnostics.hasErrors;
  const links = { runtime: "runtime", addon: "addon", importOf: () => "" };
  return [renderCpp(module), renderJs(module, links), renderDts(module, links)].every(Boolean);
}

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
  expect(texts.map(generate)).toEqual(texts.map(() => true));
});

test("a mutated header gives a module or an error, and never an exception", () => {
  let seed = 1;
  const below = (limit: number): number => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const outcomes = new Set<boolean>();
  for (const name of ["annotatec/shapes.h", "plain/kit.h", "tigl/store.h"]) {
    const words = readFileSync(new URL(name, import.meta.url), "utf8").match(/\w+|\s+|./g);
    for (let round = 0; round < 100; round++) {
      const mutated = [...words];
      for (let edits = 1 + below(4); edits > 0; edits--)
        mutated.splice(below(words.length), below(3), words[below(words.length)]);
      outcomes.add(generate(mutated.join("")));
    }
  }
  expect(outcomes).toEqual(new Set([true, false]));
});
