import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { diagnosticFor, SipError } from "../failure.ts";
import { type BuiltModule, withImports } from "../module.ts";

/** The names that a module's addon and shared libraries must have, all in one folder. */
export function nativeNamesOf({ addonName, libraryNames }: BuiltModule): string[] {
  return [addonName, ...libraryNames];
}

export function ownFilesOf(module: BuiltModule): Map<string, Buffer> {
  return new Map(nativeNamesOf(module).map((name) => [name, readFileSync(join(dirname(module.addonPath), name))]));
}

/** The binaries that modules and their imports need, all for one folder. */
export function nativeFilesOf(modules: readonly BuiltModule[]): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  for (const module of withImports(modules)) {
    for (const [name, bytes] of ownFilesOf(module)) {
      if (files.get(name)?.equals(bytes) === false)
        throw new SipError([
          diagnosticFor(module.location.spec, problems.libraryNameClash(name), "Rename one of them."),
        ]);
      files.set(name, bytes);
    }
  }
  return files;
}
