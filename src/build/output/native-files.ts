import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { diagnosticFor, SipError } from "../failure.ts";
import { type BuiltModule, withImports } from "../module.ts";

/** The project's shared libraries, by the names that they must have in the addons' folder. */
export function libraryFilesOf(modules: readonly BuiltModule[]): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  for (const { addonPath, libraryNames, location } of withImports(modules)) {
    for (const name of libraryNames) {
      const bytes = readFileSync(join(dirname(addonPath), name));
      if (files.get(name)?.equals(bytes) === false)
        throw new SipError([diagnosticFor(location.spec, problems.libraryNameClash(name), "Rename one of them.")]);
      files.set(name, bytes);
    }
  }
  return files;
}

/** The binaries that modules and their imports need, all for one folder. */
export function nativeFilesOf(modules: readonly BuiltModule[]): Map<string, Buffer> {
  const addons = withImports(modules).map(({ addonName, addonPath }) => [addonName, readFileSync(addonPath)] as const);
  return new Map([...libraryFilesOf(modules), ...addons]);
}
