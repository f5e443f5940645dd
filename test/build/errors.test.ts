import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { SipError } from "unplugin-sip";
import { afterEach, describe, expect, test, vi } from "vitest";
import which from "which";
import { CALC, calcSource, newFolder, Project, specOf } from "./project.ts";

afterEach(() => vi.unstubAllEnvs());

const headings = (messages: readonly string[]): string[] =>
  messages.map((message) => message.split("\n")[0] ?? "").sort();

describe("compiler and linker errors", () => {
  const project = new Project(CALC);

  test("point to the spec or to the user's C++, all in one run", async () => {
    project.write({
      "calc.sip": specOf(
        "calc",
        "int notInHeader();\nint byHand();\n%MethodCode\n\tsipRes = /* é */ typo;\n%End\nint value();",
      ),
      "calc.cpp": calcSource("oops"),
    });
    const messages = await project.messages();
    expect(headings(messages)).toEqual([
      expect.stringMatching(/^calc\.cpp:2:22: error SIP3201: .*oops/),
      expect.stringMatching(/^calc\.sip:5:\d+: error SIP3201: .*notInHeader/),
      expect.stringMatching(/^calc\.sip:8:19: error SIP3201: .*typo/),
    ]);
    expect(messages.join("\n")).toContain(" 2 | int value() { return oops; }\n   |                      ^^^^");
  });

  test("are followed out of system headers to the line that caused them", async () => {
    const code = "%ModuleCode\n#include <utility>\nvoid f() { const int a = 1; std::exchange(a, 2); }\n%End";
    project.write({ ...CALC, "calc.sip": specOf("calc", code) });
    expect(await project.messages()).toEqual([
      expect.stringMatching(/^calc\.sip:7:\d+: error SIP3201: .*\nhint: .* in \/usr\//s),
    ]);
  });

  test("name a header that is missing, and watch for it", async () => {
    project.write({ "calc.sip": specOf("calc", "int value();", "later.h") });
    expect(headings(await project.messages())).toEqual([
      expect.stringMatching(/^calc\.sip:3:10: error SIP3201: .*later\.h/),
    ]);
    expect((await project.build()).watchFiles).toContain(project.path("later.h"));
  });

  test("name each declaration that nothing defines, even one that Node itself exports", async () => {
    project.write({
      "calc.sip": specOf("calc", "int value();\nint value(int scale);\nint zlibCompileFlags();\nint shape();"),
      "calc.h": `int value();\nint value(int);\nextern "C" int zlibCompileFlags();
struct Shape { virtual void draw(); };\ninline int shape() { static Shape *volatile kept = new Shape; return !kept; }\n`,
    });
    const expected = [
      "calc.sip:1:1: error SIP3205: Nothing defines the first virtual function of Shape, so the class has no vtable.",
      expect.stringMatching(/^calc\.sip:6:\d+: error SIP3203: value\(int\) is declared, but nothing defines it\.$/),
      expect.stringMatching(/^calc\.sip:7:\d+: error SIP3203: zlibCompileFlags is declared/),
    ];
    expect(headings(await project.messages())).toEqual(expected);
    // Nothing has changed, so the second build compiles nothing, and must fail all the same.
    await expect(project.load()).rejects.toThrow(SipError);
  });

  test("place undefined members of a class, each overload at its own line", async () => {
    const members = `public:
  Box(int size);
  virtual ~Box();
  int fill(double amount) const;
  int fill(const char *name) const;
  int operator()(int at);
  static int count;
};`;
    project.write({
      "calc.sip": specOf("calc", `namespace ns { class Box {\n${members} };`),
      "calc.h": `#pragma once\nnamespace ns { class Box {\n${members} }\n`,
      "calc.cpp": '#include "calc.h"\nint ns::Box::fill(double) const { return 0; }\n',
    });
    const found = headings(await project.messages()).map((line) =>
      /:(\d+):\d+: error (\S+): (.*?)(?: is|,)/.exec(line)?.slice(1).join(" "),
    );
    expect(found).toEqual(
      expect.arrayContaining([
        "7 SIP3203 ns::Box::Box(int)",
        "10 SIP3203 ns::Box::fill(char const*) const",
        "11 SIP3203 ns::Box::operator()(int)",
        "12 SIP3203 ns::Box::count",
      ]),
    );
    expect(found.filter((line) => line?.startsWith("1 "))).toEqual([]);
  });

  test("leave nothing behind, and warnings come back with a hit", async () => {
    project.write({ ...CALC, "calc.cpp": `#warning careful\n${calcSource(1)}` });
    for (const cached of [false, true]) {
      const diagnostics = [{ code: "SIP3202", file: project.path("calc.cpp"), line: 1 }];
      expect(await project.build()).toMatchObject({ cached, diagnostics });
    }
    expect((await project.load()).value?.()).toBe(1);
  });

  test("include a symbol that is defined twice", async () => {
    project.write({ ...CALC, "calc.h": "int value();\nint twice = 1;\n" });
    expect(await project.messages()).toEqual([
      expect.stringMatching(/SIP3207: The linker failed:\n.*multiple definition of .twice'/s),
    ]);
  });
});

test.each([
  [{ libraries: ["no-such-library"] }, /^calc\.sip\.json:3:5: error SIP3206: .*"no-such-library"/],
  [{ cxxflags: ["--no-such-flag"] }, /^calc\.sip:1:1: error SIP3106: .*\n.*--no-such-flag/],
  [{ pkgConfig: ["no-such-package"] }, /^calc\.sip:1:1: error SIP3105: .*"no-such-package"/],
  [{ cmake: { findPackage: ["NoSuchPackage"] } }, /^calc\.sip\.json:2:3: error SIP3104: .*NoSuchPackage/],
  [{ cmake: { subdirectories: ["broken"] } }, /^broken\/CMakeLists\.txt:2:1: error SIP3104: .*no_such_command/],
  [{ compilerLauncher: "no-such-launcher" }, /^calc\.sip:1:1: error SIP3101: .*"no-such-launcher"/],
])("%j is explained", async (options, expected) => {
  const project = new Project({ ...CALC, "calc.sip.json": options, "broken/CMakeLists.txt": "\nno_such_command()\n" });
  expect(await project.messages()).toEqual([expect.stringMatching(expected)]);
});

test.each([
  [["c++", "cc"], /CMake \(3\.20 or later\) was not found\.\nhint: .*apt install cmake/],
  [["cmake"], /A C\+\+ compiler was not found\.\nhint: .*apt install g\+\+/],
  [["cmake", "c++", "cc"], /Ninja or Make was not found\.\nhint: .*apt install ninja-build/],
  [[], /hint: .*apt install cmake g\+\+ make/],
])("with only %j installed, the error says what else to install", async (programs, expected) => {
  const bin = newFolder();
  for (const name of programs) symlinkSync(which.sync(name), join(bin, name));
  for (const [name, value] of Object.entries({ PATH: bin, CC: "", CXX: "" })) vi.stubEnv(name, value);
  expect(await new Project(CALC).messages()).toEqual([expect.stringMatching(expected)]);
});

test("a path that is not a readable spec is an error", async () => {
  const project = new Project(CALC);
  expect(await project.messages({}, "gone.sip")).toEqual([
    expect.stringMatching(/^gone\.sip:1:1: error .*no such file/),
  ]);
  expect(await project.messages({}, "calc.cpp")).toEqual([expect.stringMatching(/^calc\.cpp:1:1: error SIP3010/)]);
});
