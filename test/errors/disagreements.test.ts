import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "unplugin-sip";
import { expect, test } from "vitest";
import { Diagnostics } from "../../src/diagnostics/collector.ts";
import { resolveSpec } from "../../src/model/index.ts";
import { newFolder } from "../build/project.ts";

const path = join(newFolder(), "spec.sip");

test("where a spec disagrees with its header, one error says what to change", async () => {
  const cases = [
    ["struct Pool { std::vector<std::unique_ptr<int>> items; };", "struct Pool {};", /copy constructor/],
    ["struct Shape { virtual void draw() = 0; };", "struct Shape { Shape(); };", /= 0/],
    ["struct Leaf final { virtual void f(); };", "struct Leaf { virtual void f(); };", /`final`/],
    ["struct Counter { int next(); };", "struct Counter { int next() const; };", /`const`/],
    ["class Safe { int key(); };", "struct Safe { int key(); };", /not public/],
    ["void resize(int);", "void resize(const std::string &);", /other types/],
    ["void colour();", "void color();", /Correct its name/],
  ] as const;
  const head = ["%Module m", "%ModuleHeaderCode", "#include <memory>", "#include <vector>"];
  const lines = [...head, ...cases.map(([header]) => header), "%End", ...cases.map(([, spec]) => spec)];
  writeFileSync(path, lines.join("\n"));
  const { diagnostics } = await build(path, { dts: false, logLevel: "silent" });
  expect(diagnostics.toSorted((a, b) => a.line - b.line).map(({ line, hint }) => [lines[line - 1], hint])).toEqual(
    cases.map(([, spec, advice]) => [spec, expect.stringMatching(advice)]),
  );
});

test.each([
  ["LIB_API int f();", /macro.*Remove LIB_API/],
  ["struct A { static LIB_API const A *f(); };", /macro.*Remove LIB_API/],
  ["struct A { LIB_API A(int); };", /macro.*Remove LIB_API/],
  ["typedef int DWORD;\nDWORD const x;\nDWORD f();\nDWORD *g() /Factory/;", /^[^\n]*one value or to many[^\n]*$/],
  ["template <T> class Box {};\nvoid f(Box box);", /It is a template/],
  ["namespace Text {};\nvoid f(Text text);", /It is a namespace/],
  ["enum E { A };\nvoid f(E, bool);\nvoid f(int, bool, int = 0);", /^A member of E .* line 4\./],
  ["enum E { A };\nvoid f(E, bool);\nvoid f(int, int);", /^$/],
  ["void f(std::future<int>);", /only be a result/],
  ["void f(std::span<std::string>);", /make its elements const/],
  ["void f(std::vector<std::span<int>>);", /holds a view/],
  ["void f(std::function<std::span<int>()>);", /outlive its elements/],
  ["std::chrono::time_point<std::chrono::steady_clock> f();", /not a time of system_clock/],
])("%j is explained", (declarations, expected) => {
  writeFileSync(path, `%Module m\n${declarations}\n`);
  const diagnostics = new Diagnostics();
  resolveSpec(path, { sipIncludeDirs: [], tags: [], disabledFeatures: [], unsupported: "error" }, diagnostics);
  expect(diagnostics.all.map(({ message, hint }) => `${message} ${hint}`).join("\n")).toMatch(expected);
});
