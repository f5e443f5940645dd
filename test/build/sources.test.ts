import { rmSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { CALC, calcSource, Project, specOf } from "./project.ts";

afterEach(() => vi.unstubAllEnvs());

test.each(["Ninja", "Unix Makefiles"])(
  "with %s, sources follow the headers that the compiler really read",
  async (generator) => {
    vi.stubEnv("CMAKE_GENERATOR", generator);
    const project = new Project(
      {
        "lib/calc.sip": specOf("calc", "int value();"),
        "lib/calc.h": "int value();\n",
        "lib/calc.cpp": `#define HEADER "../shared/digits.h"
#include HEADER
#include "twice.h"
#if 0
#include "windows_only.h"
#endif
int value() { return twice(digits()); }\n`,
        "lib/twice.h": '#pragma once\n#include "twice.cpp"\n',
        "lib/twice.cpp": "int twice(int x) { return 2 * x; }\n",
        "lib/windows_only.h": "",
        "lib/windows_only.cpp": "#error not for this platform\n",
        "shared/digits.h": '#ifdef __cplusplus\nextern "C"\n#endif\nint digits(void);\n',
        "shared/digits.c": "int digits(void) { int class = 21; return class; }\n",
      },
      { name: "l'été #1 costs $5 (a, b=c) & 100%" },
    );
    const value = async (): Promise<unknown> => (await project.load({}, "lib/calc.sip")).value?.();
    expect(await value()).toBe(42);
    // Comes before digits.c in the search.
    project.write({ "shared/digits.cc": '#include "digits.h"\nint digits() { return 4; }\n' });
    expect(await value()).toBe(8);
    project.write({ "lib/calc.cpp": calcSource(3) });
    rmSync(project.path("shared"), { recursive: true });
    expect(await value()).toBe(3);
  },
);

test("a new header that hides another is noticed", async () => {
  const project = new Project({
    ...CALC,
    "calc.cpp": `#include <limit.h>\n${calcSource("LIMIT")}`,
    "calc.sip.json": { includeDirs: ["include"] },
    "include/limit.h": "#define LIMIT 1\n",
  });
  expect((await project.load()).value?.()).toBe(1);
  project.write({ "limit.h": "#define LIMIT 2\n" });
  expect((await project.load()).value?.()).toBe(2);
});

test("`sources` turns the search off, and its globs see new files", async () => {
  const project = new Project({
    ...CALC,
    "calc.cpp": "#error not listed\n",
    "calc.sip.json": { sources: ["src/**", "!src/skipped.cpp"] },
    "src/main.cpp": "int total;\nint value() { return total; }\n",
    "src/skipped.cpp": "#error excluded\n",
    "src/notes.txt": "",
  });
  expect((await project.load()).value?.()).toBe(0);
  project.write({ "src/more/add.cpp": "extern int total;\nstatic int added = total += 7;\n" });
  expect((await project.load()).value?.()).toBe(7);
});

test("a path that CMake cannot take is refused by name", async () => {
  const [message] = await new Project(CALC, { name: "a;b" }).messages();
  expect(message).toMatch(/SIP3103: CMake cannot build with ";" in a path: calc\.cpp/);
});
