// Times building and loading, against the same addon by hand with cmake-js.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { globSync } from "tinyglobby";
import { build as buildWithVite, createServer } from "vite";
import { build } from "../../dist/index.js";
import Sip from "../../dist/vite.js";
import { projectByHand } from "./by-hand.mjs";
import { writeLargeModule } from "./large-module.mjs";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function milliseconds(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Runs the two in turn, and gives each one's median. */
async function inTurn(rounds, ours, baseline) {
  const times = [[], []];
  for (let round = 0; round < rounds; round++) {
    times[0].push(await ours(round));
    times[1].push(await baseline(round));
  }
  return { ours: median(times[0]), baseline: median(times[1]) };
}

const node = (args, cwd, env) =>
  execFileSync(process.execPath, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8", stdio: "pipe" });
const command = (spec, cache) =>
  node([join(repository, "dist/cli.js"), "build", spec, "--out", `${spec}.out`], repository, {
    UNPLUGIN_SIP_CACHE_DIR: cache,
  });

const WORD_BY_HAND = `#include <napi.h>
#include "word.h"
class WordWrap : public Napi::ObjectWrap<WordWrap> {
 public:
  explicit WordWrap(const Napi::CallbackInfo &info) : ObjectWrap(info), text_(info[0].As<Napi::String>()), word_(text_.c_str()) {}
  Napi::Value Reverse(const Napi::CallbackInfo &info) { return Napi::String::New(info.Env(), word_.reverse()); }
 private:
  std::string text_;
  Word word_;
};
static Napi::Object Init(Napi::Env env, Napi::Object exports) {
  exports["Word"] = WordWrap::DefineClass(env, "Word", {WordWrap::InstanceMethod<&WordWrap::Reverse>("reverse")});
  return exports;
}
NODE_API_MODULE(word, Init)
`;

let copies = 0;

/** A copy of the word example that no cache has seen. */
function newWord(scratch) {
  const folder = join(scratch, `word${copies++}`);
  cpSync(join(repository, "test/features/guide/cpp"), folder, { recursive: true });
  appendFileSync(join(folder, "word.cpp"), `// ${folder}\n`);
  writeFileSync(join(folder, "binding.cc"), WORD_BY_HAND);
  const byHand = projectByHand(
    join(folder, "by-hand"),
    [join(folder, "binding.cc"), join(folder, "word.cpp")],
    [folder],
  );
  return { folder, spec: join(folder, "word.sip"), byHand };
}

async function editsInDevServer(scratch, cacheDir) {
  const { folder, byHand } = newWord(scratch);
  byHand.compile();
  const server = await createServer({
    root: folder,
    configFile: false,
    logLevel: "silent",
    plugins: [Sip({ cacheDir, logLevel: "silent" })],
    server: { middlewareMode: true, ws: false },
  });
  let current = await server.ssrLoadModule("/word.sip");
  const edit = (file, text) => appendFileSync(join(folder, file), text);
  const served = (file, text) =>
    milliseconds(async () => {
      const previous = current.Word;
      edit(file, text);
      while (current.Word === previous) {
        await new Promise((resolve) => setTimeout(resolve, 2));
        current = await server.ssrLoadModule("/word.sip");
      }
    });
  const compiled = (file, text) => milliseconds(() => edit(file, text) ?? byHand.compile());
  const spec = await inTurn(
    5,
    (n) => served("word.sip", `int extra${n}();\n%MethodCode\nsipRes = ${n};\n%End\n`),
    (n) => compiled("binding.cc", `int extra${n}() { return ${n}; }\n`),
  );
  const source = await inTurn(
    5,
    (n) => served("word.cpp", `int more${n}() { return ${n}; }\n`),
    () => compiled("word.cpp", ""),
  );
  await server.close();
  return { spec, source };
}

async function cacheHit(scratch, cache) {
  const { folder } = newWord(scratch);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(repository, join(folder, "node_modules/unplugin-sip"));
  writeFileSync(join(folder, "with.js"), 'import { Word } from "./word.sip"; console.log(new Word("a").reverse());');
  writeFileSync(join(folder, "without.js"), 'console.log("a");');
  writeFileSync(
    join(folder, "with.config.mjs"),
    'import Sip from "unplugin-sip/vite"; export default { plugins: [Sip()], build: { ssr: "with.js" } };',
  );
  writeFileSync(join(folder, "without.config.mjs"), 'export default { build: { ssr: "without.js" } };');
  const vite = (name) => () =>
    milliseconds(() =>
      node([join(repository, "node_modules/vite/bin/vite.js"), "build", "-c", `${name}.config.mjs`], folder, {
        UNPLUGIN_SIP_CACHE_DIR: cache,
      }),
    );
  await vite("with")();
  return inTurn(7, vite("with"), vite("without"));
}

/** The JavaScript that a program with the word example ships, minified and gzipped, in kB. */
async function bundleSize(scratch, cacheDir) {
  const { folder } = newWord(scratch);
  writeFileSync(join(folder, "main.js"), 'import { Word } from "./word.sip"; console.log(new Word("a").reverse());');
  const { output } = await buildWithVite({
    root: folder,
    configFile: false,
    logLevel: "silent",
    plugins: [Sip({ cacheDir, logLevel: "silent", embed: false })],
    build: { ssr: "main.js", minify: true, write: false },
  });
  return gzipSync(output.map(({ code }) => code ?? "").join(""), { level: 9 }).length / 1000;
}

/** An ES module with the same exports and nothing in them. */
function writeBareModule(folder, names) {
  const path = join(folder, "bare.mjs");
  const exports = names.map((name) => `export ${name.startsWith("C") ? `class ${name} {}` : `function ${name}() {}`}`);
  writeFileSync(path, `${exports.join("\n")}\nexport default { ${names.join(", ")} };\n`);
  return path;
}

async function largeModule(scratch, cacheDir) {
  const folder = join(scratch, "large");
  const byHand = projectByHand(join(folder, "by-hand"), writeLargeModule(folder, 720, 250, 2 * availableParallelism()));
  const spec = join(folder, "large.sip");
  let files;
  let addon;
  const buildOurs = () =>
    milliseconds(
      async () => ({ files } = await build(spec, { cacheDir, outDir: join(folder, "out"), logLevel: "silent" })),
    );
  const full = await inTurn(1, buildOurs, () => milliseconds(() => (addon = byHand.compile())));
  const kibibytes = (paths) => paths.reduce((sum, path) => sum + statSync(path).size, 0) / 1024;
  // Only a bundler reads packed.js, which is a second copy of the rest.
  const scripts = globSync("**/*.js", { cwd: join(folder, "out"), absolute: true, ignore: "**/packed.js" });
  const size = { ours: kibibytes([files.addon]), baseline: kibibytes([addon]) };
  const wholeSize = { ...size, ours: kibibytes([files.addon, ...scripts]) };
  const timeLoad = (statement) => () =>
    Number(
      node([
        "--input-type=module",
        "-e",
        `await import("data:text/javascript,"); const start = performance.now(); ${statement}; lib.f1(1, 2); console.log(performance.now() - start);`,
      ]),
    );
  const timeImport = (path) =>
    timeLoad(`const { default: lib } = await import(${JSON.stringify(pathToFileURL(path).href)})`);
  const { module } = (await build(spec, { cacheDir, logLevel: "silent" })).files;
  const bare = writeBareModule(folder, Object.keys((await import(pathToFileURL(module))).default));
  const loading = await inTurn(15, timeImport(module), timeImport(bare));
  writeFileSync(spec, readFileSync(spec, "utf8").replace("void scale(double k);", "void scale(float k);"));
  return { full, size, wholeSize, loading, edit: { ours: await buildOurs(), baseline: full.ours } };
}

export async function measureBuilds(scratch, filter) {
  const cache = join(scratch, "cache");
  const rows = [];
  const add = (name, target, unit, { ours, baseline }) => rows.push({ name, target, unit, ours, baseline });
  const byHand = () => milliseconds(newWord(scratch).byHand.compile);
  command(newWord(scratch).spec, cache);
  if (filter.test("word")) {
    add(
      "word: first build, runtime cached",
      2,
      "ms",
      await inTurn(5, () => milliseconds(() => command(newWord(scratch).spec, cache)), byHand),
    );
    add(
      "word: empty cache",
      1 / 2.5,
      "ms",
      await inTurn(3, (n) => milliseconds(() => command(newWord(scratch).spec, `${cache}${n}`)), byHand),
    );
    const { spec, source } = await editsInDevServer(scratch, cache);
    add("word: spec saved to module served", 3, "ms", spec);
    add("word: source saved to module served", 3, "ms", source);
    add("word: Vite build with a cache hit, against none", 1 / 1.5, "ms", await cacheHit(scratch, cache));
    add("word: bundle, minified and gzipped, against its budget", 1, "kB", {
      ours: await bundleSize(scratch, cache),
      baseline: 12,
    });
  }
  if (filter.test("large")) {
    const { full, size, wholeSize, edit, loading } = await largeModule(scratch, cache);
    add("large: full build", 3, "ms", full);
    add("large: size of the addon", 3, "KiB", size);
    add("large: size with its JavaScript and the runtime", 4, "KiB", wholeSize);
    add("large: one method changed, against our full build", 5, "ms", edit);
    add("large: load and call one function, against a bare module", 1 / 3, "ms", loading);
  }
  return rows;
}
