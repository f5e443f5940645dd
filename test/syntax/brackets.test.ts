import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reread, temporaryFolder } from "./support.ts";

const SAMPLE = readFileSync(new URL("samples/everything.sip", import.meta.url), "utf8");

function reader() {
  const folder = temporaryFolder();
  return (text: string) => {
    writeFileSync(join(folder, "main.sip"), text);
    return reread(folder);
  };
}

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
