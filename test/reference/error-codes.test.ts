import { expect, test } from "vitest";
import { rowsOf, sourcesIn } from "./support.ts";

const diagnostics = rowsOf("errors.md", /^(SIP\d+)$/);
const runTimeErrors = rowsOf("errors.md", /^`(ERR_SIP_\w+)`$/);

test("the manual has one row for each diagnostic, with its severity, and no other", () => {
  const entries = sourcesIn("src/diagnostics/catalog").matchAll(/\b(error|warning)\(\s*"(SIP\d+)"/g);
  const known = Array.from(entries, ([, severity, code]) => `${code} ${severity}`);
  expect(known).not.toEqual([]);
  expect(diagnostics.map(([code, severity]) => `${code} ${severity}`).sort()).toEqual(known.sort());
});

test("the manual has one row for each code of a run-time error, and no other", () => {
  const known = new Set(`${sourcesIn("src")}\n${sourcesIn("native-runtime")}`.match(/\bERR_SIP_\w+/g));
  expect(runTimeErrors.map(([code]) => code).sort()).toEqual([...known].sort());
});

test("each row gives a meaning", () => {
  expect([...diagnostics, ...runTimeErrors].filter((row) => !/\S+ \S+.*\.$/.test(row.at(-1) ?? ""))).toEqual([]);
});
