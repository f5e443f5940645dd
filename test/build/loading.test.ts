import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { CALC, Project, run, specOf } from "./project.ts";

describe("a damaged package throws an error that names the file", () => {
  const project = new Project({
    "calc.sip": specOf("calc", "int value();"),
    "calc.sip.json": { cmake: { subdirectories: ["lib"], link: ["calc"] } },
    "calc.h": "int value();\n",
    "lib/CMakeLists.txt": "add_library(calc SHARED calc.cpp)\n",
    "lib/calc.cpp": "int value() { return 7; }\n",
    "main.js": 'console.log(await import("./copy/index.js").then((lib) => lib.value(), (e) => e.code + e.message));',
  });
  let folder: string;
  beforeAll(async () => {
    const { files } = await project.build({ outDir: project.path("out") });
    folder = dirname(files?.addon ?? "").replace(project.path("out"), project.path("copy"));
  });

  async function importAfter(pattern: RegExp, damage: (path: string) => unknown): Promise<[string, string]> {
    fs.cpSync(project.path("out"), project.path("copy"), { recursive: true });
    const name = fs.readdirSync(folder).find((each) => pattern.test(each)) ?? "";
    await damage(join(folder, name));
    return [(await project.node(["main.js"])).stdout, name];
  }
  const halve = (path: string): void => fs.truncateSync(path, fs.statSync(path).size >> 1);

  test.each<[string, RegExp, (path: string) => void]>([
    ["half an addon", /\.node$/, halve],
    ["an empty addon", /\.node$/, (path) => fs.truncateSync(path)],
    ["no addon", /\.node$/, fs.rmSync],
    ["a page of zeros", /\.node$/, (path) => fs.writeFileSync(path, fs.readFileSync(path).fill(0, 8192, 12288))],
    ["text for an addon", /\.node$/, (path) => fs.writeFileSync(path, "version 1\n".repeat(20))],
    ["half a library", /\.so$/, halve],
    ["no library", /\.so$/, fs.rmSync],
  ])("%s", async (_, pattern, damage) => {
    const [said, name] = await importAfter(pattern, damage);
    expect(said).toMatch(/^ERR_DLOPEN_FAILED/);
    expect(said).toContain(name);
  });

  test("but a stripped addon loads", async () => {
    const [said] = await importAfter(/\.node$/, async (path) =>
      expect(await run("strip", [path], folder)).toMatchObject({ status: 0 }),
    );
    expect(said).toBe("7\n");
  });
});

describe("an addon in an unusual host", () => {
  const project = new Project({
    "calc.sip": specOf("calc", "void *bytes();\nvoid leaveDestructor();\nint year();"),
    "calc.h": `#include <cstdio>
      #include <pthread.h>
      #include <version>
      #include <ctime>
      #include "time.h"
      inline void *bytes() { static unsigned char memory[] = {1, 2, 3}; return memory; }
      inline int year() { return __cpp_lib_optional / 100 + ownTime(); }
      inline void leaveDestructor() {
        static pthread_key_t key;
        pthread_key_create(&key, [](void *) { std::puts("destroyed"); std::fflush(stdout); });
        pthread_setspecific(key, &key);
      }`,
    // 22 is napi_no_external_buffers_allowed, which is Electron's answer.
    "calc.cpp": 'extern "C" int __wrap_napi_create_external_arraybuffer() { return 22; }\n',
    "calc.sip.json": { ldflags: ["-Wl,--wrap=napi_create_external_arraybuffer"] },
    version: "1.4.2\n",
    "string.h": "#error Nothing includes this with quotes.\n",
    "time.h": "int ownTime();\n",
    "time.cpp": '#include <chrono>\n#include "time.h"\nint ownTime() { return 1; }\n',
    memory: "#!/bin/sh\n# include nothing\n",
    "worker.js": 'import { load } from "unplugin-sip"; (await load("calc.sip")).leaveDestructor();',
  });

  test("compiles beside files that are named like standard headers", async () => {
    expect((await project.load()).year?.()).toBeGreaterThan(2015);
  });

  test("reads and writes memory where external buffers are forbidden", async () => {
    const pointer = (await project.load()).bytes();
    pointer.setsize(3);
    pointer.set(-1, 9);
    pointer.set(0, Uint8Array.of(7, 8));
    expect([[...pointer.asstring()], [...pointer], pointer.get(1)]).toEqual([[7, 8, 9], [7, 8, 9], 8]);
    expect(() => pointer.set(2, Uint8Array.of(1, 2))).toThrow(RangeError);
    expect(() => pointer.asarray()).toThrow(/does not allow views.*asstring/);
    pointer.setwriteable(false);
    expect([...pointer.asarray()]).toEqual([7, 8, 9]);
  });

  test("stays loaded after the only worker that used it", async () => {
    const start = 'new (require("node:worker_threads").Worker)("./worker.js")';
    expect(await project.node(["-e", start])).toMatchObject({ status: 0, stdout: "destroyed\n" });
  });
});

test("a project that has moved with its cache loads from it, and writes nothing", async () => {
  const project = new Project({
    ...CALC,
    "main.js": `import { build, load } from "unplugin-sip";
      import { value } from "./calc.sip";
      console.log(value(), (await load("calc.sip")).value(), (await build("calc.sip")).cached);`,
  });
  // The package moves too, as it does in node_modules.
  const top = dirname(project.root);
  await project.shell(`mv '${project.cacheDir}' cache; from=$(realpath node_modules/unplugin-sip)
    rm node_modules/unplugin-sip; mkdir node_modules/unplugin-sip; cd node_modules/unplugin-sip
    cp -R "$from/dist" "$from/native-runtime" "$from/package.json" .; ln -s "$from/node_modules" .`);
  const runIn = async (folder: string): Promise<string[]> => {
    const args = ["--import", "unplugin-sip/register", "main.js"];
    const { stdout, stderr } = await run(process.execPath, args, folder, { UNPLUGIN_SIP_CACHE_DIR: "cache" });
    expect(stdout, stderr).toBe("1 1 true\n");
    return fs.readdirSync(join(folder, "cache/v1/modules"));
  };
  const before = await runIn(project.root);
  fs.mkdirSync(join(top, "deeper"));
  fs.renameSync(project.root, join(top, "deeper/moved"));
  expect(await runIn(join(top, "deeper/moved"))).toEqual(before);
});
