// Follows the recipes in real frameworks. Each application also has a route with all that is hard to carry along.
import { beforeAll, expect, test } from "vitest";
import { CALC, type Files, repository } from "../build/project.ts";
import { recipe } from "../docs/pages.ts";
import { ALL, Application, NATIVE, prepare, type Setup, serve } from "./application.ts";

const SLOW = { timeout: 900_000 };
const ON_LOOPBACK = "--host 127.0.0.1 --port $PORT";

let setup: Setup;
beforeAll(async () => {
  setup = await prepare();
});

/** `top` leads from the route's file to the project's root. */
function importsOfAll(top: string): string {
  return `import { all } from "${top}/native/all.js";
    import { answer } from "answer";
    const everything = () => all() + " " + answer();`;
}
const routeOfAll = (top: string): string => `${importsOfAll(top)} export const GET = () => new Response(everything());`;
const EVERYTHING = `${ALL} 42`;

function packageWithSpec(folder: string): Files {
  const manifest = { type: "module", main: "index.js" };
  const files = { ...CALC, "package.json": manifest, "index.js": 'export * from "./calc.sip";' };
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}

async function install(title: string, more: Files, command = recipe(title).commands[0]): Promise<Application> {
  const app = new Application(setup, { ...recipe(title).files, ...NATIVE, ...more });
  await app.run(`${command} && npx unplugin-sip build answer.sip --out node_modules/answer`);
  return app;
}

type Answers = Record<string, string | RegExp>;

/** Edits a source, then the spec, then breaks the source and mends it. */
async function followsEdits(
  app: Application,
  command: string,
  paths = ["/answer"],
  others: Answers = {},
): Promise<void> {
  const original = Object.fromEntries(["answer.sip", "answer.cpp"].map((name) => [name, app.read(name)]));
  const server = await serve(command, app.root, app.env);
  const gives = async (value: number): Promise<void> => {
    for (const path of paths) await server.answers(path, new RegExp(`^${value}$|answer ${value}`));
  };
  await gives(42);
  for (const [path, text] of Object.entries({ "/all": EVERYTHING, ...others })) await server.answers(path, text);
  app.write({ "answer.cpp": "int answer() { return 43; }\n" });
  await gives(43);
  app.write({ "answer.sip": `${original["answer.sip"]}%MethodCode\nsipRes = answer() + 100;\n%End\n` });
  await gives(143);
  app.write({ "answer.cpp": "int answer() { return oops; }\n" });
  await server.logs(/SIP3201/, "/answer");
  app.write({ "answer.cpp": "int answer() { return 44; }\n" });
  await gives(144);
  await server.stop();
  app.write(original);
}

type Moved = ReturnType<Application["copyAway"]>;

async function runsMoved(start: string, [folder, env]: Moved, answers: Answers): Promise<void> {
  const server = await serve(start, folder, env);
  for (const [path, text] of Object.entries(answers)) await server.answers(path, text);
  await server.stop();
}
const ROUTES = { "/answer": "42", "/all": EVERYTHING };

test("Next.js, with Turbopack and with webpack", SLOW, async () => {
  const [, dev, build, start = ""] = recipe("Next.js").commands;
  const app = await install("Next.js", {
    "app/all/route.js": routeOfAll("../.."),
    "pages/api/dep.js": 'import { value } from "dep"; export default (_, reply) => reply.json(value());',
  });
  app.write(packageWithSpec("node_modules/dep"));
  await app.run("npm pkg set dependencies.dep=1");
  const outputs: Moved[] = [];
  for (const bundler of ["", "--webpack"]) {
    await followsEdits(app, `${dev} ${bundler} --hostname 127.0.0.1 --port $PORT`);
    expect(await app.run(`${build} ${bundler}`)).not.toMatch(/warning/i);
    outputs.push(app.copyAway(".next/standalone"));
  }
  app.write({
    "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.js": '"use client"; import { answer } from "../answer.sip"; export default () => answer();',
  });
  await expect(app.run(`${build}`)).rejects.toThrow(/SIP3401/);
  app.remove();
  for (const output of outputs) await runsMoved(start, output, { ...ROUTES, "/api/dep": "1" });
});

test("Turbopack, with this package linked from outside its root", SLOW, async () => {
  const [, , build, start = ""] = recipe("Next.js").commands;
  const app = await install("Next.js", {});
  await app.run("rm -r node_modules/unplugin-sip");
  app.install("unplugin-sip", repository);
  await app.run(`${build}`);
  await runsMoved(start, app.copyAway(".next/standalone"), { "/answer": "42" });
});

test("Nuxt, with the module and with the Vite plugin alone", SLOW, async () => {
  const [, dev, build, start = ""] = recipe("Nuxt").commands;
  const app = await install("Nuxt", {
    "server/routes/all.js": `${importsOfAll("../..")} export default defineEventHandler(everything);`,
    ...packageWithSpec("../neighbour"),
    "server/routes/neighbour.js": `import { value } from "../../../neighbour/index.js";
      export default defineEventHandler(() => value());`,
    // Nitro runs these before it has worked out where it is.
    "server/plugins/early.js": 'import { answer } from "../../answer.sip"; export default () => answer();',
    "app/plugins/answer.server.js": `import { answer } from "../../answer.sip";
      export default defineNuxtPlugin(() => void useState("answer", answer));`,
    "app/app.vue": '<script setup>const answer = useState("answer");</script><template>answer {{ answer }}</template>',
  });
  await followsEdits(app, `${dev} ${ON_LOOPBACK}`, ["/answer", "/"], { "/neighbour": "1" });
  await app.run(`${build}`);
  const withModule = app.copyAway(".output");
  app.write({
    "nuxt.config.js": 'import Sip from "unplugin-sip/vite"; export default { vite: { plugins: [Sip()] } };',
  });
  await app.run(`rm -r server && ${build}`);
  const withPlugin = app.copyAway(".output");
  app.remove();
  await runsMoved(start, withModule, { ...ROUTES, "/": /answer 42/ });
  await runsMoved(start, withPlugin, { "/": /answer 42/ });
});

const SVELTE_ROUTE = { "src/routes/all/+server.js": routeOfAll("../../..") };

test("SvelteKit", SLOW, async () => {
  const [, dev, build, start = ""] = recipe("SvelteKit").commands;
  const app = await install("SvelteKit", SVELTE_ROUTE);
  await followsEdits(app, `${dev} ${ON_LOOPBACK}`);
  await app.run(`${build}`);
  const output = app.copyAway("build", "package.json");
  app.remove();
  await runsMoved(start, output, ROUTES);
});

test("SvelteKit 2, whose adapter bundles Vite's output again", SLOW, async () => {
  const [, , build, start = ""] = recipe("SvelteKit").commands;
  const packages = "@sveltejs/kit@2 @sveltejs/adapter-node@5 @sveltejs/vite-plugin-svelte@6 svelte@5 vite@7";
  const app = await install("SvelteKit", SVELTE_ROUTE, `npm install --save-dev ${packages}`);
  await app.run(`${build}`);
  const output = app.copyAway("build", "package.json");
  app.remove();
  await runsMoved(start, output, ROUTES);
});

test("Astro", SLOW, async () => {
  const [, dev, build, start = ""] = recipe("Astro").commands;
  const app = await install("Astro", {
    "src/pages/all.js": routeOfAll("../.."),
    "src/pages/early.astro":
      '---\nimport { answer } from "../../answer.sip";\nexport const prerender = true;\n---\nanswer {answer()}',
  });
  await followsEdits(app, `${dev} ${ON_LOOPBACK}`);
  await app.run(`${build} && rm -r node_modules/unplugin-sip`);
  // Astro leaves some of its own dependencies outside the bundle.
  const output = app.copyAway("dist", "node_modules");
  app.remove();
  await runsMoved(start, output, { ...ROUTES, "/early": /answer 42/ });
});
