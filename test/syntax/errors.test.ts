import { describe, expect, test } from "vitest";
import { MAX_NESTING, MAX_SYNTAX_ERRORS } from "../../src/syntax/limits.ts";
import type { ClassNode } from "../../src/syntax/tree.ts";
import { namesOf, parse, parseCleanly, read } from "./support.ts";

const located = (text: string): string[] => parse(text).diagnostics.map((d) => `${d.line}:${d.column} ${d.message}`);

test("one run reports every error and keeps the other declarations", () => {
  const text = `class A {
  int f()
  int g(int a b);
%MethodCode
%End
  void h(;
  enum E { X = , Y };
  int z;
}
int after;`;
  expect(located(text)).toEqual([
    '2:10 Expected ";" at the end of the declaration.',
    '3:15 Expected "," or ")" but found "b".',
    '6:10 Expected a parameter or ")" but found ";".',
    '7:16 Expected a value but found ",".',
    '9:2 Expected ";" at the end of the declaration.',
  ]);
  const { items } = parse(text);
  expect(namesOf(items)).toEqual(["A", "after"]);
  expect(namesOf((items[0] as ClassNode).items)).toEqual(["f", "E", "z"]);
});

describe("one mistake gives one error", () => {
  test.each([
    ["class A {\nvoid f();\n%MethodCode\nvoid g();\n%MethodCode\n%End\n};", "3:1 SIP1103"],
    ["class A {\nvoid f();\n%MethodCode\n};", "3:1 SIP1103"],
    ["class A {\nclass B {\n};", "1:9 SIP1103"],
    ["class A { /* open\n};", "1:11 SIP1103"],
    ['void f(char *s = "a);\nvoid g();', "1:18 SIP1103"],
    ["class A {\n%If (SIP_4 -)\nint x;\n};", "2:1 SIP1103"],
    ["class A {\n%End\n};", "2:1 SIP1104"],
    ["};", "1:1 SIP1104"],
    ["class A : B\npublic:\nA();\n};", "2:1 SIP1101"],
    ["enum E { A, B;\nint x;", "1:14 SIP1101"],
    ["%If (A && B)\nint x;\n%End", "1:8 SIP1101"],
    ["%Include(name=a b)\nint x;", "1:17 SIP1101"],
    ["void f();\n%MethodCod\nx y z\n%End", "2:1 SIP1201"],
    ["%NovelCode\nx y z\n%End", "1:1 SIP1201"],
    ["int a \u0007;", "1:7 SIP1101"],
    ["#include <a>\nint x;", "1:1 SIP1106"],
    ["unsigned float x;", "1:1 SIP1107"],
    ["class A { B(); };", "1:11 SIP1108"],
    ["class A { ~B(); };", "1:12 SIP1109"],
    ["class A {\nQ_OBJECT\npublic:\nA();\n};", "2:1 SIP1110"],
    ["class EXPORT A { int x; };", "1:7 SIP1110"],
    ["struct A { union { int a; }; };", "1:12 SIP1110"],
    ["void f(int A::*p);", "1:12 SIP1110"],
    ["void f(volatile int *p);", "1:8 SIP1110"],
    ["A<int>::B f();", "1:9 SIP1110"],
    ["template<typename T = int> class A {};", "1:21 SIP1110"],
    ["class A { void f() &&; };", "1:20 SIP1110"],
    ["class A { virtual A(); };", "1:19 SIP1112"],
  ])("%j", (text, problem) => {
    const { diagnostics } = read(`%Module m\n${text}\n`);
    expect(diagnostics.map(({ line, column, code }) => `${line - 1}:${column} ${code}`)).toEqual([problem]);
  });
});

describe("limits", () => {
  const nestings: [string, (depth: number) => string][] = [
    ["namespaces", (n) => `${"namespace a {".repeat(n)}${"}".repeat(n)}`],
    ["a scoped namespace", (n) => `namespace a${"::a".repeat(n - 1)} {}`],
    ["classes", (n) => `${"class A {".repeat(n)}${"};".repeat(n)}`],
    ["conditions", (n) => `${"%If (SIP_4 -)\n".repeat(n)}${"%End\n".repeat(n)}`],
    ["templates", (n) => `${"A<".repeat(n)}int${">".repeat(n)} x;`],
    ["function types", (n) => `typedef ${"void (*f)(".repeat(n)}${")".repeat(n)};`],
    ["pointers", (n) => `int ${"*".repeat(n)}x;`],
    ["expressions", (n) => `enum { A = ${"(".repeat(n)}1${")".repeat(n)} };`],
  ];

  test.each(nestings)("%s nest up to the limit and no further", (_, nest) => {
    expect(parseCleanly(nest(MAX_NESTING))).toHaveLength(1);
    for (const depth of [MAX_NESTING + 1, 50_000])
      expect(parse(nest(depth)).diagnostics).toMatchObject([{ code: "SIP1105" }]);
  });

  test("length alone has no limit", () => {
    const sum = Array(200_000).fill("-a").join(" + ");
    expect(parseCleanly(`void f(int a = ${sum});${"int x;".repeat(200_000)}`)).toHaveLength(200_001);
  });

  test("errors stop at a limit", () => {
    const { diagnostics } = parse("int 1;\n".repeat(10_000));
    expect(diagnostics).toHaveLength(MAX_SYNTAX_ERRORS + 1);
    expect(diagnostics.at(-1)?.code).toBe("SIP1004");
  });
});
