import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { overLimit } from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { MAX_GLOB } from "../../syntax/limits.ts";
import { digestOfValues } from "../files/digest.ts";
import { isFile } from "../files/io.ts";
import type { WatchList } from "../watch-list.ts";
import { isLibraryPath, type OptionLayer } from "./layer.ts";
import type { Settings } from "./settings.ts";

/** In the order in which they are looked for beside a header. */
export const SOURCE_EXTENSIONS: readonly string[] = [".cpp", ".cc", ".cxx", ".c"];

export function isSource(path: string): boolean {
  return /\.(c|cpp|cc|cxx|c\+\+|C)$/.test(path);
}

function excessIn(pattern: string): Problem | undefined {
  const { length, wildcardsInName } = MAX_GLOB;
  if (pattern.length > length) return overLimit("The length of a glob", length);
  const isTooWild = pattern.split("/").some((name) => (name.match(/\*+|[{(]/g)?.length ?? 0) > wildcardsInName);
  return isTooWild ? overLimit("The number of wildcards and groups in one name of a glob", wildcardsInName) : undefined;
}

async function expandSources(layer: OptionLayer, watch: WatchList, diagnostics: Diagnostics): Promise<string[]> {
  const patterns = layer.options.sources ?? [];
  const ignore = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  const sources: string[] = [];
  const excessive = patterns.findIndex((pattern) => excessIn(pattern) && !isFile(resolve(layer.folder, pattern)));
  const excess = excessIn(patterns[excessive] ?? "");
  if (excess) diagnostics.add(excess, layer.spanOf(["sources", excessive]));
  for (const [index, pattern] of excess ? [] : patterns.entries()) {
    if (pattern.startsWith("!")) continue;
    const literal = resolve(layer.folder, pattern);
    let matches = [literal];
    if (!isFile(literal)) {
      const { glob } = await import("tinyglobby");
      matches = (await glob(pattern, { cwd: layer.folder, absolute: true, ignore })).map((path) => resolve(path));
      const fixedPart = resolve(layer.folder, dirname(`${pattern.split(/[*?[{(]/)[0]}_`));
      for (const folder of [fixedPart, ...matches.map(dirname)]) watch.sourceFolders.add(folder);
    }
    matches = matches.filter(isSource).sort();
    if (matches.length === 0) diagnostics.add(problems.noSuchSource(pattern), layer.spanOf(["sources", index]));
    sources.push(...matches);
  }
  return sources;
}

function checkPaths({ options, folder, spanOf }: OptionLayer, watch: WatchList, diagnostics: Diagnostics): void {
  for (const key of ["includeDirs", "libraryDirs"] as const) {
    for (const [index, path] of (options[key] ?? []).entries()) {
      if (!existsSync(resolve(folder, path))) diagnostics.add(problems.noSuchFolder(key, path), spanOf([key, index]));
    }
  }
  const need = (file: string, ...at: [...string[], number]): void => {
    watch.files.add(resolve(folder, file));
    if (!isFile(resolve(folder, file)))
      diagnostics.add(problems.noSuchPath(at.slice(0, -1).join("."), file), spanOf(at));
  };
  for (const [index, library] of (options.libraries ?? []).entries()) {
    if (isLibraryPath(library)) need(library, "libraries", index);
  }
  for (const [index, path] of (options.cmake?.subdirectories ?? []).entries()) {
    need(join(path, "CMakeLists.txt"), "cmake", "subdirectories", index);
  }
}

/** Checks the files that the options name, and gives the sources, or undefined if they are to be found by headers. */
export async function findNamedFiles(
  settings: Settings,
  watch: WatchList,
  diagnostics: Diagnostics,
): Promise<string[] | undefined> {
  const sources: string[] = [];
  for (const layer of settings.layers) {
    checkPaths(layer, watch, diagnostics);
    sources.push(...(await expandSources(layer, watch, diagnostics)));
  }
  return settings.layers.some(({ options }) => options.sources) ? [...new Set(sources)] : undefined;
}

/** A `file(GLOB)` leaves no trace of what it would match, so any new or deleted source counts as a change. */
export async function listSubdirectories({ native }: Settings, watch: WatchList): Promise<string> {
  const listings: string[][] = [];
  for (const folder of native.cmake.subdirectories) {
    const { glob } = await import("tinyglobby");
    const names = (await glob("**", { cwd: folder, ignore: ["**/node_modules", "**/CMakeFiles"] })).filter(isSource);
    for (const name of ["_", ...names]) watch.sourceFolders.add(dirname(join(folder, name)));
    listings.push(names.sort());
  }
  return digestOfValues(listings);
}
