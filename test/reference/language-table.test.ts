import { describe, expect, test } from "vitest";
import { ANNOTATIONS } from "../../src/model/reading/annotation-table.ts";
import { DIRECTIVES } from "../../src/model/reading/directive-table.ts";
import { rowsOf } from "./tables.ts";

describe.each([
  { kind: "directive", known: DIRECTIVES, firstCell: /^`%(\w+)`$/ },
  { kind: "annotation", known: ANNOTATIONS, firstCell: /^`\/(\w+)\/`$/ },
])("the manual's table of each $kind", ({ known, firstCell }) => {
  const rows = rowsOf("directives-and-annotations.md", firstCell);

  test("has one row for each that a spec can use, and no other", () => {
    expect(rows.map(([name]) => name).sort()).toEqual([...known.keys()].sort());
  });

  test("describes each in a sentence", () => {
    expect(rows.filter(([, description = ""]) => !/\S+ \S+.*\.$/.test(description))).toEqual([]);
  });
});
