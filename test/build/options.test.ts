import { existsSync, readFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { CALC, calcSource, cli, Project, specOf } from "./project.ts";

afterEach(() => vi.unstubAllEnvs());

describe("the options file", () => {
  const messagesFor = (content: string | Uint8Array): Promise<string[]> =>
    new Project({ ...CALC, "calc.sip.json": content }).messages();

  test("reports every mistake with its place", async () => {
    const text = `{
  "includeDir": ["a"],
  "libraries": ["z", 3],
  "cmake": { "links": [] },
  "debug": "yes",
  "debug": "yes",
  "handle": "H"
}`;
    const messages = await messagesFor(text);
    expect(messages.map((message) => message.split("\n")[0]).sort()).toEqual([
      'calc.sip.json:2:3: error SIP3002: There is no option "includeDir".',
      'calc.sip.json:3:22: error SIP3003: "libraries[1]" must be a bare name such as "z", or a path.',
      'calc.sip.json:4:14: error SIP3002: There is no option "cmake.links".',
      'calc.sip.json:5:12: error SIP3003: "debug" must be true or false.',
      'calc.sip.json:6:3: error SIP3004: "debug" is set twice.',
      'calc.sip.json:7:3: error SIP3005: "handle" is an option for C headers, and not for specs.',
    ]);
    expect(messages.join()).toContain('Did you mean "includeDirs"?');
  });

  test.each([
    ['{\n  "debug": true\n  "trace": true\n}', /^calc\.sip\.json:3:3: error SIP3001: .*comma expected/],
    ["", /^calc\.sip\.json:1:1: error SIP3001: .*value expected/],
    ["[]", /^calc\.sip\.json:1:1: error SIP3003: "options" must be an object/],
    ["[".repeat(100_000), /^calc\.sip\.json:1:65: error SIP3001: .*nested too deeply/],
    ['{ "__proto__": {} }', /^calc\.sip\.json:1:3: error SIP3002/],
    ['{ "sources": ["gone/*.cpp"] }', /^calc\.sip\.json:1:15: error SIP3006/],
    ['{ "libraries": ["./gone.a"] }', /^calc\.sip\.json:1:17: error SIP3007/],
    ['{ "cmake": { "subdirectories": ["gone"] } }', /^calc\.sip\.json:1:33: error SIP3007/],
  ])("refuses bad input %#", async (text, expected) => {
    expect(await messagesFor(text)).toEqual([expect.stringMatching(expected)]);
  });

  test("reads UTF-16 with CRLF, comments and trailing commas", async () => {
    const text = '\uFEFF{\r\n  // é\r\n  "tracer": true,\r\n}';
    expect(await messagesFor(Buffer.from(text, "utf16le"))).toEqual([
      expect.stringMatching(/^calc\.sip\.json:3:3: .*"tracer"/),
    ]);
  });
});

test("compiler options arrive as written: lists add up, and the file's other values win", async () => {
  const text = String.raw`a;b $<1:c> ${"$"}{D} $(e) #f 'g' \\ \" > é`;
  const project = new Project({
    "calc.sip": specOf("calc", "int value();"),
    "calc.h": "int value();\n",
    "calc.cpp": `#include <first.h>
#include <second.h>
#include <string_view>
extern "C" int inC(), aliased();
static_assert(std::string_view(TEXT) == "${text}");
static_assert(FIRST == 1 && SECOND == 2 && WINNER == 2 && ON == 1 && OFF == 0 && TWICE(2) == 4);
static_assert(FROM_HOST && FROM_FILE && __cplusplus > 201703L);
#ifdef FOR_C
#error cflags reached C++
#endif
int value() { return aliased(); }\n`,
    "one/first.h": "#define FIRST 1\n",
    "two dirs/second.h": "#define SECOND 2\n",
    "two dirs/second.c": "#ifndef FROM_FILE\nint inC(void) { return FOR_C; }\n#endif\n",
    "calc.sip.json": {
      includeDirs: ["two dirs"],
      defines: { WINNER: 2, TEXT: `"${text}"`, ON: true, OFF: false, "TWICE(x)": "(2 * (x))" },
      cxxflags: ["-DFROM_FILE"],
      cflags: ["-D", "FOR_C=9"],
      ldflags: ["-Wl,--defsym=aliased=inC"],
      std: "c++20",
      dts: "types",
    },
  });
  const options = { includeDirs: [project.path("one")], defines: { WINNER: 1 }, cxxflags: ["-DFROM_HOST"], std: 17 };
  expect((await project.load(options)).value?.()).toBe(9);
  expect(project.read("types/calc.d.sip.ts")).toContain("value(");
  expect(existsSync(project.path("calc.d.sip.ts"))).toBe(false);
});

test("an old standard holds for the user's sources alone, and useless options are warned of", async () => {
  const project = new Project({
    ...CALC,
    "calc.cpp": calcSource("__cplusplus"),
    "calc.sip.json": '{ "std": "c++11",\n"cflags": ["-Wall"],\n"includeDirs": ["gone"], "dts": false }',
  });
  expect((await project.load()).value?.()).toBe(201103);
  expect((await project.messages()).sort()).toEqual([
    expect.stringMatching(/^calc\.sip\.json:2:1: warning SIP3009: "cflags" has no effect/),
    expect.stringMatching(/^calc\.sip\.json:3:17: warning SIP3008: "includeDirs" names gone/),
  ]);
  expect(existsSync(project.path("calc.d.sip.ts"))).toBe(false);
});

test("a C module's generated code sees the macros of `cflags`, and SIP's options reach the generator", async () => {
  const project = new Project({
    "calc.sip": specOf("calc", "int value();\nvoid unbindable(int ***cube);").replace("%Module", "%CModule"),
    "calc.h": "#ifdef ENABLED\nint value(void);\n#endif\n",
    "calc.c": '#include "calc.h"\nint value(void) { return __STDC_VERSION__; }\n',
    "calc.sip.json": { cflags: ["-DENABLED", "-Wstrict-prototypes"], std: "c99", releaseGIL: true },
  });
  expect(await project.messages()).toEqual([expect.stringMatching(/^calc\.sip:6:\d+: error/)]);
  expect(await project.messages({ unsupported: "skip" })).toEqual([expect.stringMatching(/^calc\.sip:6:\d+: warning/)]);
  expect(await (await project.load({ unsupported: "skip" })).valueAsync?.()).toBe(199901);
});

test("libraries come by name, by path, from pkg-config and from CMake, and each is part of the key", async () => {
  const part = (name: string, value: number | string): string => `int ${name}(void) { return ${value}; }\n`;
  const project = new Project({
    ...CALC,
    "calc.cpp": `extern "C" int named(), shared(), packaged(), nested();\n${calcSource("named() + shared() + packaged() + nested() + FOUND")}`,
    "parts/named.c": part("named", 1),
    "parts/shared.c": part("shared", 10),
    "parts/packaged.c": part("packaged", 100),
    "parts/thing.pc": `Name: thing\nDescription: A test\nVersion: 1\nLibs: -L\${pcfiledir}/packaged -lpackaged\n`,
    "nested/nested.c": part("nested", "SCALE * FACTOR"),
    "nested/CMakeLists.txt": `add_library(nested nested.c)\ntarget_compile_definitions(nested PRIVATE SCALE=\${SCALE} FACTOR=1)\n`,
    "found/FoundConfig.cmake": `add_library(Found::Found INTERFACE IMPORTED)
target_compile_definitions(Found::Found INTERFACE FOUND=10000)\n`,
    "calc.sip.json": {
      libraryDirs: ["parts"],
      libraries: ["named", "./parts/libshared.so"],
      pkgConfig: ["thing"],
      cmake: {
        findPackage: ["Found CONFIG"],
        subdirectories: ["nested"],
        link: ["nested", "Found::Found"],
        variables: { SCALE: 1000, Found_DIR: "./found" },
      },
    },
  });
  const archive = (name: string, folder = "."): string =>
    `cd parts; mkdir -p ${folder}; cc -fPIC -c ${name}.c; ar rcs ${folder}/lib${name}.a ${name}.o; cd ..`;
  await project.shell(
    `${archive("named")}; ${archive("packaged", "packaged")}; cc -shared -fPIC parts/shared.c -o parts/libshared.so`,
  );
  vi.stubEnv("PKG_CONFIG_PATH", project.path("parts"));
  const value = async (): Promise<unknown> => (await project.load()).value?.();
  expect(await value()).toBe(11111);
  expect((await project.build()).cached).toBe(true);

  project.write({ "parts/packaged.c": part("packaged", 200) });
  await project.shell(archive("packaged", "packaged"));
  expect(await value()).toBe(11211);
  project.write({ "nested/CMakeLists.txt": project.read("nested/CMakeLists.txt").replace("FACTOR=1", "FACTOR=2") });
  expect(await value()).toBe(12211);
  project.write({ "parts/thing.pc": project.read("parts/thing.pc").replace("-lpackaged", "-lgone") });
  expect(await project.messages()).toEqual([expect.stringMatching(/SIP3206: .*"gone"/)]);
});

test("`debug` and `sanitize` reach the addon, and a long build shows its progress", async () => {
  const project = new Project({
    ...CALC,
    "calc.cpp": `#ifdef __OPTIMIZE__\n#error optimised\n#endif\nint big = 2147483647;\n${calcSource("big + 1")}`,
    "calc.sip.json": { debug: true, sanitize: ["undefined"], compilerLauncher: ["./slow.sh", "1"] },
  });
  project.script("slow.sh", 'case "$*" in */calc.cpp) sleep "$1";; esac\nshift\nexec "$@"');
  const built = await project.node([cli, "build", "calc.sip", "--out", "out"]);
  expect(built.stderr).toMatch(/^\[unplugin-sip\] calc\.sip: (compiling|waiting).*built in [\d.]+ s\n$/s);
  const { files } = await project.build();
  expect(readFileSync(files?.addon ?? "").includes(".debug_info")).toBe(true);
  const { stderr } = await project.node(["-e", 'import("./out/index.js").then((lib) => lib.value())']);
  expect(stderr).toMatch(/calc\.cpp:6:\d+: runtime error: signed integer overflow/);
});
