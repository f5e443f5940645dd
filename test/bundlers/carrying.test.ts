// How addons come through a second bundling, a trace and a second build.
import * as fs from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import * as rolldown from "rolldown";
import * as rollup from "rollup";
import * as vite from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import webpack from "webpack";
import { CALC, calcSource, newFolder, Project, repository, run } from "../build/project.ts";
import { BUNDLERS, entryName, rollupConfig, runCompiler, viteConfig } from "./hosts.ts";

const MAIN = 'import { value } from "./calc.sip"; console.log(value());';

/** Runs a script far from all else, and gives what it printed. */
async function runAlone(script: string, env: NodeJS.ProcessEnv = {}): Promise<string> {
  const alone = join(newFolder(), entryName(script.endsWith(".cjs") ? "cjs" : "es"));
  fs.copyFileSync(script, alone);
  const { stdout, stderr } = await run(process.execPath, [alone], "/", { PATH: "", TMPDIR: newFolder(), ...env });
  return (stdout + stderr).trim();
}

describe("an embedded addon", () => {
  const project = new Project({ ...CALC, "main.js": MAIN, "calc.sip.json": { embed: true } });

  test.each(["vite", "rspack", "esbuild outfile"])("needs only the script that %s wrote", async (name) => {
    await BUNDLERS[name]?.(project, name, "es");
    expect(fs.readdirSync(project.path(name))).toEqual(["main.mjs"]);
    expect(await runAlone(project.path(`${name}/main.mjs`))).toBe("1");
  });

  test("is unpacked again over a damaged copy, and never into a folder that others can write to", async () => {
    const TMPDIR = newFolder();
    const script = project.path("vite/main.mjs");
    const addons = (): string[] => fs.readdirSync(TMPDIR, { recursive: true }).filter((name) => /\.node$/.test(name));
    await runAlone(script, { TMPDIR });
    fs.truncateSync(join(TMPDIR, ...addons()), 5000);
    expect(await runAlone(script, { TMPDIR })).toBe("1");
    expect(addons()).toHaveLength(1);
    fs.chmodSync(join(TMPDIR, ...fs.readdirSync(TMPDIR)), 0o777);
    expect(await runAlone(script, { TMPDIR })).toBe("1");
    expect(addons()).toHaveLength(2);
    expect(await runAlone(script, { TMPDIR: script })).toMatch(/Cannot unpack calc-.*TMPDIR.*ERR_SIP_CANNOT_UNPACK/s);
  });
});

describe("a prebuilt package is bundled", () => {
  const project = new Project({ ...CALC, "main.js": MAIN.replace("calc.sip", "pkg/index.js") });
  beforeAll(() => project.build({ outDir: project.path("pkg") }));
  const input = project.path("main.js");

  test.each<[string, (file: string) => Promise<unknown>]>([
    [
      "esbuild",
      (outfile) => esbuild.build({ entryPoints: [input], bundle: true, platform: "node", outfile, logLevel: "error" }),
    ],
    ["Rolldown", (file) => rolldown.build({ input, platform: "node", output: { file, format: "cjs" } })],
    [
      "webpack",
      (file) =>
        runCompiler(
          webpack({ entry: input, mode: "none", target: "node", output: { path: "/", filename: file.slice(1) } }),
        ),
    ],
  ])("by %s, with no plugin", async (name, bundle) => {
    await bundle(project.path(`${name}.cjs`));
    expect(await runAlone(project.path(`${name}.cjs`))).toBe("1");
  });

  test.each(["rollup", "rspack", "esbuild outfile"])(
    "by %s with the plugin, which needs no packed copy",
    async (name) => {
      await project.shell("rm -rf pkg/bundling pkg/prebuilds/*/packed.js");
      await BUNDLERS[name]?.(project, name, "es");
      expect(await runAlone(project.path(`${name}/main.mjs`))).toBe("1");
    },
  );
});

describe("a second build leaves alone the files that a running program has loaded", () => {
  const project = new Project({ ...CALC, "main.js": MAIN });

  test.each(["rollup", "rolldown", "rspack", "esbuild outdir"])("%s", async (name) => {
    await BUNDLERS[name]?.(project, name, "es");
    const names = fs.readdirSync(project.path(name), { recursive: true }).filter((each) => /\.node$/.test(each));
    const loaded = fs.openSync(join(project.path(name), ...names), "r");
    const before = fs.fstatSync(loaded).mtimeMs;
    await BUNDLERS[name]?.(project, name, "es");
    expect(fs.fstatSync(loaded).mtimeMs).toBe(before);
    fs.closeSync(loaded);
    expect((await project.node([`${name}/main.mjs`])).stdout).toBe("1\n");
  });
});

describe("a spec", () => {
  const project = new Project({ ...CALC, "main.js": MAIN });

  test("leaves the layout of preserved modules as it is", async () => {
    const bundle = await rollup.rollup(rollupConfig(project, "preserved"));
    await bundle.write({ dir: project.path("preserved"), preserveModules: true });
    expect((await project.node(["preserved/main.js"])).stdout).toBe("1\n");
  });

  test("is built into a Vite library whose function keeps Node's modules out, and says what a lone chunk lacks", async () => {
    const lib = { entry: "main.js", formats: ["es" as const], fileName: "main" };
    const rolldownOptions = { external: (id: string) => id.startsWith("node:") };
    await vite.build({ ...viteConfig(project, "lib"), build: { lib, outDir: "lib", rolldownOptions } });
    expect((await project.node(["lib/main.js"])).stdout).toBe("1\n");
    expect(await runAlone(project.path("lib/main.js"))).toMatch(/^Error: Cannot load .*calc-\w+\.node: .*`embed`/m);
  });

  test("is bundled from a dependency of a linked package", async () => {
    project.write({
      "app/package.json": { type: "module", dependencies: { linked: "*" } },
      "app/main.js": 'import "linked";',
      "linked/package.json": { type: "module", main: "index.js", dependencies: { dep: "*" } },
      "linked/index.js": 'import "dep";',
      "node_modules/dep/package.json": { type: "module", main: "index.js" },
      "node_modules/dep/index.js": MAIN,
      "node_modules/dep/calc.sip": "%Module calc\nint value();\n%MethodCode\nsipRes = 5;\n%End\n",
    });
    project.install("linked", project.path("linked"));
    await vite.build({ ...viteConfig(project, "out"), root: project.path("app") });
    expect((await project.node(["app/out/main.mjs"])).stdout).toBe("5\n");
  });

  test("is kept out of the cache that Vitest has between runs", async () => {
    project.write({
      "vitest.config.js": `import Sip from "unplugin-sip/vite";
        export default { plugins: [Sip()], test: { globals: true, experimental: { fsModuleCache: true } } };`,
      "main.test.js": 'import { value } from "./calc.sip"; test("value", () => console.log("is " + value()));',
    });
    for (const value of [1, 2]) {
      project.write({ "calc.cpp": calcSource(value) });
      const { stdout, stderr } = await project.node([join(repository, "node_modules/vitest/vitest.mjs"), "run"]);
      expect(stdout, stderr).toContain(`is ${value}`);
    }
  });
});

test("CommonJS gets each entry's function itself, which is also its own default", async () => {
  const entries = ["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack", "next", "nuxt"];
  const script = `${JSON.stringify(entries)}.filter((name) => {
    const entry = require("unplugin-sip/" + name);
    return typeof entry === "function" && entry.default === entry;
  }).join()`;
  expect((await new Project({}).node(["-p", script])).stdout).toBe(`${entries}\n`);
});
