import { resolve } from "node:path";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { buildSpec, type Outcome } from "./build-spec.ts";
import { explainException, SipError } from "./failure.ts";
import { printWarnings } from "./log.ts";
import { type BuiltModule, withImports } from "./module.ts";
import type { HostOptions } from "./options/settings.ts";
import type { Options } from "./options/types.ts";
import { importableUrlOf, writeCachedScript } from "./output/cached-script.ts";
import { typesFileOf } from "./output/types.ts";
import type { ModuleFiles } from "./prebuilt/folder.ts";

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

async function filesOf(module: BuiltModule, outDir: string | undefined): Promise<[ModuleFiles, Diagnostic[]]> {
  if (outDir !== undefined) return (await import("./prebuilt/folder.ts")).writePrebuiltFolder(module, resolve(outDir));
  return [{ module: writeCachedScript(module), addon: module.addonPath, types: typesFileOf(module) }, []];
}

/** `build`, with the outcome behind its result. */
export async function buildFiles(
  path: string | URL,
  { outDir, ...given }: BuildOptions,
): Promise<[BuildResult, Outcome]> {
  // A folder carries its own types.
  const options = outDir === undefined ? given : { ...given, dts: given.dts ?? false };
  const outcome = await buildSpec(path, { options, folder: process.cwd() });
  const { module, diagnostics, watch } = outcome;
  const result: BuildResult = { diagnostics, cached: false, watchFiles: [...watch.files] };
  if (!module) return [result, outcome];
  try {
    const cached = withImports([module]).every(({ isFromCache }) => isFromCache);
    const [files, warnings] = await filesOf(module, outDir);
    return [{ ...result, cached, files, diagnostics: [...diagnostics, ...warnings] }, outcome];
  } catch (error) {
    return [{ ...result, diagnostics: [...diagnostics, explainException(error, module.location.spec)] }, outcome];
  }
}

/** Builds a spec and prints its warnings, or throws a `SipError`. */
export async function requireModule(path: string | URL, host: HostOptions): Promise<BuiltModule> {
  const outcome = await buildSpec(path, host);
  if (!outcome.module) throw new SipError(outcome.diagnostics);
  printWarnings(outcome);
  return outcome.module;
}

/** Builds a spec. Mistakes come back as diagnostics, and are not thrown or printed. */
export async function build(path: string | URL, options: BuildOptions = {}): Promise<BuildResult> {
  const [result] = await buildFiles(path, options);
  return result;
}

/** Builds a spec and gives what `import lib from` would. Throws a `SipError` if the build fails. */
// biome-ignore lint/suspicious/noExplicitAny: the shape comes from the spec, and callers may name it.
export async function load<Module = any>(path: string | URL, options: Options = {}): Promise<Module> {
  const module = await requireModule(path, { options, folder: process.cwd() });
  const { default: library } = await import(/* @vite-ignore */ importableUrlOf(module));
  // biome-ignore lint/suspicious/noThenProperty: hides a `then`, which the promise would call instead of resolving.
  return typeof library.then === "function" ? Object.create(library, { then: {} }) : library;
}
