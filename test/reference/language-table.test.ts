import { describe, expect, test } from "vitest";
import { INEFFECTIVE_ANNOTATIONS, INEFFECTIVE_DIRECTIVES } from "../../src/model/ineffective.ts";
import { ANNOTATIONS } from "../../src/model/reading/annotation-table.ts";
import { DIRECTIVES } from "../../src/model/reading/directive-table.ts";
import { rowsOf } from "./support.ts";

describe.each([
  { kind: "directive", known: DIRECTIVES, ineffective: INEFFECTIVE_DIRECTIVES, firstCell: /^`%(\w+)`$/ },
  { kind: "annotation", known: ANNOTATIONS, ineffective: INEFFECTIVE_ANNOTATIONS, firstCell: /^`\/(\w+)\/`$/ },
])("the manual's table of each $kind", ({ known, ineffective, firstCell }) => {
  const rows = rowsOf("directives-and-annotations.md", firstCell);

  test("has one row for each that a spec can use, and no other", () => {
    expect(rows.map(([name]) => name).sort()).toEqual([...known.keys()].sort());
  });

  test("says of those that get a warning, and no other, that they have no effect", () => {
    // The arguments of %Module have a table of their own.
    const warned = new Set(
      [...ineffective.keys()].map((key) => key.replace(/\W.*/, "")).filter((name) => name !== "Module"),
    );
    const marked = rows.filter(([, description = ""]) => description.includes("No effect")).map(([name]) => name);
    expect(marked.sort()).toEqual([...warned].sort());
  });

  test("describes each in a sentence", () => {
    expect(rows.filter(([, description = ""]) => !/\S+ \S+.*\.$/.test(description))).toEqual([]);
  });
});
