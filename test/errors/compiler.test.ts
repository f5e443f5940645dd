import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "unplugin-sip";
import { expect, test } from "vitest";
import { newFolder } from "../build/project.ts";

test("what only the compiler can find is reported at its line in the spec", async () => {
  const path = join(newFolder(), "spec.sip");
  const lines = [
    "%Module m",
    "%ModuleHeaderCode",
    "struct A { virtual ~A() {} virtual int f(int) const; int x; };",
    "enum E { One };",
    "%End",
    "struct A {",
    "    virtual int f(int);",
    "    int y;",
    "};",
    "enum E { One,",
    "    Two };",
    "void g();",
    "%MethodCode",
    "    sipRegisterPyType(nullptr);",
    "%End",
  ];
  writeFileSync(path, lines.join("\n"));
  const { files, diagnostics } = await build(path, { dts: false, logLevel: "silent" });
  expect([
    files,
    [...new Set(diagnostics.map(({ file, line }) => file === path && line))].sort((a, b) => a - b),
  ]).toEqual([undefined, [7, 8, 11, 14]]);
  expect(diagnostics.find(({ line }) => line === 14).message).toMatch(/metatypes and supertypes/);
});
