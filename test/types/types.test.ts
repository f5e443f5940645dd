import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { cli, newFolder, repository, run } from "../build/project.ts";

const SPECS = [
  "guide/cpp/word.sip",
  "imports/composite.sip",
  ...["classes", "handwritten", "modern", "names", "operators", "ownership", "subclasses", "threads", "values"].map(
    (name) => `${name}/${name}.sip`,
  ),
];
const folder = newFolder();

beforeAll(async () => {
  cpSync(join(repository, "test/features"), folder, { recursive: true });
  cpSync(join(repository, "test/types/usage.mts"), join(folder, "usage.mts"));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(repository, join(folder, "node_modules/unplugin-sip"));
  for (const spec of SPECS)
    expect(await run(process.execPath, [cli, "types", spec], folder)).toMatchObject({ status: 0 });
});

test("the declarations pass tsc --strict, accept right calls and reject wrong ones", async () => {
  const tsc = join(repository, "node_modules/typescript/bin/tsc");
  const options = ["--strict", "--noEmit", "--module", "nodenext", "--allowArbitraryExtensions"];
  expect(await run(process.execPath, [tsc, ...options, "usage.mts"], folder)).toEqual({
    status: 0,
    stdout: "",
    stderr: "",
  });
});

test("docstrings, defaults, hints and deprecations are tooltips", () => {
  const read = (name) => readFileSync(join(folder, name, `${name}.d.sip.ts`), "utf8");
  expect(read("classes")).toContain("/** A gauge. This does not end a comment: *\\/ */\n  export class Gauge");
  expect(read("classes")).toContain("/** @deprecated */\n    old(): number;");
  expect(read("classes")).toContain("// A licence that ends in a backslash");
  expect(read("values")).toContain("@param a Default: base + 1");
  expect(read("handwritten")).toContain("/** @returns List[int] */");
});
