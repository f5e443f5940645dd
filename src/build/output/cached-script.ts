import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { markUsed } from "../cache/items.ts";
import { digestOf } from "../files/digest.ts";
import { writeIfChanged } from "../files/io.ts";
import { runtimeScript } from "../installation.ts";
import { type BuiltModule, importedModule } from "../module.ts";
import { fillTemplate } from "./template.ts";

/** Writes a module and its imports into the cache as files that Node can import, and gives the module's path. */
export function writeCachedScript(module: BuiltModule, written = new Map<BuiltModule, string>()): string {
  let path = written.get(module);
  if (!path) {
    const links = {
      runtime: pathToFileURL(runtimeScript).href,
      addon: JSON.stringify(module.addonPath),
      importOf: (spec: string) => pathToFileURL(writeCachedScript(importedModule(module, spec), written)).href,
    };
    const text = fillTemplate(module.glue, links, module.location);
    // Named by content, since Node never reads a module's URL twice.
    path = join(module.cache, "modules", `${module.addonName.split("-")[0]}-${digestOf(text)}.mjs`);
    writeIfChanged(path, text);
    markUsed(path);
    written.set(module, path);
  }
  return path;
}
