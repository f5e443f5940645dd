import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { buildSpec } from "./build-spec.ts";
import { explainException, SipError } from "./failure.ts";
import { type LogLevel, printWarnings } from "./log.ts";
import { type BuiltModule, withImports } from "./module.ts";
import type { Options } from "./options/types.ts";
import { writeCachedScript } from "./output/cached-script.ts";
import { type ModuleFiles, writeModuleFolder } from "./output/folder.ts";
import { typesFileOf } from "./output/types.ts";

export interface BuildOptions extends Options {
  /** Writes a folder that runs by itself. Without it, the files are those in the cache. */
  readonly outDir?: string;
}

export interface BuildResult {
  /** Absent after errors. */
  readonly files?: ModuleFiles;
  readonly diagnostics: readonly Diagnostic[];
  /** Nothing had to be compiled. */
  readonly cached: boolean;
  /** The project's files that the result depends on, including some that do not exist. */
  readonly watchFiles: readonly string[];
}

function filesOf(module: BuiltModule, outDir: string | undefined): ModuleFiles {
  if (outDir !== undefined) return writeModuleFolder(module, resolve(outDir));
  return { module: writeCachedScript(module), addon: module.addonPath, types: typesFileOf(module) };
}

/** `build`, with the log level that the options came to. */
export async function buildFiles(
  path: string | URL,
  { outDir, ...given }: BuildOptions,
): Promise<[BuildResult, LogLevel]> {
  // A folder carries its own types.
  const options = outDir === undefined ? given : { ...given, dts: given.dts ?? false };
  const { module, diagnostics, watch, logLevel } = await buildSpec(path, { options, folder: process.cwd() });
  const result: BuildResult = { diagnostics, cached: false, watchFiles: [...watch.files] };
  if (!module) return [result, logLevel];
  try {
    const cached = withImports([module]).every(({ isFromCache }) => isFromCache);
    return [{ ...result, cached, files: filesOf(module, outDir) }, logLevel];
  } catch (error) {
    return [{ ...result, diagnostics: [...diagnostics, explainException(error, module.location.spec)] }, logLevel];
  }
}

/** Builds a spec. Mistakes come back as diagnostics, and are not thrown or printed. */
export async function build(path: string | URL, options: BuildOptions = {}): Promise<BuildResult> {
  const [result] = await buildFiles(path, options);
  return result;
}

/** Builds a spec and gives what `import lib from` would. Throws a `SipError` if the build fails. */
// biome-ignore lint/suspicious/noExplicitAny: the shape comes from the spec, and callers may name it.
export async function load<Module = any>(path: string | URL, options: Options = {}): Promise<Module> {
  const [{ files, diagnostics }, logLevel] = await buildFiles(path, options);
  if (!files) throw new SipError(diagnostics);
  printWarnings(diagnostics, logLevel);
  const { default: library } = await import(/* @vite-ignore */ pathToFileURL(files.module).href);
  // biome-ignore lint/suspicious/noThenProperty: hides a `then`, which the promise would call instead of resolving.
  return typeof library.then === "function" ? Object.create(library, { then: {} }) : library;
}
