import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { MAX_FILE_DEPTH, MAX_NESTING } from "../../src/syntax/limits.ts";
import { namesOf, read, reread } from "./support.ts";

describe("%Include", () => {
  test("splices each file once, in place", () => {
    const { tree, problems } = read({
      "main.sip": "%Module m\nint a;\n%Include sub/b.sip\n%Include sub/../sub/c.sip\nint d;",
      "sub/b.sip": "int b;\n%Include c.sip",
      "sub/c.sip": "int c;",
    });
    expect(problems).toEqual([]);
    expect(namesOf(tree?.items)).toEqual(["a", "b", "c", "d"]);
  });

  test("sees through a link", () => {
    const { folder } = read({ "main.sip": "%Module m\n%Include a.sip\n%Include link/a.sip", "a.sip": "int a;" });
    symlinkSync(folder, join(folder, "link"), "junction");
    expect(namesOf(reread(folder).tree?.items)).toEqual(["a"]);
  });

  test("looks beside the including file, then in each include folder", () => {
    const files = {
      "main.sip": "%Module m\n%Include a.sip\n%Include b.sip",
      "a.sip": "int beside;",
      "one/a.sip": "int hidden;",
      "one/b.sip": "int first;",
      "two/b.sip": "int second;",
    };
    const { tree, inputs, folder } = read(files, { sipIncludeDirs: ["one", "two"] });
    expect(namesOf(tree?.items)).toEqual(["beside", "first"]);
    expect(inputs.files.map(({ path }) => basename(path))).toEqual(["main.sip", "a.sip", "b.sip"]);
    expect(inputs.missing).toEqual([join(folder, "b.sip")]);
  });

  test("never looks in the working directory", () => {
    expect(read("%Module m\n%Include package.json").problems).toEqual(["main.sip:2 SIP1403"]);
  });

  test("may be optional, and the absent file is still an input", () => {
    const { problems, inputs } = read("%Module m\n%OptionalInclude a.sip\n%Include(name=b.sip, optional=True)");
    expect(problems).toEqual([]);
    expect(inputs.missing.map((path) => basename(path))).toEqual(["a.sip", "b.sip"]);
  });

  test.each(["Include", "Import"])("a cycle of %s is located and spelt out", (directive) => {
    const header = directive === "Import" ? "%Module a" : "";
    const files = { "main.sip": `%Module m\n%${directive} a.sip`, "a.sip": `${header}\n%${directive} main.sip` };
    const { problems, diagnostics } = read(files);
    expect(problems).toEqual(["a.sip:2 SIP1404"]);
    expect(diagnostics[0]?.message).toContain("main.sip -> a.sip -> main.sip");
  });

  test.each(["Include", "Import"])("a long chain of %s stops at the limit", (directive) => {
    const guarded = (text: string) =>
      `${"%If (SIP_4 -)\n".repeat(MAX_NESTING)}${text}\n${"%End\n".repeat(MAX_NESTING)}`;
    const files = Array.from({ length: MAX_FILE_DEPTH + 1 }, (_, index) => [
      index === 0 ? "main.sip" : `${index}.sip`,
      (index === 0 || directive === "Import" ? `%Module m${index}\n` : "") + guarded(`%${directive} ${index + 1}.sip`),
    ]);
    expect(read(Object.fromEntries(files)).diagnostics).toMatchObject([{ code: "SIP1405" }]);
  });
});

describe("modules", () => {
  const base = "%Module base\n%Feature F\n%Include shared.sip";

  test("a diamond shares its base, with its qualifiers and includes", () => {
    const { tree, problems } = read({
      "main.sip": "%Module m\n%Import a.sip\n%Import b.sip\n%Import a.sip\n%Include shared.sip\n%If (F)\nint x;\n%End",
      "a.sip": "%Module a\n%Import base.sip",
      "b.sip": "%Module b\n%Import base.sip",
      "base.sip": base,
      "shared.sip": "int shared;",
    });
    expect(problems).toEqual([]);
    const [a, b] = tree?.imports ?? [];
    expect(tree?.imports).toHaveLength(2);
    expect(namesOf(a?.imports[0]?.items)).toEqual(["shared"]);
    expect(a?.imports[0]).toBe(b?.imports[0]);
    expect(namesOf(tree?.items)).toEqual(["x"]);
    expect(tree?.features).toEqual(["F"]);
  });

  test.each(["CompositeModule", "ConsolidatedModule"])("the components of a %s are its imports", (name) => {
    const main = `%${name} all\n%Include notice.sip\n%Include a.sip\n%Import b.sip`;
    const files = { "main.sip": main, "notice.sip": "%Copying\n%End", "a.sip": "%Module a", "b.sip": "%CModule b 1" };
    const { tree, problems } = read(files);
    expect(problems).toEqual([]);
    expect(tree?.imports.map(({ directive }) => directive.arguments.name)).toEqual(["a", "b"]);
    expect(namesOf(tree?.items)).toEqual(["Copying"]);
  });

  test.each([
    [{ "main.sip": "" }, "main.sip:1 SIP1401"],
    [{ "main.sip": "%Module" }, "main.sip:1 SIP1204"],
    [{ "main.sip": "%Module m\n%Import a.sip", "a.sip": "int x;" }, "a.sip:1 SIP1401"],
    [{ "main.sip": "%Module m\n%Include a.sip", "a.sip": "%Module a" }, "a.sip:1 SIP1402"],
    [{ "main.sip": "%Module m\n%Import a.sip", "a.sip": "%CompositeModule a" }, "main.sip:2 SIP1406"],
    [{ "main.sip": "%Module m\n%Import a.sip\n%If (FromA)\n%End" }, "main.sip:2 SIP1403"],
    [{ "other.sip": "" }, "main.sip:1 SIP1001"],
    [{ "main.sip/inside": "" }, "main.sip:1 SIP1001"],
  ])("%j", (files, problem) => {
    expect(read(files).problems).toEqual([problem]);
  });
});
