import { join, resolve, sep } from "node:path";
import { isFile } from "../files/io.ts";
import { ownIncludeDirs } from "../installation.ts";
import { isLibraryPath } from "../options/layer.ts";
import { hostPlatform } from "../platforms/index.ts";
import type { CompileJob } from "./job.ts";
import type { SearchResult } from "./source-search.ts";
import type { BuildTree } from "./tree.ts";
import type { Unit } from "./units.ts";

/** One run of the build tool. */
export interface Round {
  readonly sources: readonly string[];
  readonly units: readonly Unit[];
  readonly search: SearchResult | undefined;
  readonly output: string;
  readonly cmakeInputs: readonly string[];
}

export function isSharedLibrary(path: string): boolean {
  return /\.(so[.\d]*|dylib)$/.test(path);
}

/** The files that a linker's `--trace` names, as `file`, `archive(member)` or `(archive)member`. */
export function linkedFiles(output: string, tree: BuildTree): string[] {
  const lines = output.split("\n").filter((line) => /^\(?\//.test(line) || isSharedLibrary(line));
  const paths = lines.map((line) => /^\((.+\.a)\)/.exec(line)?.[1] ?? line.replace(/(?<=\.a)\(.*\)$/, ""));
  return [...new Set(paths)].map((path) => resolve(tree.binaryDir, path)).filter(isFile);
}

/** Where the named libraries are or could appear. A trace leaves out what the linker took nothing from. */
function libraryCandidates({ native: { libraries, libraryDirs } }: CompileJob): string[] {
  return libraries.flatMap((library) =>
    isLibraryPath(library)
      ? [library]
      : libraryDirs.flatMap((folder) => hostPlatform.libraryFiles(library).map((name) => join(folder, name))),
  );
}

/** Leaves out what the cache key covers in other ways: our own headers and libraries, and imported addons. */
function withoutOwnFiles(paths: Iterable<string>, { runtime, imports }: CompileJob): string[] {
  const ownFolders = ownIncludeDirs().map((folder) => folder + sep);
  const ownFiles = new Set([...runtime, ...imports].map(({ path }) => path));
  return [...new Set(paths)].filter(
    (path) => !ownFiles.has(path) && !ownFolders.some((folder) => path.startsWith(folder)),
  );
}

/** The files, present or not, that a round's result depends on. The observer learns of those that it has not seen. */
export function collectInputs(tree: BuildTree, job: CompileJob, round: Round, startMs: number): string[] {
  const sources = new Set(round.sources);
  const units = round.units.filter(
    ({ object, source }) => sources.has(source) || !object.includes(`${sep}sip_addon.dir${sep}`),
  );
  const linked = linkedFiles(round.output, tree);
  const read = [...units.flatMap((unit) => unit.reads), ...linked, ...round.cmakeInputs].filter((path) =>
    tree.isOutside(path),
  );
  for (const path of withoutOwnFiles(read, job)) job.observer.observeAfterUse(path, startMs);
  const inputs = [
    ...read,
    ...units.flatMap((unit) => tree.inputsOf(unit)),
    ...(round.search?.probed ?? []),
    ...libraryCandidates(job),
  ];
  return withoutOwnFiles(inputs, job).sort();
}
