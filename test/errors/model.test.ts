import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Diagnostics } from "../../src/diagnostics/collector.ts";
import { renderCpp, renderDts, renderJs } from "../../src/emit/index.ts";
import { resolveSpec } from "../../src/model/index.ts";
import { newFolder } from "../build/project.ts";

const path = join(newFolder(), "spec.sip");
const defaults = {
  sipIncludeDirs: [],
  tags: [],
  disabledFeatures: [],
  releaseGIL: false,
  trace: false,
  unsupported: "error",
};

/** The declarations start on line 2. */
function resolve(declarations, options = {}) {
  writeFileSync(path, declarations.startsWith("%CModule") ? declarations : `%Module m\n${declarations}\n`);
  const diagnostics = new Diagnostics();
  const { module } = resolveSpec(path, { ...defaults, ...options }, diagnostics);
  return {
    module,
    all: diagnostics.all,
    found: diagnostics.all.map(({ line, column, code }) => `${line}:${column} ${code}`),
  };
}

test.each([
  ["Wrod f(Wrod a,\n  Other b);", ["2:8 SIP2001", "3:3 SIP2001"]],
  ["class A {};\nenum A { X };", ["3:6 SIP2002"]],
  ["int x;\nvoid f() /PyName=x/;", ["3:6 SIP2003"]],
  ["enum E { X };\nclass A : E {};", ["3:11 SIP2005"]],
  ["class A : B {};\nclass B : A {};", ["3:11 SIP2006"]],
  ["typedef B A;\ntypedef A B;", ["2:11 SIP2006", "3:11 SIP2006"]],
  ["template<T> class Box {};\ntypedef Box<int, int> Two;", ["3:9 SIP2007"]],
  ["void f() throw (Missing);", ["2:17 SIP2008"]],
  ["class A {\npublic:\n%Property(name=x, get=missing)\n};", ["4:1 SIP2009"]],
  ["void f() /API=None:1-/;", ["2:6 SIP2010"]],
  ["void f(int *a /Array/);", ["2:16 SIP2101"]],
  ["void f(int a /Out/);", ["2:12 SIP2101"]],
  ["void f(int a /Transfer/);", ["2:15 SIP2102"]],
  ["%CModule c\nclass A {};", ["2:7 SIP2103"]],
  ["void f(double);\nvoid f(float);", ["3:6 SIP2104"]],
  ["void f(std::string &text);", ["2:21 SIP2105"]],
  ["void f(int a = 1, int b);", ["2:23 SIP2106"]],
  ["%DefaultMetatype some.type", ["2:1 SIP2107"]],
  ["enum A /BaseType=Flag/ { a };\nenum B /BaseType=Flag/ { b };", ["2:9 SIP2102"]],
  ["class A { public: A() /ReleaseGIL/; void f() /ReleaseGIL/; };", ["2:24 SIP2102"]],
  ["class A { public: int __pow__(int); };", ["2:23 SIP2108"]],
  ["class A { public: int __getattr__(int); };", ["2:23 SIP2108"]],
  ["struct A {};\nint operator+(A *values /Array/, int count /ArraySize/);", ["3:5 SIP2201"]],
  ["void f(SIP_PYOBJECT) /ReleaseGIL/;", ["2:23 SIP2109"]],
  [
    "void f(int ***p);\nvoid g(std::stack<int>);\nclass A { public: void operator++(); };",
    ["2:8 SIP2201", "3:8 SIP2201", "4:24 SIP2201"],
  ],
  ['void f();\n%MethodCode\n  // PyImport_Ignored\n  PyImport_ImportModule("os");\n%End', ["5:3 SIP2201"]],
])("%j", (declarations, expected) => {
  const { module, all, found } = resolve(declarations);
  expect(found).toEqual(expected);
  expect(module === undefined).toBe(all.some(({ severity }) => severity === "error"));
});

test("an unknown type suggests the nearest", () => {
  expect(resolve("class Word {};\nvoid f(Wrod *);").all[0].hint).toBe('Did you mean "Word"?');
});

test("skip leaves out what cannot be bound, with what depends on it, and says why", () => {
  const spec = `typedef int ***Deep;
    class A { public: virtual Deep f() = 0; int g(); %Property(name=x, get=f)
    };
    void h(Deep); void unknown(Mystery); int kept();`.replace("%Property", "\n%Property");
  const { module, all } = resolve(spec, { unsupported: "skip" });
  expect([[...module.root.statics.keys()], [...module.classes[0].members.keys()]]).toEqual([["A", "kept"], ["g"]]);
  expect(module.classes[0].refusal).toMatch(/cannot implement its pure virtual method f/);
  expect(all.map(({ message }) => message.split(" is left out: ")[0])).toEqual(["A.f()", "x", "h()", "unknown()"]);
  expect(resolve(spec, { unsupported: "skip", judgesLanguage: true }).module).toBeUndefined();
});

test("long chains of typedefs and bases are located errors, not stack overflows", () => {
  const chain = (link) => Array.from({ length: 20_000 }, (_, index) => link(index)).join("\n");
  for (const spec of [
    chain((n) => `typedef T${n + 1} T${n};`),
    chain((n) => `class C${n} : C${n + 1} {};`),
    chain((n) => `typedef std::pair<T${n}, T${n}> T${n + 1};`).replaceAll("T0", "int"),
  ]) {
    expect(resolve(spec).all.map(({ code }) => code)).toContain("SIP2011");
  }
});

test("a large module is dealt into files, of which an edit changes one", () => {
  const spec = (type) =>
    Array.from({ length: 900 }, (_, index) => `int f${index}(${index === 7 ? type : "int"});`).join("\n");
  const [before, after] = [spec("int"), `\n\n${spec("double")}`].map((text) => renderCpp(resolve(text).module).files);
  expect([before.length > 2, before.filter(({ text }, index) => text !== after[index].text).length]).toEqual([true, 1]);
});

test("a spec's text stays text in all that is generated", () => {
  const { module } = resolve(
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text of a spec
    '%Copying\n*/ \u2028 alert() \\\n%End\nvoid f(const char *a = "rt.x `${y}` */") /Deprecated="*/ rt.z"/;',
  );
  const links = { runtime: "runtime", addon: '"a.node"', importOf: String };
  expect(renderJs(module, links)).toContain('"f() is deprecated: */ rt.z"');
  expect(renderDts(module, links).match(/\*\//g)).toHaveLength(2);
  for (const text of [renderJs(module, links), renderCpp(module).files[0].text])
    expect(text).toContain("//  alert() \\ //\n");
});
