import { dirname, extname, resolve, sep } from "node:path";
import { isFile, readIfPresent } from "../files/io.ts";
import { isInside } from "../files/paths.ts";
import { isSource, SOURCE_EXTENSIONS } from "../options/named-files.ts";
import { hidesStandardHeader } from "../toolchain/standard-headers.ts";
import type { Unit } from "./units.ts";

export interface SearchScope {
  readonly includeDirs: readonly string[];
  /** Compiled by an imported module. */
  readonly takenSources: ReadonlySet<string>;
  /** Compiled by a CMake project of their own. */
  readonly takenFolders: readonly string[];
}

export interface SearchResult {
  readonly sources: readonly string[];
  /** Every path whose presence or absence decided the result. */
  readonly probed: readonly string[];
}

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*([<"])([^>"\n]+)[>"]/gm;

function firstFile(candidates: readonly string[], probed: Set<string>): string | undefined {
  return candidates.find((path) => probed.add(path) && isFile(path));
}

function sourceBeside(header: string, scope: SearchScope, probed: Set<string>): string | undefined {
  if (isSource(header) || scope.takenFolders.some((folder) => isInside(folder, header))) return undefined;
  const stem = header.slice(0, header.length - extname(header).length);
  const source = firstFile(
    SOURCE_EXTENSIONS.map((extension) => stem + extension),
    probed,
  );
  return source && !scope.takenSources.has(source) ? source : undefined;
}

/** Follows `#include` lines, blind to macros and conditions. `alsoRead` may name another file for each header. */
function scanIncludes(
  texts: readonly string[],
  files: Set<string>,
  includeDirs: readonly string[],
  probed: Set<string>,
  alsoRead: (header: string) => string | undefined,
): Set<string> {
  const included = new Set<string>();
  const scan = (text: string, folder?: string): void => {
    for (const [, opening, name = ""] of text.matchAll(INCLUDE)) {
      const folders = opening === '"' && folder ? [folder, ...includeDirs] : includeDirs;
      const header = firstFile(
        folders.map((each) => resolve(each, name)),
        probed,
      );
      if (!header || (opening === "<" && hidesStandardHeader(header))) continue;
      included.add(header);
      files.add(header).add(alsoRead(header) ?? header);
    }
  };
  for (const text of texts) scan(text);
  for (const file of files) scan(readIfPresent(file)?.toString() ?? "", dirname(file));
  return included;
}

/** The local files that the texts and sources seem to include, at any depth. */
export function includedFiles(
  texts: readonly string[],
  sources: readonly string[],
  includeDirs: readonly string[],
): string[] {
  return [...scanIncludes(texts, new Set(sources), includeDirs, new Set(), () => undefined)];
}

/** Guesses the sources from `#include` lines. It only saves a second round: `reachedSources` has the last word. */
export function guessSources(generatedTexts: readonly string[], scope: SearchScope): SearchResult {
  const [probed, files] = [new Set<string>(), new Set<string>()];
  const included = scanIncludes(generatedTexts, files, scope.includeDirs, probed, (header) =>
    sourceBeside(header, scope, probed),
  );
  return { sources: [...files].filter((file) => !included.has(file)).sort(), probed: [...probed] };
}

/** The sources beside the local headers that the compiler read, starting from the generated files. */
export function reachedSources(generated: readonly string[], units: readonly Unit[], scope: SearchScope): SearchResult {
  const probed = new Set<string>();
  const unitOf = new Map(units.map((unit) => [unit.source, unit]));
  const reached = new Set(generated);
  for (const source of reached) {
    const unit = unitOf.get(source);
    // By spelling, "../lib/a.h" is local too, because it was found through a local folder.
    const localDirs = generated.includes(source) ? scope.includeDirs : [dirname(source), ...scope.includeDirs];
    for (const header of unit?.spellings ?? []) {
      if (!localDirs.some((folder) => header.startsWith(folder + sep))) continue;
      const sibling = sourceBeside(resolve(header), scope, probed);
      // A header may include its own implementation, as templates do.
      if (sibling && !unit?.reads.includes(sibling)) reached.add(sibling);
    }
  }
  return { sources: [...reached].slice(generated.length).sort(), probed: [...probed] };
}
