import { describe, expect, test } from "vitest";
import type { Block } from "../../src/syntax/tree.ts";
import { parseCleanly, read } from "./support.ts";

describe("old and revised syntax", () => {
  test.each([
    ["%Module a.b 3", "%Module(name=a.b, version=3)", { name: "a.b", version: "3" }],
    ["%Include ../x/1-a.sip // why", "%Include (name = ../x/1-a.sip)", { name: "../x/1-a.sip" }],
    ['%Import "a b.sip"', '%Import(\n  /* why */ name="a b.sip"\n)', { name: "a b.sip" }],
    ["%API A 2", "%API(name=A, version=2)", { name: "A", version: "2" }],
    ['%License /Type="a", Licensee="b"/', '%License(type="a", licensee="b")', { type: "a", licensee: "b" }],
    ['%Docstring "raw"\n%End', '%Docstring(format="raw")\n%End', { format: "raw" }],
    ["%Extract a\n%End", "%Extract(id=a)\n%End", { id: "a" }],
  ])("%s", (old, revised, values) => {
    for (const text of [old, revised])
      expect(parseCleanly(text)).toEqual([expect.objectContaining({ arguments: values })]);
  });
});

describe("blocks", () => {
  test("hold their lines exactly", () => {
    const body = '  a %End b; /* "\n\n#if X\n';
    const source = `\t%ModuleCode // why\n${body}  %End // done\n`;
    expect(parseCleanly(source)).toMatchObject([{ text: body, textStart: source.indexOf(body) }]);
  });

  test("may end after code on the same line", () => {
    expect((parseCleanly("%ModuleCode\nint x; %End\nint y;")[0] as Block).text).toBe("int x; ");
  });

  test("of prose may start a line with a directive's name", () => {
    expect(parseCleanly("%Docstring\n%Import is not needed.\n%End")).toHaveLength(1);
  });

  test("of a variable are gathered from either syntax", () => {
    const { tree, problems } = read(`%Module m
      int a; %GetCode
      %End
      int b { %If (- SIP_4_12)
        %GetCode
        %End
      %End
      %SetCode
      %End
      };`);
    expect(problems).toEqual([]);
    expect(tree?.items).toMatchObject([{ blocks: [{ name: "GetCode" }] }, { blocks: [{ name: "SetCode" }] }]);
  });
});

describe("checks", () => {
  test.each([
    ["%Modul n", "SIP1201", '"%Module"'],
    ["%TypeHeaderCode\n%End", "SIP1202", '"%ModuleHeaderCode"'],
    ["class A {\n%Include a.sip\n};", "SIP1202", "at the top level"],
    ["%MappedType A { int x; };", "SIP1202", "in a class"],
    ["%Feature(nmae=A)", "SIP1203", '"name"'],
    ['%DefaultEncoding "utf8"', "SIP1205", '"UTF-8"'],
    ['void f() /Encoding="latin1"/;', "SIP1205", '"Latin-1"'],
    ["void f() /ReleaseGil/;", "SIP1301", '"ReleaseGIL"'],
    ["void f(int /Factory/);", "SIP1302", "a function"],
    ["void f() /Destroys/;", "SIP1302", "a method"],
    ["void f(void (*)(int /out/));", "SIP1301", '"Out"'],
  ])("%s", (text, code, hint) => {
    expect(read(`%Module m\n${text}`).diagnostics[0]).toMatchObject({ code, hint: expect.stringContaining(hint) });
  });

  test.each([
    ["%Include", "SIP1204"],
    ["%Feature(constructor=A)", "SIP1203"],
    ["void f() /PyName/;", "SIP1205"],
    ["void f() /Factory=1/;", "SIP1205"],
    ["void f() /PyName=a, PyName=b/;", "SIP1206"],
    ["void f();\n%MethodCode\n%End\n%MethodCode\n%End", "SIP1206"],
  ])("%s", (text, code) => {
    expect(read(`%Module m\n${text}`).diagnostics).toMatchObject([{ code, severity: "error" }]);
  });

  test("only annotations that mean something are kept", () => {
    const { tree, diagnostics } = read(
      '%Module m\nlong f() /Abstract, BigInt, toString, JsName=g, API=A:1-, KeepReference=-2, Deprecated="a \\"b\\""/;',
    );
    expect(diagnostics).toMatchObject([{ severity: "warning" }, { severity: "warning" }]);
    expect(tree?.items).toMatchObject([
      { annotations: [{ name: "BigInt" }, { value: "g" }, { value: "A:1-" }, { value: "-2" }, { value: 'a "b"' }] },
    ]);
  });

  test("booleans have one spelling", () => {
    expect(read("%Module(name=m, use_argument_names=true)").tree?.directive.arguments.use_argument_names).toBe("True");
  });
});
