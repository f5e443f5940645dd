import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import viteSip from "unplugin-sip/vite";
import * as vite from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import { CALC, calcSource, type Files, IMPORTING, Project, repository, runShipped, specOf } from "../build/project.ts";
import {
  BUNDLERS,
  entryName,
  esbuildConfig,
  type Format,
  rollupConfig,
  runCompiler,
  viteConfig,
  webpackLike,
} from "./hosts.ts";

const cases = Object.keys(BUNDLERS).flatMap((name) =>
  (["es", "cjs"] as Format[]).map((format) => [name, format] as const),
);

/** Has an import, a lazy chunk, a C header, a spec inside a dependency, and a shared library that the project's CMake builds. */
const APP: Files = {
  ...IMPORTING,
  "package.json": { type: "module", dependencies: { "native-dep": "1" } },
  "main.js": `import sip from "unplugin-sip/runtime";
    import { value } from "native-dep";
    import { triple } from "./plain.h";
    import base, { inHeader } from "./base/base.sip";
    export const done = import("./lazy.js").then(({ counts }) => [base.inSource(), inHeader(), ...counts(), value(), triple(3), typeof sip].join(" "));
    done.then(console.log);`,
  "plain.h": "int triple(int x);\n",
  "plain.c": "int triple(int x) { return 3 * x; }\n",
  "lazy.js": `import { viaSource, viaHeader } from "./derived.sip";
    export const counts = () => [viaSource(), viaHeader()];`,
  "node_modules/native-dep/package.json": { name: "native-dep", type: "module", exports: "./index.js" },
  "node_modules/native-dep/index.js": 'export * from "./src/calc.sip";',
  "node_modules/native-dep/src/calc.sip": specOf("calc", "int value();"),
  "node_modules/native-dep/src/calc.sip.json": { cmake: { subdirectories: ["lib"], link: ["calc"] } },
  "node_modules/native-dep/src/calc.h": "int value();\n",
  "node_modules/native-dep/src/lib/CMakeLists.txt": "add_library(calc SHARED calc.cpp)\n",
  "node_modules/native-dep/src/lib/calc.cpp": "int value() { return 7; }\n",
};
const PRINTED = "1 1 2 2 7 9 object";

describe("one application in every host", () => {
  const project = new Project(APP, { name: "l'app 1" });
  let shipped: string;

  test("node --import unplugin-sip/register", async () => {
    const { status, stdout } = await project.node(["--import", "unplugin-sip/register", "main.js"]);
    expect({ status, stdout }).toEqual({ status: 0, stdout: `${PRINTED}\n` });
  });

  test("load()", async () => {
    expect((await project.load({}, "node_modules/native-dep/src/calc.sip")).value?.()).toBe(7);
  });

  test("Vitest imports it in its forks and threads pools, and in an environment like jsdom", async () => {
    project.write({
      "vitest.config.js": `import Sip from "unplugin-sip/vite";
        const inPool = (pool) => ({ extends: true, test: { name: pool, pool } });
        const likeJsdom = { extends: true, test: { name: "dom", environment: "./environment.js" } };
        export default { plugins: [Sip()], test: { projects: [inPool("forks"), inPool("threads"), likeJsdom] } };`,
      "environment.js": 'export default { name: "dom", viteEnvironment: "client", setup: () => ({ teardown() {} }) };',
      "main.test.js": `import { expect, test } from "vitest";
        import { done } from "./main.js";
        test("main", async () => expect(await done).toBe("${PRINTED}"));`,
    });
    project.install("vitest");
    await project.node([
      join(repository, "node_modules/vitest/vitest.mjs"),
      "run",
      "--reporter=json",
      "--outputFile=report.json",
    ]);
    expect(JSON.parse(project.read("report.json"))).toMatchObject({ success: true, numPassedTests: 3 });
  });

  describe("runs after it is moved and its project is gone, built by", () => {
    beforeAll(async () => {
      for (const [name, format] of cases) await BUNDLERS[name]?.(project, `out/${name}-${format}`, format);
      shipped = project.ship("out");
    });

    test.each(cases)("%s, %s", async (name, format) => {
      expect(await runShipped(join(shipped, `${name}-${format}`, entryName(format)))).toBe(PRINTED);
    });
  });
});

describe("errors", () => {
  const project = new Project({ ...CALC, "main.js": 'import { value } from "./calc.sip"; console.log(value());' });

  test("browser code is told what to do instead", async () => {
    const client = {
      ...viteConfig(project, "out"),
      build: { write: false, rolldownOptions: { input: project.path("main.js") } },
    };
    await expect(vite.build(client)).rejects.toThrow(/SIP3401.*\n.*server code/);
    const server = await vite.createServer({ ...client, server: { middlewareMode: true, ws: false, watch: null } });
    await expect(server.transformRequest("/calc.sip")).rejects.toThrow(/SIP3401/);
    await server.close();
    await expect(esbuild.build({ ...esbuildConfig(project, "out"), platform: "browser" })).rejects.toThrow(/SIP3401/);
    await expect(
      (await rollup({ ...rollupConfig(project, "out"), onwarn() {} })).generate({ format: "iife" }),
    ).rejects.toThrow(/SIP3402.*"iife"/);
  });

  test.each(["webpack", "rspack"] as const)("%s refuses a browser target", async (host) => {
    await expect(runCompiler(webpackLike(host, project, "out", "cjs", { target: "web" }))).rejects.toThrow(/SIP3401/);
  });

  test("the Node loader reports a compiler error at its place", async () => {
    project.write({ "calc.cpp": calcSource("oops") });
    const { status, stderr } = await project.node(["--import", "unplugin-sip/register", "main.js"]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/calc\.cpp:2:22: error SIP3201/) });
  });

  test.each(["vite", "rollup", "rolldown", "webpack", "rspack", "esbuild outfile"])(
    "%s reports a compiler error at its place",
    async (name) => {
      project.write({ "calc.cpp": calcSource("oops") });
      await expect(BUNDLERS[name]?.(project, "out", "es")).rejects.toThrow(/calc\.cpp:2:2[12]: .*SIP3201: .*oops/);
    },
  );

  test("a misspelt plugin option is refused at once", () => {
    expect(() => viteSip({ libraris: [] } as object)).toThrow(
      'There is no option "libraris". Did you mean "libraries"?',
    );
  });
});

test("the playground builds and runs", async () => {
  const names = ["main.ts", "vite.config.ts", "word.sip", "word.h", "word.cpp"];
  const project = new Project(
    Object.fromEntries(names.map((name) => [name, readFileSync(join(repository, "playground/word", name))])),
  );
  project.install("vite");
  expect(await project.node([join(repository, "node_modules/vite/bin/vite.js"), "build"])).toMatchObject({ status: 0 });
  expect((await project.node(["dist/main.js"])).stdout).toContain('backwards it is "olleh"');
});

describe("a project whose path has spaces, accents, quotes, $ and #", () => {
  const project = new Project(
    { ...CALC, "main.js": 'import { value } from "./calc.sip"; console.log(value());' },
    { name: "l'été #1 $5" },
  );

  test.each(["vite", "rollup", "rolldown", "webpack", "rspack", "esbuild outfile"])("%s", async (name) => {
    await BUNDLERS[name]?.(project, `out/${name}`, "es");
    expect(await runShipped(project.path(`out/${name}/main.mjs`))).toBe("1");
  });

  test("Node's loader", async () => {
    expect((await project.node(["--import", "unplugin-sip/register", "main.js"])).stdout).toBe("1\n");
  });
});

test("a webpack configuration in CommonJS can require the plugin", async () => {
  const { stdout } = await new Project({}).node(["-p", 'typeof require("unplugin-sip/webpack")().apply']);
  expect(stdout).toBe("function\n");
});
