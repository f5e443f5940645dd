import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import viteSip from "unplugin-sip/vite";
import * as vite from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import { CALC, calcSource, IMPORTING, Project, repository, runShipped } from "../build/project.ts";
import { BUNDLERS, entryName, esbuildConfig, type Format, rollupConfig, viteConfig } from "./hosts.ts";

const cases = Object.keys(BUNDLERS).flatMap((name) =>
  (["es", "cjs"] as Format[]).map((format) => [name, format] as const),
);

describe("a bundle runs after it is moved and its project is gone", () => {
  let shipped: string;

  beforeAll(async () => {
    const project = new Project({
      ...IMPORTING,
      "main.js": `import sip from "unplugin-sip/runtime";
        import base, { inHeader } from "./base/base.sip";
        import("./lazy.js").then(({ counts }) => console.log(base.inSource(), inHeader(), ...counts(), typeof sip));`,
      "lazy.js": `import { viaSource, viaHeader } from "./derived.sip";
        export const counts = () => [viaSource(), viaHeader()];`,
    });
    for (const [name, format] of cases) await BUNDLERS[name]?.(project, `out/${name}-${format}`, format);
    shipped = project.ship("out");
  });

  test.each(cases)("%s, %s", async (name, format) => {
    expect(await runShipped(join(shipped, `${name}-${format}`, entryName(format)))).toBe("1 1 2 2 object");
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

  test("esbuild's publicPath is refused by name", async () => {
    await expect(esbuild.build({ ...esbuildConfig(project, "out"), publicPath: "/static" })).rejects.toThrow(
      /publicPath/,
    );
  });

  test.each(["vite", "rollup", "esbuild outfile"])("%s reports a compiler error at its place", async (name) => {
    project.write({ "calc.cpp": calcSource("oops") });
    await expect(BUNDLERS[name]?.(project, "out", "es")).rejects.toThrow(/calc\.cpp:2:2[12]: .*SIP3201: .*oops/);
  });

  test("a misspelt plugin option is refused at once", () => {
    expect(() => viteSip({ libraris: [] } as object)).toThrow(
      'There is no option "libraris". Did you mean "libraries"?',
    );
  });
});

test("Vitest imports specs in its forks and threads pools, and in an environment like jsdom", async () => {
  const project = new Project({
    ...CALC,
    "vitest.config.js": `import Sip from "unplugin-sip/vite";
      const inPool = (pool) => ({ extends: true, test: { name: pool, pool } });
      const likeJsdom = { extends: true, test: { name: "dom", environment: "./environment.js" } };
      export default { plugins: [Sip()], test: { projects: [inPool("forks"), inPool("threads"), likeJsdom] } };`,
    "environment.js": 'export default { name: "dom", viteEnvironment: "client", setup: () => ({ teardown() {} }) };',
    "calc.test.js": `import { expect, test } from "vitest";
      import { value } from "./calc.sip";
      test("value", () => expect(value()).toBe(1));`,
  });
  project.install("vitest");
  const { stdout } = await project.node([join(repository, "node_modules/vitest/vitest.mjs"), "run", "--reporter=json"]);
  expect(JSON.parse(stdout)).toMatchObject({ success: true, numPassedTests: 3 });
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
