// `npm test` repeats one short, seeded run. `npm run test:fuzz` does fifty times as much, from a new seed.
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { parseAst } from "rolldown/parseAst";
import { expect } from "vitest";
import type { Outcome } from "../headers/support.ts";

const isLong = process.env.npm_lifecycle_event === "test:fuzz";
const seed = Number(process.env.FUZZ_SEED ?? (isLong ? Date.now() % 2 ** 31 : 1));

/** For a test of this folder. */
export const TIMEOUT = isLong ? 3_600_000 : undefined;

export type Text = fc.Arbitrary<string>;

export const oneOf = (...choices: (string | Text)[]): Text =>
  fc.oneof(...choices.map((choice) => (typeof choice === "string" ? fc.constant(choice) : choice)));

/** One of the words of a list. */
export const word = (list: string): Text => fc.constantFrom(...list.split(" "));

export const maybe = (text: string | Text): Text => oneOf("", text);
export const rarely = (text: string | Text): Text => oneOf("", "", "", "", "", text);

export const many = (text: Text, separator: string, maxLength = 3, minLength = 0): Text =>
  fc.array(text, { minLength, maxLength, size: "max" }).map((texts) => texts.join(separator));

/** A template whose holes are filled at random. */
export function seq(strings: TemplateStringsArray, ...holes: Text[]): Text {
  return fc.tuple(...holes).map((texts) => String.raw({ raw: strings }, ...texts));
}

/** Text that can hold itself, up to a depth. */
export function nested(depth: number, leaf: Text, around: (inner: Text) => Text): Text {
  return depth === 0 ? leaf : oneOf(leaf, leaf, around(nested(depth - 1, leaf, around)));
}

export function fixture(path: string): string {
  return readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
}

const FOREIGN = [
  "/*",
  "*/",
  '"',
  "'",
  "\\",
  "#",
  "[[",
  "\u0001",
  "名",
  "\ud800",
  "\u2028",
  "__proto__",
  "constructor",
  "1e999",
];

/** One of the texts, with a few words or runs of words lost, repeated, moved or replaced. */
export function mutated(texts: readonly string[], extras: readonly string[] = []): Text {
  const place = fc.noBias(fc.nat());
  const edit = fc.record({
    kind: fc.nat(6),
    at: place,
    from: place,
    length: fc.nat(20),
    extra: fc.constantFrom(...FOREIGN, ...extras),
  });
  const originals = texts.map((text) => text.match(/[%@#]?\w+|\s+|./g) ?? []);
  return fc
    .tuple(fc.constantFrom(...originals), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([original, edits]) => {
      const pieces = [...original];
      const words = original.filter((piece) => /^\w/.test(piece));
      for (const { kind, at, from, length, extra } of edits) {
        const [to, source] = [at % original.length, from % original.length];
        // A word for a word mostly keeps the syntax whole, and so reaches the model.
        const nextWord = pieces.findIndex((piece, index) => index >= to && /^\w/.test(piece));
        if (kind <= 2) pieces.splice(nextWord, 1, words[from % words.length]);
        else if (kind === 3) pieces.splice(to, 1 + length);
        else if (kind === 4) pieces.splice(to, 0, extra);
        else if (kind === 5) pieces.splice(to, 0, ...original.slice(source, source + length));
        else pieces.splice(to, 1, original[source]);
      }
      return pieces.join("");
    });
}

/** A loop that never ends would block the test runner's own timer. */
export function withoutHanging<Result>(run: () => Result): Result {
  return runInNewContext("run()", { run }, { timeout: 10_000 });
}

function expectSound(text: string, { diagnostics, generated }: Outcome): void {
  const lines = text.split("\n");
  expect(generated === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
  for (const { line, column, code, message } of diagnostics) {
    expect(`${code} ${message}`).toMatch(/^SIP\d{4} \S/);
    if (!/undefined|NaN/.test(text)) expect(message).not.toMatch(/undefined|NaN|\[object/);
    expect(column, message).toBeGreaterThan(0);
    expect(column, message).toBeLessThanOrEqual((lines[line - 1]?.length ?? -1) + 1);
  }
  if (generated?.js) parseAst(generated.js);
  if (generated?.dts) parseAst(generated.dts, { lang: "dts" });
}

/** Every input has to give code that parses, or an error, and each diagnostic a place in the input. */
export async function fuzz(
  inputs: Text,
  runs: number,
  read: (text: string) => Outcome | Promise<Outcome>,
): Promise<void> {
  const kinds = new Set<string>();
  const property = fc.asyncProperty(inputs, async (text) => {
    const outcome = await withoutHanging(() => read(text));
    expectSound(text, outcome);
    kinds.add(outcome.generated ? "accepted" : "refused");
  });
  await fc.assert(property, { seed, numRuns: isLong ? runs * 50 : runs });
  // Inputs that all stop at the first stage would prove nothing of the others.
  expect([...kinds].sort()).toEqual(["accepted", "refused"]);
}
