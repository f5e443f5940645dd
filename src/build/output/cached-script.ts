import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { markUsed } from "../cache/items.ts";
import { digestOf } from "../files/digest.ts";
import { attempt, makeFolder, realPathOf, writeIfChanged } from "../files/io.ts";
import { routeUrl } from "../files/paths.ts";
import { runtimeScript } from "../installation.ts";
import type { BuiltModule } from "../module.ts";
import { besideScript, cacheLinks, linksBy, printGlue, printGlueWithImports } from "./glue.ts";

/**
 * Writes a module and its imports into the cache as files that Node can import, and gives the module's path. Its links
 * are relative, so a project that moves with its cache has nothing new to write.
 */
export function writeCachedScript(module: BuiltModule, written = new Map<BuiltModule, string>()): string {
  let path = written.get(module);
  if (!path) {
    const folder = join(module.cache, "modules");
    makeFolder(folder);
    // Node resolves a script's links from its real place.
    const urlOf = (target: string): string => routeUrl(relative(realPathOf(folder), realPathOf(target)));
    const text = printGlue(module, {
      ...linksBy(module, (name) => besideScript(urlOf(join(dirname(module.addonPath), name)))),
      runtime: urlOf(runtimeScript),
      importOf: (imported) => urlOf(writeCachedScript(imported, written)),
    });
    // Named by content, since Node never reads a module's URL twice.
    path = join(folder, `${module.addonName.split("-")[0]}-${digestOf(text)}.mjs`);
    writeIfChanged(path, text);
    markUsed(path);
    written.set(module, path);
  }
  return path;
}

/** What to import for a module. A cache that is read-only may have the build and not its script. */
export function importableUrlOf(module: BuiltModule): string {
  const path = attempt(() => writeCachedScript(module));
  if (path) return pathToFileURL(path).href;
  const script = printGlueWithImports(module, cacheLinks, pathToFileURL(runtimeScript).href);
  // The name keeps the script's text out of stack traces.
  return `data:text/javascript;base64,${Buffer.from(`${script}//# sourceURL=${module.addonName}.js`).toString("base64")}`;
}
