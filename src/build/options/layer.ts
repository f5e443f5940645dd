import { resolve } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Span } from "../../diagnostics/source.ts";
import { findMistakes, type OptionPath } from "./schema.ts";
import type { Options, Scalar } from "./types.ts";

/** Options from one source. */
export interface OptionLayer {
  readonly options: Options;
  /** What relative paths start from. */
  readonly folder: string;
  /** Where a value or its key was written. */
  readonly spanOf: (path: OptionPath, isKey?: boolean) => Span;
}

/** Reports what is wrong with a layer, and says whether it can be used. */
export function checkLayer(layer: OptionLayer, diagnostics: Diagnostics): boolean {
  const mistakes = findMistakes(layer.options);
  for (const { problem, path, isInKey, hint } of mistakes) diagnostics.add(problem, layer.spanOf(path, isInKey), hint);
  return mistakes.length === 0;
}

export function isLibraryPath(library: string): boolean {
  return /[\\/]|\.(a|o|so(\.\d+)*|dylib|lib)$/.test(library);
}

/** Applies `convert` to everything in the options that is a path, except `sources`, whose globs need their folder. */
export function mapPaths<Given extends Options>(options: Given, convert: (path: string) => string): Given {
  const inFlag = (flag: string): string =>
    flag.replace(/^(-I|-L)(.+)$/, (_, option: string, path: string) => option + convert(path));
  const inFlags = (flags?: readonly string[]): string[] | undefined =>
    flags?.map((flag, index) =>
      /^-(I|L|isystem|iquote)$/.test(flags[index - 1] ?? "") ? convert(flag) : inFlag(flag),
    );
  const inVariable = ([name, value]: [string, Scalar]): [string, Scalar] => [
    name,
    typeof value === "string" && /^\.{0,2}\/[^;]*$/.test(value) ? convert(value) : value,
  ];
  const { cmake, cacheDir, dts, compileCommands, compilerLauncher } = options;
  const launcher = compilerLauncher === undefined ? undefined : [compilerLauncher].flat();
  return {
    ...options,
    includeDirs: options.includeDirs?.map(convert),
    libraryDirs: options.libraryDirs?.map(convert),
    sipIncludeDirs: options.sipIncludeDirs?.map(convert),
    libraries: options.libraries?.map((library) => (isLibraryPath(library) ? convert(library) : library)),
    cflags: inFlags(options.cflags),
    cxxflags: inFlags(options.cxxflags),
    ldflags: inFlags(options.ldflags),
    cacheDir: cacheDir && convert(cacheDir),
    dts: typeof dts === "string" ? convert(dts) : dts,
    compileCommands: typeof compileCommands === "string" ? convert(compileCommands) : compileCommands,
    compilerLauncher: launcher?.map((word, index) => (index === 0 && /[\\/]/.test(word) ? convert(word) : word)),
    cmake: cmake && {
      ...cmake,
      subdirectories: cmake.subdirectories?.map(convert),
      variables: Object.fromEntries(Object.entries(cmake.variables ?? {}).map(inVariable)),
    },
  };
}

export function withAbsolutePaths({ options, folder }: OptionLayer): Options {
  return mapPaths(options, (path) => resolve(folder, path));
}
