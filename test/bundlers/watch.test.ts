import { setTimeout as sleep } from "node:timers/promises";
import * as esbuild from "esbuild";
import * as rolldown from "rolldown";
import * as rollup from "rollup";
import Sip from "unplugin-sip/rollup";
import * as vite from "vite";
import { expect, onTestFinished, test } from "vitest";
import { CALC, calcSource, type Files, Project, specOf } from "../build/project.ts";
import { complaintsIn, esbuildConfig, rolldownConfig, rollupConfig, viteConfig, webpackLike } from "./hosts.ts";

/** Starts watching, and gives a way to ask for what main.js gives now, or for the error in its place. */
type Watcher = (project: Project) => Promise<() => Promise<string>>;

const runBundle = async (project: Project): Promise<string> => {
  const { stdout } = await project.node(["-e", 'import("./out/main.mjs").then((main) => console.log(main.result))']);
  return stdout.trim();
};

function followEvents(project: Project, watcher: rollup.RollupWatcher): () => Promise<string> {
  let error: string | undefined;
  watcher.on("event", (event) => {
    if (event.code === "ERROR") error = event.error.message;
    if (event.code === "BUNDLE_END") error = undefined;
  });
  onTestFinished(() => watcher.close());
  return async () => error ?? runBundle(project);
}

function followCompiler(host: "webpack" | "rspack", project: Project): () => Promise<string> {
  let error: string | undefined;
  const watching = webpackLike(host, project, "out", "es", { mode: "development", devtool: false }).watch(
    {},
    (_, stats) => {
      error = complaintsIn(stats);
    },
  );
  onTestFinished(() => new Promise((resolve) => watching?.close(() => resolve())));
  return async () => error ?? runBundle(project);
}

function devServer(project: Project, root = project.root): Promise<vite.ViteDevServer> {
  return vite.createServer({ ...viteConfig(project, "out"), root, server: { middlewareMode: true, ws: false } });
}

const WATCHERS: Record<string, Watcher> = {
  async "Vite's dev server"(project) {
    const server = await devServer(project);
    onTestFinished(() => server.close());
    return () => server.ssrLoadModule("/main.js").then(({ result }) => String(result), String);
  },

  async "Vite's module runner, with the spec outside the root"(project) {
    project.write({ "app/entry.js": 'export * from "../main.js";' });
    const server = await devServer(project, project.path("app"));
    const runner = vite.createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } });
    onTestFinished(() => runner.close().then(() => server.close()));
    return () => runner.import("/entry.js").then(({ result }) => String(result), String);
  },

  async "vite build --watch"(project) {
    const config = viteConfig(project, "out");
    return followEvents(
      project,
      (await vite.build({ ...config, build: { ...config.build, watch: {} } })) as unknown as rollup.RollupWatcher,
    );
  },

  rollup: async (project) => followEvents(project, rollup.watch(rollupConfig(project, "out"))),

  rolldown: async (project) =>
    followEvents(project, rolldown.watch(rolldownConfig(project, "out")) as unknown as rollup.RollupWatcher),
  webpack: async (project) => followCompiler("webpack", project),
  rspack: async (project) => followCompiler("rspack", project),

  async esbuild(project) {
    let error: string | undefined;
    const config = esbuildConfig(project, "out");
    const recordErrors = (build: esbuild.PluginBuild): void =>
      build.onEnd(({ errors }) => {
        error = errors[0]?.text;
      });
    const context = await esbuild.context({
      ...config,
      plugins: [...(config.plugins ?? []), { name: "errors", setup: recordErrors }],
    });
    onTestFinished(() => context.dispose());
    await context.watch();
    return async () => error ?? runBundle(project);
  },
};

const header = (step: number): string =>
  `#define STEP ${step}\nint value(), bonus();\ninline int more() { return 1000; }\ninline int most() { return 2000; }\n`;

const EDITS: readonly (readonly [what: string, files: Files, expected: RegExp])[] = [
  ["a source", { "lib/calc.cpp": calcSource("2 + STEP") }, /^2$/],
  ["a header", { "lib/calc.h": header(10) }, /^12$/],
  ["a broken source", { "lib/calc.cpp": calcSource("BONUS") }, /SIP3201.*BONUS/],
  [
    "a new options file",
    { "lib/calc.sip.json": { defines: { BONUS: "bonus()" }, sources: ["*.cpp"] } },
    /SIP3204.*bonus/,
  ],
  ["a new source that a glob matches", { "lib/bonus.cpp": "int bonus() { return 100; }\n" }, /^100$/],
  ["a broken spec", { "lib/calc.sip": specOf("calc", "int value();\n%Include extra.sip") }, /SIP1\d+.*extra\.sip/],
  ["a new included spec", { "lib/extra.sip": "int more();\n" }, /^1100$/],
  ["an included spec", { "lib/extra.sip": "int most();\n" }, /^2100$/],
];

test.each(Object.keys(WATCHERS))("%s follows edits, and recovers from broken ones", async (name) => {
  const project = new Project({
    "lib/calc.sip": CALC["calc.sip"] ?? "",
    "lib/calc.h": header(0),
    "lib/calc.cpp": calcSource("1 + STEP"),
    "main.js": `import lib from "./lib/calc.sip";
      export const result = lib.value() + (lib.more?.() ?? 0) + (lib.most?.() ?? 0);`,
  });
  const current = await (WATCHERS[name] as Watcher)(project);
  const patiently = { timeout: 60_000, interval: 100 };
  await expect.poll(current, patiently).toBe("1");
  for (const [what, files, expected] of EDITS) {
    project.write(files);
    await expect.poll(current, { ...patiently, message: `after ${what}` }).toMatch(expected);
  }
  expect(project.read("lib/calc.d.sip.ts")).toContain("most(");
});

test("a burst of edits under a dev server ends on the last one", async () => {
  const project = new Project({
    ...CALC,
    "main.js": 'import { value } from "./calc.sip"; export const result = value();',
  });
  const current = await (WATCHERS["Vite's dev server"] as Watcher)(project);
  expect(await current()).toBe("1");
  for (let value = 2; value <= 20; value++) {
    project.write({ "calc.cpp": calcSource(value % 5 === 4 ? "broken" : value) });
    await sleep(40);
  }
  await expect.poll(current, { timeout: 60_000 }).toBe("20");
});

test("closing a dev server waits for the build that an edit started", async () => {
  const project = new Project(CALC);
  const server = await devServer(project);
  await server.ssrLoadModule("/calc.sip");
  project.write({ "calc.sip": specOf("calc", "int value() /PyName=renamed/;") });
  server.watcher.emit("all", "change", project.path("calc.sip"));
  await server.close();
  expect(project.read("calc.d.sip.ts")).toContain("renamed(");
});

test("a build that ends after its watcher has closed watches nothing", async () => {
  const project = new Project(CALC);
  const plugin = Sip({ cacheDir: project.cacheDir, logLevel: "silent" });
  const watched = [];
  const context = { meta: { watchMode: true }, addWatchFile: (path) => watched.push(path) };
  const loading = plugin.load.handler.call(context, project.path("calc.sip"));
  plugin.closeWatcher();
  expect(await loading).toContain("export *");
  expect(watched).toEqual([]);
});
