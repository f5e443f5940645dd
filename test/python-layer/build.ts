import { execFile } from "node:child_process";
import { copyFile, readdir } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";

const run = promisify(execFile);
const inRepository = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const packageFolder = (name: string): string => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

const compiler = process.env.CXX ?? "c++";
// Only the child process needs the sanitizer's library, which would slow the compiler down.
delete process.env.LD_PRELOAD;
const isSanitized = Boolean(process.env.UNPLUGIN_SIP_TEST_SANITIZE);
const sanitizerFlags = isSanitized ? ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"] : [];

async function sourcesIn(folder: string): Promise<string[]> {
  const names = await readdir(inRepository(folder));
  // SIP's C API needs a generated module, and test/features/handwritten gives it one.
  return names
    .filter((name) => name.endsWith(".cpp") && !name.startsWith("sip-"))
    .map((name) => join(inRepository(folder), name));
}

/** Puts two copies of the test addon, and the layer's JavaScript half, in a folder. */
export async function buildAddon(folder: string): Promise<void> {
  await run(compiler, [
    ...["-std=c++17", "-shared", "-fPIC", "-pthread", "-fvisibility=hidden", "-Wall", "-Wextra", "-Werror"],
    ...["-DNAPI_VERSION=8", "-DNAPI_CPP_EXCEPTIONS", ...sanitizerFlags],
    ...(process.platform === "darwin" ? ["-undefined", "dynamic_lookup"] : []),
    ...["-I", inRepository("native-runtime/include")],
    ...["-isystem", join(packageFolder("node-api-headers"), "include"), "-isystem", packageFolder("node-addon-api")],
    ...(await sourcesIn("native-runtime/python")),
    ...(await sourcesIn("test/python-layer/addon")),
    ...["-o", join(folder, "first.node")],
  ]);
  await copyFile(join(folder, "first.node"), join(folder, "second.node"));
  await build({
    entryPoints: [inRepository("src/runtime/python/index.ts")],
    outfile: join(folder, "helpers.mjs"),
    bundle: true,
    format: "esm",
    platform: "node",
  });
}

/** Runs a script of `scenarios/` in a process of its own, since a fault there would be a crash. Gives its output. */
export async function runScenario(folder: string, name: string): Promise<string> {
  const env: NodeJS.ProcessEnv = { ...process.env, PYTHON_LAYER_BUILD: folder };
  if (isSanitized) {
    env.LD_PRELOAD = (await run(compiler, ["-print-file-name=libasan.so"])).stdout.trim();
    // Node leaves memory of its own behind, so leaks are found by counting objects instead.
    env.ASAN_OPTIONS = "detect_leaks=0";
  }
  const script = inRepository(`test/python-layer/scenarios/${name}.mjs`);
  return (await run(process.execPath, ["--expose-gc", script], { env })).stdout.trim();
}
