// The oldest and newest bundlers that we serve, and the ways in which their output is deployed.
import * as fs from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { repository } from "../build/project.ts";
import { BLOCK, recipe, textOf } from "../docs/pages.ts";
import { ALL, Application, NATIVE, prepare, type Setup } from "./application.ts";
import { succeed } from "./registry.ts";

let setup: Setup;
beforeAll(async () => {
  setup = await prepare();
});

const runIn = ([folder, env]: ReturnType<Application["copyAway"]>, script: string): Promise<string> =>
  succeed(setup.node, [script], folder, env);

/** The configuration and the commands that the manual gives for one bundler. */
function section(title: string): { files: Record<string, string>; commands: string[] } {
  const text =
    textOf("bundlers.md")
      .split(/^## /m)
      .find((each) => each.startsWith(title)) ?? "";
  const blocks = [...text.matchAll(BLOCK)];
  return {
    files: Object.fromEntries(blocks.flatMap(([, file, , code]) => (file ? [[file, code]] : []))),
    commands: blocks.flatMap(([, , , code = ""]) => code.match(/(?<=^\$ ).*/gm) ?? []),
  };
}

const WORD = Object.fromEntries(
  ["word.sip", "word.h", "word.cpp"].map((name) => [name, fs.readFileSync(join(repository, "playground/word", name))]),
);
const MAIN = `import { all } from "./native/all.js";
  import { Word } from "./word.sip";
  console.log(new Word("hello").reverse(), all());`;

const DEV_SERVER = `import { writeFileSync } from "node:fs";
  import { setTimeout as sleep } from "node:timers/promises";
  import { createServer } from "vite";
  const server = await createServer({ server: { middlewareMode: true, ws: false } });
  const value = async () => (await server.ssrLoadModule("/native/calc.sip")).value();
  console.log(await value());
  while ((await value()) !== 8) {
    writeFileSync("native/lib/calc.cpp", "int value() { return 8; }");
    await sleep(1000);
  }
  await server.close();
  console.log(8);`;

describe.each([["vite@5 rollup@4 esbuild@0.21"], ["vite@6"], ["vite@7"], ["vite@8 rollup@5 esbuild@0.28"]])(
  "%s",
  (packages) => {
    let app: Application;
    beforeAll(async () => {
      app = new Application(setup, { ...WORD, ...NATIVE, "main.js": MAIN, "dev.js": DEV_SERVER });
      await app.run(`npm install ${packages}`);
    }, 400_000);

    const titles = ["Vite", "Rollup", "esbuild"].filter((title) => packages.includes(title.toLowerCase()));
    test.each(titles)("%s follows the manual", async (title) => {
      const { files, commands } = section(title);
      app.write(files);
      await app.run(`${commands[0]}`);
      expect(await runIn(app.copyAway("out", "package.json"), `out/${title.toLowerCase()}/main.js`)).toBe(
        `olleh ${ALL}\n`,
      );
    });

    test("Vite's dev server follows an edit", async () => {
      expect(await app.run("node dev.js")).toMatch(/^7$.*^8$/ms);
    });

    test("Vite builds the main process of an Electron application", async () => {
      const { files, commands } = recipe("Electron");
      app.write(files);
      await app.run(`${commands[1]}`);
      expect(await succeed("/bin/sh", ["-c", `${commands[2]}`], ...app.copyAway("dist"))).toBe("42\n");
    });
  },
);

test("Vitest 5 sees an edit to the C++ from one run to the next, in each pool", { timeout: 400_000 }, async () => {
  const app = new Application(setup, {
    ...section("Vite").files,
    ...NATIVE,
    "all.test.js": 'import { all } from "./native/all.js"; test("all", () => console.log(all()));',
  });
  await app.run("npm install vitest@5");
  for (const [value, pool] of ["forks", "threads", "vmForks", "vmThreads"].entries()) {
    app.write({ "native/lib/calc.cpp": `int value() { return ${value}; }` });
    expect(await app.run(`npx vitest run --globals --pool ${pool}`)).toContain(ALL.replace("7", String(value)));
  }
});

test("the files that @vercel/nft traces are enough", { timeout: 400_000 }, async () => {
  const app = new Application(setup, {
    ...NATIVE,
    "main.js": 'import { all } from "./native/all.js"; console.log(all());',
    "uses-package.js": 'import { value } from "calc"; console.log(value());',
    "bundle.js": `import * as esbuild from "esbuild";
      import esbuildSip from "unplugin-sip/esbuild";
      import viteSip from "unplugin-sip/vite";
      import * as vite from "vite";
      for (const [format, name] of [["esm", "main.mjs"], ["cjs", "main.cjs"]]) {
        const output = { format, entryFileNames: "deep/" + name };
        await vite.build({ plugins: [viteSip()], build: { ssr: "main.js", outDir: "vite-" + format, minify: true, rollupOptions: { output } } });
        await esbuild.build({ entryPoints: ["main.js"], bundle: true, platform: "node", format, outfile: "esbuild-" + format + "/" + name, plugins: [esbuildSip()] });
      }`,
    "trace.js":
      'import { nodeFileTrace } from "@vercel/nft"; console.log([...(await nodeFileTrace([process.argv[2]])).fileList].join("\\n"));',
  });
  await app.run("npm install @vercel/nft@1 vite@8 esbuild@0.28 && node bundle.js");
  await app.run("npx unplugin-sip build native/calc.sip --out node_modules/calc");
  const bundles = ["vite-esm/deep/main.mjs", "vite-cjs/deep/main.cjs", "esbuild-esm/main.mjs", "esbuild-cjs/main.cjs"];
  const scripts = [...bundles, "uses-package.js"];
  const traced = [];
  for (const script of scripts)
    traced.push(app.copyAway(...(await app.run(`node trace.js ${script}`)).trim().split("\n")));
  app.remove();
  const printed = await Promise.all(traced.map((place, index) => runIn(place, scripts[index]).catch(String)));
  expect(printed).toEqual([...bundles.map(() => `${ALL}\n`), "7\n"]);
});

test("the steps of the container image give a folder that runs", async () => {
  const { files } = recipe("A container image");
  const last = (instruction: string): string =>
    files.Dockerfile?.match(new RegExp(`(?<=^${instruction} ).*`, "gm"))?.at(-1) ?? "";
  const app = new Application(setup, files);
  await app.run(`npm install && ${last("RUN")}`);
  const [, copied = ""] = /\/app\/(\S+) \.$/.exec(last("COPY")) ?? [];
  const [folder, env] = app.copyAway(copied);
  app.remove();
  const [program, ...args] = JSON.parse(last("CMD"));
  expect(await succeed(program, args, join(folder, copied), env)).toBe("42\n");
});
