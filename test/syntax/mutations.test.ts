import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type Random, reread, seeded, temporaryFolder, withoutPlaces } from "./support.ts";

const SAMPLE = readFileSync(new URL("samples/everything.sip", import.meta.url), "utf8");
const PIECES = SAMPLE.match(/%?\w+|\s+|./g) ?? [];
const FOREIGN = [
  "/*",
  '"',
  "'",
  "\\",
  "#",
  "[[",
  "\u0001",
  "名",
  "\ud800",
  "%End\n",
  "friend ",
  "operator",
  "__proto__",
];

function mutate(random: Random): string {
  const pieces = [...PIECES];
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const at = random.below(pieces.length);
    random.pick([
      () => pieces.splice(at, 1),
      () => pieces.splice(at, random.below(30)),
      () => pieces.splice(at, random.below(2), random.pick(PIECES)),
      () => pieces.splice(at, 0, random.pick(FOREIGN)),
      () => pieces.splice(random.below(pieces.length), 0, ...pieces.slice(at, at + random.below(20))),
      () => pieces.splice(at + random.below(pieces.length)),
    ])();
  }
  return pieces.join("");
}

function reader() {
  const folder = temporaryFolder();
  return (text: string) => {
    writeFileSync(join(folder, "main.sip"), text);
    return reread(folder);
  };
}

test.each([1, 2, 3])("mutated specs give located diagnostics and never an exception: seed %i", (seed) => {
  const random = seeded(seed);
  const read = reader();
  const clean = withoutPlaces(read(SAMPLE).tree);
  let rejected = 0;
  for (let round = 0; round < 500; round++) {
    const text = mutate(random);
    const { tree, diagnostics } = read(text);
    const lines = text.split("\n");
    for (const { line, column, code, message } of diagnostics) {
      expect(code).toMatch(/^SIP1\d{3}$/);
      expect(message, text).not.toMatch(/undefined|NaN|\[object|\p{Cc}/u);
      expect(column, text).toBeLessThanOrEqual((lines[line - 1]?.length ?? -1) + 1);
    }
    if (diagnostics.some(({ severity }) => severity === "error")) rejected++;
    else expect(tree, text).toBeDefined();
  }
  expect(rejected).toBeGreaterThan(250);
  // The parser is shared between runs, and must keep nothing from a failed one.
  expect(withoutPlaces(read(SAMPLE).tree)).toEqual(clean);
});

test("losing any one bracket or %End is an error", () => {
  const read = reader();
  const code = SAMPLE.replace(/^(?:#| +(?:sip|Py|return)).*\n/gm, "");
  const closers = [...code.matchAll(/[{}()[\]]|%End/g)];
  expect(read(code).problems).toEqual([]);
  expect(closers.length).toBeGreaterThan(80);
  for (const { 0: mark, index } of closers) {
    const text = code.slice(0, index) + code.slice(index + mark.length);
    const isQuoted = /['[]T?$/.test(code.slice(index - 2, index)) || code.startsWith('[T]"', index);
    if (!isQuoted)
      expect(
        read(text).diagnostics.map(({ severity }) => severity),
        text,
      ).toContain("error");
  }
});
