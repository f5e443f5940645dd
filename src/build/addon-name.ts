import { digestOf, digestOfValues } from "./files/digest.ts";
import type { Template } from "./output/template.ts";

const DIGEST_LENGTH = 16;

function nameWith(moduleName: string, digest: string): string {
  return `${moduleName.replace(/\W/g, "_").slice(0, 64)}-${digest}.node`;
}

/** The soname that an addon is linked with, before its content is known. */
export function provisionalName(moduleName: string): string {
  return nameWith(moduleName, "X".repeat(DIGEST_LENGTH));
}

/**
 * Names an addon after its spec and content, and writes that name over the provisional soname. Importers refer to the
 * soname, so they share the copy that is already loaded, whichever folder it came from.
 */
export function stampAddon(addon: Buffer, moduleName: string, specIdentity: string, glue: Template): string {
  const name = nameWith(moduleName, digestOfValues(specIdentity, digestOf(addon), glue).slice(0, DIGEST_LENGTH));
  const provisional = provisionalName(moduleName);
  for (let at = addon.indexOf(provisional); at !== -1; at = addon.indexOf(provisional, at + 1)) addon.write(name, at);
  return name;
}
