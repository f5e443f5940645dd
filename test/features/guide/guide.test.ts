import { expect, test } from "vitest";
import { buildFeature, collect, sip } from "../support.ts";

const [cpp, revised, c] = await Promise.all(
  ["cpp/word.sip", "cpp/revised.sip", "c/word.sip"].map((spec) => buildFeature(new URL(spec, import.meta.url))),
);

test("the C++ example works in both syntaxes, by default and by named import", () => {
  expect(new cpp.lib.Word("hello").reverse()).toBe("olleh");
  expect(new revised.exports.Word("hello").reverse()).toBe("olleh");
  expect(cpp.exports.Word).toBe(cpp.lib.Word);
  expect([...cpp.warnings, ...revised.warnings, ...c.warnings]).toEqual([]);
});

test("two specs with one module name stay apart", () => {
  expect(() => cpp.lib.Word.prototype.reverse.call(new revised.lib.Word("x"))).toThrow(/another build of module word/);
});

test("a string that a constructor or factory is given lasts as long as the object and its copies", async () => {
  const long = "abc".repeat(200);
  const words = [new cpp.lib.Word(new cpp.lib.Word("copied")), new cpp.lib.Word(long), revised.lib.shout("made")];
  const inC = c.lib.create_word("factory");
  for (let count = 0; count < 5000; count++) new cpp.lib.Word(`filler ${count}`);
  await collect();
  for (let count = 0; count < 5000; count++) new cpp.lib.Word(`filler ${count}`);
  expect(words.map((word) => word.reverse())).toEqual(["deipoc", "cba".repeat(200), "edam"]);
  expect(c.lib.reverse(inC)).toBe("yrotcaf");
});

test("a C structure can be made, assigned to and freed", () => {
  const word = new c.lib.Word();
  expect(word.the_word).toBe(null);
  word.the_word = "stored";
  c.lib.create_word("overwrites the scratch");
  expect([c.lib.reverse(word), c.lib.duplicate(word)]).toEqual(["derots", "stored"]);
  const made = c.lib.create_word("x");
  sip.delete(made);
  expect(() => c.lib.reverse(made)).toThrow(/deleted/);
});

test("a wrong call names the function and the parameter", () => {
  expect(() => c.lib.create_word(1)).toThrow(
    new TypeError("create_word(): argument 1 (w) must be a string, not number 1"),
  );
  expect(() => c.lib.reverse({})).toThrow(
    new TypeError("reverse(): argument 1 (word) must be an instance of Word, not object"),
  );
  expect(() => c.lib.reverse()).toThrow(/argument 1 \(word\) must be an instance of Word, not undefined/);
  expect(() => new cpp.lib.Word("a").reverse(1)).toThrow(/Word.reverse\(\) takes no arguments, but got 1/);
  expect(() => new cpp.lib.Word(1)).toThrow(/no overload takes \(number 1\).*\n.*w: string \| null.*\n.*other: Word/);
});

test("a forged receiver is refused, and nothing native can be reached from a module", () => {
  const { Word } = cpp.lib;
  const word = new Word("a");
  for (const forged of [{}, null, 1, Object.create(Word.prototype), Object.create(word), new Proxy(word, {})]) {
    expect(() => Word.prototype.reverse.call(forged)).toThrow(TypeError);
  }
  const reachable = new Set([cpp.lib, word]);
  for (const value of reachable) {
    const own = Object.values(Object.getOwnPropertyDescriptors(value)).flatMap((each) => [each.value, each.get]);
    for (const next of [Object.getPrototypeOf(value), ...own]) if (Object(next) === next) reachable.add(next);
  }
  expect(
    [...reachable].filter(
      (value) => value instanceof ArrayBuffer || ArrayBuffer.isView(value) || value.name === "invoke",
    ),
  ).toEqual([]);
});
