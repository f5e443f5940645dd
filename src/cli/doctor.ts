import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { load } from "../build/api.ts";
import { findLibclang } from "../build/cpp-headers/libclang.ts";
import { diagnosticFor, explainException, SipError } from "../build/failure.ts";
import { remove } from "../build/files/io.ts";
import { Progress } from "../build/log.ts";
import { writeFiles } from "../build/output/package-files.ts";
import { currentTarget } from "../build/prebuilt/layout.ts";
import { findCompiler, findProgram } from "../build/toolchain/identity.ts";
import { runTool } from "../build/toolchain/process.ts";
import { requireTools } from "../build/toolchain/tools.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import type { Job } from "./arguments.ts";
import { cacheHere } from "./cache.ts";
import type { Report } from "./report.ts";

const TRIAL = new Map([
  ["package.json", "{}"],
  ["trial.sip", '%Module trial\n%ModuleHeaderCode\n#include "trial.h"\n%End\nint twice(int value);\n'],
  ["trial.h", 'extern "C" int twice(int value);\n'],
  ["trial.c", "int twice(int value) { return 2 * value; }\n"],
]);

interface Tool {
  readonly name: string;
  readonly path?: string | undefined;
  readonly version?: string | undefined;
}

async function examine(name: string, path: string | undefined): Promise<Tool> {
  const result = path ? await runTool([path, "--version"], tmpdir(), new Progress(name, "silent")) : undefined;
  return { name, path, version: result && /\d+\.\d+(\.\d+)?/.exec(result.output)?.[0] };
}

/** Tools can be present and still not work together, so a module is built and called. */
async function tryToBuild(cache: string): Promise<readonly Diagnostic[]> {
  const folder = mkdtempSync(join(tmpdir(), "unplugin-sip-"));
  try {
    requireTools([]);
    writeFiles(folder, TRIAL);
    const trial = await load(join(folder, "trial.sip"), { cacheDir: dirname(cache), dts: false });
    const result = trial.twice(21);
    return result === 42
      ? []
      : [diagnosticFor("doctor", problems.buildFailed("A working module", `2 * 21 gave ${result}`))];
  } catch (error) {
    return error instanceof SipError ? error.diagnostics : [explainException(error, "doctor")];
  } finally {
    remove(folder);
  }
}

export async function run({ options }: Job): Promise<Report> {
  const cache = cacheHere(options.cacheDir);
  const tools: Tool[] = await Promise.all([
    examine("C++ compiler", findCompiler("CXX")?.[0]),
    examine("C compiler", findCompiler("CC")?.[0]),
    ...["cmake", "ninja", "make", "pkg-config", "ccache"].map((name) => examine(name, findProgram(name))),
    { name: "libclang", path: findLibclang()?.path },
  ]);
  const diagnostics = await tryToBuild(cache);
  const facts = { node: process.version, platform: currentTarget(), cache };
  const rows = [
    ...Object.entries(facts),
    ...tools.map(({ name, path, version = "" }) => [name, path ? `${version} ${path}`.trim() : "not found"]),
    ["trial build", diagnostics.length === 0 ? "ok" : "failed"],
  ];
  return {
    diagnostics,
    logLevel: "info",
    lines: rows.map(([name = "", value]) => name.padEnd(14) + value),
    details: { ...facts, tools },
  };
}
