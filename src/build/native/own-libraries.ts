// Finds the project's shared libraries that an addon needs, so that they can be kept and shipped beside it.
import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { isFile } from "../files/io.ts";
import { isElf, neededBy, redirectToAddonFolder, searchPathOf, sonameOf } from "./elf.ts";

export interface OwnLibrary {
  /** The name by which it is loaded. */
  readonly name: string;
  readonly path: string;
  readonly bytes: Buffer;
}

export interface LibrarySearch {
  /** The shared libraries that the linker read. */
  readonly linked: readonly string[];
  readonly folders: readonly string[];
  readonly isOwn: (path: string) => boolean;
}

/** Mach-O and PE keep these names as plain text, and one that no folder has is dropped anyway. */
function namesNeededBy(bytes: Buffer): string[] {
  if (isElf(bytes)) return neededBy(bytes);
  return bytes.toString("latin1").match(/(?<=@rpath\/)[\w.+-]{1,200}\.dylib|[\w.+-]{1,200}\.dll(?=\0)/gi) ?? [];
}

/** Gives the libraries at any depth. They and the addon are changed in memory to find each other in one folder. */
export function gatherOwnLibraries(addon: Buffer, { linked, folders, isOwn }: LibrarySearch): OwnLibrary[] {
  const bySoname = new Map(linked.filter(isOwn).map((path) => [sonameOf(readFileSync(path)), path]));
  const found = new Map<string, OwnLibrary>();
  const visit = (bytes: Buffer, ownFolders: readonly string[]): void => {
    for (const needed of namesNeededBy(bytes)) {
      const candidates = [...ownFolders, ...linked.map(dirname), ...folders].map((folder) => resolve(folder, needed));
      const path = bySoname.get(needed) ?? candidates.find(isFile);
      if (!path || !isOwn(path) || found.has(needed)) continue;
      const library = { name: basename(needed), path, bytes: readFileSync(path) };
      found.set(needed, library);
      const searchPath = searchPathOf(library.bytes).map((each) => each.replace(/\$\{?ORIGIN\}?/, () => dirname(path)));
      visit(library.bytes, [...searchPath, dirname(path)]);
    }
  };
  visit(addon, []);
  const libraries = [...found.values()];
  for (const bytes of [addon, ...libraries.map((each) => each.bytes)])
    redirectToAddonFolder(bytes, new Set(found.keys()));
  return libraries;
}
