import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CALC, cli, IMPORTING, Project, run, runShipped, specOf } from "../build/project.ts";

async function buildWithCMake(folder: string): Promise<void> {
  // Without optimisation only to save time.
  for (const args of [
    ["-S", ".", "-B", "build", "-DCMAKE_BUILD_TYPE=None"],
    ["--build", "build", "-j2"],
  ])
    expect(await run("cmake", args, folder)).toMatchObject({ status: 0 });
}

test("generate needs no compiler, and its project builds elsewhere with CMake alone", async () => {
  const project = new Project({
    ...IMPORTING,
    "base/base.sip": `${IMPORTING["base/base.sip"]}%Doc\nPrivate.\n%End\n%ExportedDoc\nShared.\n%End\n`,
    "derived.sip": `${specOf("derived", "%Import base/base.sip\nint viaSource();\nint mixed();")}%Doc\nOwn.\n%End
%Extract(id=notes, order=2)\nsecond\n%End\n%Extract(id=notes, order=1)\nfirst\n%End\n`,
    "derived.h": `#include "base.h"\n#include <plain.h>\nint nested(), archived();
inline int viaSource() { return inSource(); }\ninline int mixed() { return plain() + nested() + archived() + sizeof TEXT; }\n`,
    "more/plain.h": '#ifdef __cplusplus\nextern "C"\n#endif\nint plain(void);\n',
    "more/plain.c": "int plain(void) { int class = 100; return class; }\n",
    "nested/CMakeLists.txt": `add_library(nested nested.cpp)\ntarget_compile_definitions(nested PRIVATE SCALE=\${SCALE})\n`,
    "archive.cpp": "int archived() { return 10000; }\n",
    "nested/nested.cpp": "int nested() { return SCALE; }\n",
    "derived.sip.json": {
      includeDirs: ["more"],
      libraries: ["m", "./libarchive.a"],
      defines: { TEXT: '"a;$<b> #"' },
      cmake: { subdirectories: ["nested"], link: ["nested"], variables: { SCALE: 1000 } },
    },
    "out/use.js":
      'import lib from "./index.js"; import base from "./import0.js"; console.log(base.inSource(), lib.viaSource(), lib.mixed());',
  });
  await project.shell("c++ -fPIC -c archive.cpp; ar rcs libarchive.a archive.o");
  for (const _ of ["first", "again"])
    expect(await project.node([cli, "generate", "derived.sip", "-o", "out"], { PATH: "" })).toMatchObject({
      status: 0,
      stderr: "",
    });
  expect(project.read("out/doc.txt")).toBe("Shared.\nOwn.\n");
  expect(project.read("out/extracts/notes.txt")).toBe("first\nsecond\n");

  const shipped = project.ship("out");
  expect(readFileSync(join(shipped, "CMakeLists.txt"), "utf8")).not.toContain(project.root);
  await buildWithCMake(shipped);
  expect(await runShipped(join(shipped, "use.js"))).toBe("1 2 11109");
});

test("generate does not overwrite the user's CMakeLists.txt", async () => {
  const project = new Project({ ...CALC, "out/CMakeLists.txt": "mine" });
  const { status, stderr } = await project.node([cli, "generate", "calc.sip", "-o", "out"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("SIP3305") });
  expect(readdirSync(project.path("out"))).toEqual(["CMakeLists.txt"]);
});

test("a C header goes through types, build --out and generate", async () => {
  const use = 'import { triple } from "./index.js"; console.log(triple(3));';
  const project = new Project({
    "plain.h": "int triple(int x);\n",
    "plain.c": "int triple(int x) { return 3 * x; }\n",
    "built/use.js": use,
    "generated/use.js": use,
  });
  for (const args of [["types"], ["build", "-o", "built"], ["generate", "-o", "generated"]])
    expect(await project.node([cli, ...args, "plain.h"])).toMatchObject({ status: 0 });
  expect(project.read("plain.d.h.ts")).toContain("triple(");
  await buildWithCMake(project.path("generated"));
  for (const folder of ["built", "generated"]) expect(await runShipped(project.path(`${folder}/use.js`))).toBe("9");
});
