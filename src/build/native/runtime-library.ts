import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { markUsed } from "../cache/items.ts";
import { takeLock } from "../cache/lock.ts";
import { readRecord, writeRecord } from "../cache/record.ts";
import { binaryDirOf, type CMakeSetup, cmakeCommands, withParallelism } from "../cmake/commands.ts";
import { captureDetection, type Detection } from "../cmake/detection.ts";
import { abiFlags, bindingFlags } from "../cmake/flags.ts";
import { RUNTIME_FILE, runtimeProject } from "../cmake/projects.ts";
import { responseFile } from "../cmake/syntax.ts";
import { BuildStopped } from "../failure.ts";
import { digestOfValues } from "../files/digest.ts";
import { attempt, makeFolder, namesIn, remove, writeIfChanged } from "../files/io.ts";
import { type FileState, fileState } from "../files/observer.ts";
import { nativeRuntimeDir, ownDigests } from "../installation.ts";
import type { Progress } from "../log.ts";
import { essenceOf } from "../messages/tool-output.ts";
import type { NativeSettings } from "../options/settings.ts";
import { hostPlatform } from "../platforms/index.ts";
import { programSignature, toolchainIdentity } from "../toolchain/identity.ts";
import { runTool } from "../toolchain/process.ts";
import type { Tools } from "../toolchain/tools.ts";
import type { RuntimeLibrary } from "../tree/job.ts";

export interface RuntimeRequest {
  readonly cache: string;
  readonly tools: Tools;
  readonly native: NativeSettings;
  readonly progress: Progress;
}

interface RuntimeRecord {
  readonly library: FileState;
  readonly detection: Detection;
}

const TOOLCHAIN_VARIABLE = /^CMAKE_(TOOLCHAIN_FILE|SYSROOT|OSX_\w+|(C|CXX)_(COMPILER|FLAGS))$/;

function openLibrary(folder: string): RuntimeLibrary | undefined {
  const record = readRecord<RuntimeRecord>(join(folder, "record"));
  const path = join(folder, RUNTIME_FILE);
  if (!record || fileState(path, record.library).digest !== record.library.digest) return undefined;
  markUsed(folder);
  return { path, detection: record.detection };
}

function projectFilesOf(part: string, native: NativeSettings): Record<string, string> {
  const folder = join(nativeRuntimeDir, part);
  const sources = namesIn(folder).flatMap((name) => (name.endsWith(".cpp") ? join(folder, name) : []));
  const flags = [
    ...bindingFlags(),
    ...abiFlags(native),
    ...hostPlatform.hideFolder(nativeRuntimeDir, "native-runtime"),
  ];
  return { "CMakeLists.txt": runtimeProject(sources, native.sanitize), "build/runtime.rsp": responseFile(flags) };
}

/** Runs `collect` on the finished build of a project that is made once and then deleted. */
export async function buildOnce<Result>(
  what: string,
  folder: string,
  files: Record<string, string>,
  setup: CMakeSetup,
  progress: Progress,
  collect: (binaryDir: string) => Result,
): Promise<Result> {
  progress.begin(`compiling the ${what}, once for this toolchain`);
  attempt(() => remove(folder));
  // A new name each time, since the compilers of a killed build may still be writing to the last one.
  const project = join(folder, randomUUID());
  const binaryDir = binaryDirOf(project);
  try {
    for (const [path, text] of Object.entries(files)) writeIfChanged(join(project, path), text);
    makeFolder(binaryDir);
    const { configure, build } = await cmakeCommands(project, setup);
    for (const command of [configure, withParallelism(build)]) {
      const { succeeded, output } = await runTool(command, binaryDir, progress);
      if (!succeeded) throw new BuildStopped(problems.buildFailed(`The ${what}`, essenceOf(output)));
    }
    return collect(binaryDir);
  } finally {
    attempt(() => remove(project));
  }
}

function compileLibrary(
  folder: string,
  files: Record<string, string>,
  setup: CMakeSetup,
  progress: Progress,
): Promise<RuntimeLibrary> {
  return buildOnce("native runtime", folder, files, setup, progress, (binaryDir) => {
    const path = join(folder, RUNTIME_FILE);
    writeIfChanged(path, readFileSync(join(binaryDir, RUNTIME_FILE)));
    const record: RuntimeRecord = { library: fileState(path), detection: captureDetection(binaryDir) };
    writeRecord(join(folder, "record"), record);
    return { path, detection: record.detection };
  });
}

/** Compiles a folder of native-runtime into a static library, once for all modules that share a toolchain. */
export async function ensureRuntimeLibrary(part: string, request: RuntimeRequest): Promise<RuntimeLibrary> {
  const { cache, tools, native, progress } = request;
  const { debug, sanitize } = native;
  const variables = Object.fromEntries(
    Object.entries(native.cmake.variables).filter(([name]) => TOOLCHAIN_VARIABLE.test(name)),
  );
  const recipe = [runtimeProject([], sanitize), abiFlags(native), debug, variables];
  const key = digestOfValues(
    part,
    ownDigests().nativeRuntime,
    toolchainIdentity(),
    programSignature(tools.cmake),
    recipe,
  );
  const folder = join(cache, "runtimes", key);

  const ready = openLibrary(folder);
  if (ready) return ready;
  using _lock = await takeLock(`${folder}.lock`, progress, "another build of the native runtime");
  return (
    openLibrary(folder) ??
    (await compileLibrary(folder, projectFilesOf(part, native), { tools, debug, variables }, progress))
  );
}
