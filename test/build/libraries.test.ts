import { cpSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { CALC, calcSource, cli, newFolder, Project, run, runShipped } from "./project.ts";

const PRINT = 'import { value } from "./index.js"; console.log(value());';

test("shared libraries travel, with or without a soname, and with those that they need", async () => {
  const project = new Project({
    ...CALC,
    "calc.cpp": `extern "C" int outer(), bare();\n${calcSource("outer() + bare()")}`,
    "calc.sip.json": { libraryDirs: ["lib"], libraries: ["outer", "./libbare.so"] },
    "lib/outer.c": "int inner(void);\nint outer(void) { return 10 + inner(); }\n",
    "lib/deep/inner.c": "int inner(void) { return 100; }\n",
    "bare.c": "int bare(void) { return 1; }\n",
    "out/use.js": PRINT,
  });
  await project.shell(`shared="cc -shared -fPIC"
    $shared bare.c -o libbare.so
    cd lib
    $shared deep/inner.c -o deep/libinner.so
    $shared outer.c -Ldeep -linner -Wl,--enable-new-dtags,-rpath,"$PWD/deep",-soname,libouter.so.1 -o libouter.so.1.2
    ln -s libouter.so.1.2 libouter.so`);
  expect(await project.build({ outDir: project.path("out") })).toMatchObject({ diagnostics: [] });

  const checkout = join(newFolder(), "checkout");
  cpSync(project.root, checkout, { recursive: true, verbatimSymlinks: true });
  expect((await project.build({}, relative(project.root, join(checkout, "calc.sip")))).cached).toBe(true);

  project.write({ "lib/deep/inner.c": "int inner(void) { return 200; }\n" });
  await project.shell("cc -shared -fPIC lib/deep/inner.c -o lib/deep/libinner.so");
  await project.build({ outDir: project.path("out") });
  expect(await runShipped(join(project.ship("out"), "use.js"))).toBe("211");
});

test("a library that the project's CMake builds is reloaded, and its file(GLOB) sees new sources", async () => {
  const project = new Project({
    ...CALC,
    "calc.cpp": `int total();\n${calcSource("total()")}`,
    "calc.sip.json": { cmake: { subdirectories: ["lib"], link: ["total"] } },
    "lib/CMakeLists.txt": `file(GLOB sources *.cpp)\nadd_library(total SHARED \${sources})\nset_target_properties(total PROPERTIES VERSION 1.2 SOVERSION 1)\n`,
    "lib/total.cpp": "int sum = 1;\nint total() { return sum; }\n",
  });
  const first = await project.load();
  project.write({ "lib/more.cpp": "extern int sum;\nstatic int added = sum += 7;\n" });
  expect([(await project.load()).value?.(), first.value?.()]).toEqual([8, 1]);
});

test("compile_commands.json has commands that compile the user's sources, also after a hit", async () => {
  const project = new Project(
    {
      ...CALC,
      "calc.cpp": `#include <limit.h>\nstatic_assert(sizeof TEXT == 6);\n${calcSource("LIMIT")}`,
      "include/limit.h": "#define LIMIT 1\n",
      "calc.sip.json": { includeDirs: ["include"], defines: { TEXT: '"a b$c"' } },
      "compile_commands.json": [{ directory: "/", file: "/other.c", command: "cc other.c" }],
    },
    { name: "it's $5" },
  );
  await project.build();
  const { stdout } = await project.node([cli, "build", "calc.sip", "--compile-commands", "--json"]);
  expect(JSON.parse(stdout).cached).toBe(true);
  const entries: { file: string; arguments: string[] }[] = JSON.parse(project.read("compile_commands.json"));
  expect(entries.map(({ file }) => file).sort()).toEqual(["/other.c", project.path("calc.cpp")].sort());
  const args = entries.find(({ file }) => file.endsWith("calc.cpp"))?.arguments ?? [];
  const [compiler = "", ...rest] = args.toSpliced(args.indexOf("-o"), 2, "-fsyntax-only");
  expect(await run(compiler, rest, project.root)).toMatchObject({ status: 0, stderr: "" });
});
