import { existsSync } from "node:fs";
import { extname } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { HeaderOptions } from "../../model/headers/options.ts";
import type { ResolveOptions } from "../../model/index.ts";
import { wholeFile } from "../failure.ts";
import { CPP_EXTENSIONS, isHeader } from "../files/paths.ts";
import type { LogLevel } from "../log.ts";
import { cacheLimit } from "./cache-size.ts";
import { checkLayer, type OptionLayer, withAbsolutePaths } from "./layer.ts";
import type { CMakeOptions, Options, Scalar } from "./types.ts";

/** The options that a host or caller gives to every spec. */
export interface HostOptions {
  readonly options: Options;
  readonly folder: string;
}

/** What the compiler and the linker are told. Paths are absolute. */
export interface NativeSettings {
  readonly includeDirs: readonly string[];
  readonly libraryDirs: readonly string[];
  readonly libraries: readonly string[];
  readonly defines: Readonly<Record<string, Scalar>>;
  readonly cflags: readonly string[];
  readonly cxxflags: readonly string[];
  readonly ldflags: readonly string[];
  readonly std: string | undefined;
  readonly debug: boolean;
  readonly sanitize: readonly string[];
  readonly pkgConfig: readonly string[];
  readonly cmake: Required<CMakeOptions>;
}

/** One spec's options, merged and with defaults. */
export interface Settings {
  readonly sip: ResolveOptions;
  /** Set for a header or a source. */
  readonly header: HeaderOptions | undefined;
  readonly native: NativeSettings;
  readonly cacheDir: string | undefined;
  readonly cacheMaxSize: number;
  readonly compileCommands: boolean | string;
  readonly compilerLauncher: readonly string[];
  readonly dts: boolean | string;
  /** Undefined where it is left to the host. */
  readonly embed: boolean | undefined;
  readonly logLevel: LogLevel;
  readonly layers: readonly OptionLayer[];
}

export function optionsFileOf(spec: string): string {
  return `${spec}.json`;
}

/** What a spec that is reached through `%Import` takes from its importer. */
export function optionsForImports({ sip, cacheDir, cacheMaxSize, dts, embed, logLevel }: Settings): Options {
  return { ...sip, cacheDir, cacheMaxSize, dts, embed, logLevel };
}

/** Lists add up. Of other values the last one wins. */
export function mergeNative(layers: readonly Options[]): NativeSettings {
  const std = lastOf(layers, "std");
  const cmake = layers.map((layer) => layer.cmake ?? {});
  return {
    includeDirs: unionOf(layers, "includeDirs"),
    libraryDirs: unionOf(layers, "libraryDirs"),
    libraries: unionOf(layers, "libraries"),
    defines: Object.assign({}, ...layers.map((layer) => layer.defines)),
    cflags: layers.flatMap((layer) => layer.cflags ?? []),
    cxxflags: layers.flatMap((layer) => layer.cxxflags ?? []),
    ldflags: layers.flatMap((layer) => layer.ldflags ?? []),
    std: std === undefined ? undefined : String(std).replace(/^\d/, "c++$&"),
    debug: lastOf(layers, "debug") ?? false,
    sanitize: sanitizersOf(layers),
    pkgConfig: unionOf(layers, "pkgConfig"),
    cmake: {
      findPackage: unionOf(cmake, "findPackage"),
      subdirectories: unionOf(cmake, "subdirectories"),
      link: unionOf(cmake, "link"),
      variables: Object.assign({}, ...cmake.map((layer) => layer.variables)),
    },
  };
}

function sanitizersOf(layers: readonly Options[]): string[] {
  const sinceLastOff = layers.slice(layers.findLastIndex(({ sanitize }) => sanitize === false) + 1);
  const lists = sinceLastOff.flatMap(({ sanitize }) => (sanitize === true ? "address,undefined" : sanitize || []));
  return [...new Set(lists.flatMap((list) => list.split(",")))].sort();
}

function lastOf<Key extends keyof Options>(layers: readonly Options[], key: Key): Options[Key] | undefined {
  return layers.findLast((layer) => layer[key] !== undefined)?.[key];
}

function unionOf<Key extends string>(
  layers: readonly { readonly [K in Key]?: readonly string[] }[],
  key: Key,
): string[] {
  return [...new Set(layers.flatMap((layer): readonly string[] => layer[key] ?? []))];
}

function mergeHeader(spec: string, layers: readonly Options[]): HeaderOptions {
  const merged = (key: "annotations" | "instantiate"): Record<string, string> =>
    Object.fromEntries(layers.flatMap((layer) => Object.entries(layer[key] ?? {})));
  const ending = extname(spec).slice(1);
  return {
    handle: lastOf(layers, "handle"),
    returnCode: lastOf(layers, "returnCode"),
    annotations: merged("annotations"),
    language: CPP_EXTENSIONS.includes(ending) ? "c++" : ending === "c" ? "c" : lastOf(layers, "language"),
    include: unionOf(layers, "include"),
    exclude: unionOf(layers, "exclude"),
    instantiate: merged("instantiate"),
  };
}

/** A host's options serve headers and specs alike, but in a spec's own file these are a mistake. */
function refuseHeaderOptions({ options, spanOf }: OptionLayer, diagnostics: Diagnostics): void {
  for (const key of ["handle", "returnCode", "annotations", "language", "include", "exclude", "instantiate"] as const)
    if (options?.[key] !== undefined) diagnostics.add(problems.headerOnlyOption(key), spanOf([key], true));
}

/** A source that has a spec of its own name is that spec's, unless it has an options file too. */
function isImportable(path: string): boolean {
  if (!/\.c\w*$/.test(path)) return path.endsWith(".sip") || isHeader(path);
  return isHeader(path) && (!existsSync(path.replace(/\w+$/, "sip")) || existsSync(optionsFileOf(path)));
}

/** Warns of the options in a header's own file that only the other language has. */
export function reportUnusedOptions(
  keys: readonly (keyof HeaderOptions)[],
  { layers }: Settings,
  diagnostics: Diagnostics,
): void {
  for (const { options, spanOf } of layers.slice(1))
    for (const key of keys)
      if (options[key] !== undefined) diagnostics.add(problems.unusedOption(key), spanOf([key], true));
}

function merge(spec: string, layers: readonly OptionLayer[]): Settings {
  const all = layers.map(withAbsolutePaths);
  return {
    sip: {
      sipIncludeDirs: unionOf(all, "sipIncludeDirs"),
      tags: unionOf(all, "tags"),
      disabledFeatures: unionOf(all, "disabledFeatures"),
      releaseGIL: lastOf(all, "releaseGIL") ?? false,
      trace: lastOf(all, "trace") ?? false,
      enums: lastOf(all, "enums") ?? "numbers",
      unsupported: lastOf(all, "unsupported") ?? (isHeader(spec) ? "skip" : "error"),
    },
    header: isHeader(spec) ? mergeHeader(spec, all) : undefined,
    native: mergeNative(all),
    cacheDir: lastOf(all, "cacheDir"),
    cacheMaxSize: cacheLimit(lastOf(all, "cacheMaxSize")),
    compileCommands: lastOf(all, "compileCommands") ?? false,
    compilerLauncher: [lastOf(all, "compilerLauncher") ?? []].flat(),
    // The folders of installed headers are not ours to write to.
    dts: lastOf(all, "dts") ?? !/^\/(usr(\/local)?|opt\/homebrew)\/include\//.test(spec),
    embed: lastOf(all, "embed"),
    logLevel: lastOf(all, "logLevel") ?? "info",
    layers,
  };
}

/** The host's options with the spec's options file over them, or undefined if either has mistakes. */
export async function readSettings(
  spec: string,
  host: HostOptions,
  diagnostics: Diagnostics,
): Promise<Settings | undefined> {
  if (!isImportable(spec)) {
    const hint = "It is the source of the spec beside it. Import that, or give it an options file, even `{}`.";
    diagnostics.add(problems.notASpec(), wholeFile(spec), isHeader(spec) ? hint : undefined);
    return undefined;
  }
  const layers: OptionLayer[] = [{ ...host, spanOf: () => wholeFile(spec) }];
  if (existsSync(optionsFileOf(spec))) {
    const { readOptionsFile } = await import("./file.ts");
    const layer = readOptionsFile(optionsFileOf(spec), diagnostics);
    if (!layer) return undefined;
    layers.push(layer);
  }
  for (const layer of layers) checkLayer(layer, diagnostics);
  if (layers[1] && !isHeader(spec)) refuseHeaderOptions(layers[1], diagnostics);
  return diagnostics.hasErrors ? undefined : merge(spec, layers);
}

/** Where an option was set, or the given item of it. */
export function spanOfOption(settings: Settings, key: keyof Options, item?: string): Span | undefined {
  for (const { options, spanOf } of settings.layers.toReversed()) {
    const value = options[key];
    if (item === undefined && value !== undefined) return spanOf([key], true);
    if (Array.isArray(value) && value.includes(item)) return spanOf([key, value.indexOf(item)]);
  }
  return undefined;
}
