import { execFile } from "node:child_process";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build, formatDiagnostic } from "../../dist/index.js";

export { default as sip } from "../../dist/runtime.js";

export const runtimeUrl = new URL("../../dist/runtime.js", import.meta.url).href;

// Node needs the sanitizer's library, but it would only slow the compilers down.
const { LD_PRELOAD } = process.env;
delete process.env.LD_PRELOAD;

const sanitize = process.env.UNPLUGIN_SIP_TEST_SANITIZE ? { sanitize: true } : {};

/** Compiles a spec, and gives its module with what the build had to say. */
export async function buildFeature(spec: URL, options = {}) {
  const { files, diagnostics } = await build(spec, { dts: false, logLevel: "silent", ...sanitize, ...options });
  if (!files) throw new Error(diagnostics.map(formatDiagnostic).join("\n"));
  const url = pathToFileURL(files.module).href;
  const exports = await import(url);
  return { lib: exports.default, exports, url, warnings: diagnostics.map(({ message }) => message) };
}

/** Collects garbage and lets finalizers run, until `isDone` or for some rounds. */
export async function collect(isDone = () => false) {
  for (let round = 0; round < 8 && !(round > 0 && isDone()); round++) {
    await nextTurn();
    globalThis.gc();
    await nextTurn();
  }
}

/** Runs a program in a process of its own, with `lib` and `sip` in scope. */
export async function runProgram(moduleUrl: string, program: string, env = {}) {
  const imports = `import lib from ${JSON.stringify(moduleUrl)}; import sip from ${JSON.stringify(runtimeUrl)};`;
  const args = ["--expose-gc", "--input-type=module", "-e", `${imports}\n${program}`];
  const options = {
    env: { ...process.env, LD_PRELOAD, ...env },
    cwd: fileURLToPath(new URL(".", import.meta.url)),
    timeout: 60_000,
  };
  return promisify(execFile)(process.execPath, args, options).then(
    ({ stdout, stderr }) => ({ stdout, stderr, code: 0 }),
    ({ stdout, stderr, code, signal }) => ({ stdout, stderr, code: signal ?? code }),
  );
}

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}
