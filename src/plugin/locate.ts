// How a chunk finds the addons, which go to the top of the output folder.
import { posix } from "node:path";
import type { BuiltModule } from "../build/module.ts";
import type { AddonLinks } from "../emit/output.ts";

/** Left undeclared until the chunk's place and format are known. */
export const LOCATE = "__locateSipAddon";

export function bundledAddonLinks({ addonName }: BuiltModule): AddonLinks {
  return { addon: `${LOCATE}(${JSON.stringify(addonName)})` };
}

/** For the end of a chunk, from where it is hoisted, and where it leaves the source map as it is. */
export function locateDeclaration(chunkName: string, isEsm: boolean): string {
  const top = `${posix.relative(posix.dirname(`/${chunkName}`), "/") || "."}/`;
  const location = isEsm
    ? `new URL("${top}" + name, import.meta.url).href`
    : `require("node:path").join(__dirname, "${top}", name)`;
  return `\nfunction ${LOCATE}(name) { return ${location}; }\n`;
}
