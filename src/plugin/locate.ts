// How a chunk finds the binaries that stand at the top of its output folder.
import { posix } from "node:path";
import { routeUrl } from "../build/files/paths.ts";
import type { BuiltModule } from "../build/module.ts";
import { besideScript, linksBy } from "../build/output/glue.ts";
import type { AddonLinks } from "../emit/output.ts";

/** Left undeclared until the chunk's place and format are known. */
export const LOCATE = "__locateSipAddon";

export function emittedLinks(module: BuiltModule): AddonLinks {
  return linksBy(module, (name) => `${LOCATE}(${JSON.stringify(name)})`);
}

/**
 * For the end of a chunk, from where it is hoisted, and where it leaves the source map as it is. Each file is named in
 * full, so that a tracer finds it.
 */
export function locateDeclaration(chunkName: string, names: readonly string[], isEsm: boolean): string {
  const places = [...new Set(names)].map((name) => {
    const route = posix.relative(posix.dirname(`/${chunkName}`), `/${name}`);
    const place = isEsm
      ? besideScript(routeUrl(route))
      : `require("node:path").join(__dirname, ${JSON.stringify(route)})`;
    return `${JSON.stringify(name)}: ${place}`;
  });
  return `\nfunction ${LOCATE}(name) { return { ${places.join(", ")} }[name]; }\n`;
}
