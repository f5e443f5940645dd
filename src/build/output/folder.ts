import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile, namesIn, readIfPresent, remove, writeIfChanged } from "../files/io.ts";
import { runtimeScript, runtimeTypes } from "../installation.ts";
import { type BuiltModule, importedModule, withImports } from "../module.ts";
import { fillTemplate } from "./template.ts";

/** Lists what the last build wrote, so that the next removes its leftovers and nothing of the user's. */
const LIST_FILE = ".sip-files";

export interface ModuleFiles {
  /** An ES module that Node can import. */
  readonly module: string;
  readonly addon: string;
  readonly types?: string | undefined;
}

function filesOf(entry: BuiltModule): Map<string, string | Uint8Array> {
  const stemOf = (module: BuiltModule): string =>
    module === entry ? "index" : module.addonName.replace(/\.node$/, "");
  const files = new Map<string, string | Uint8Array>([
    ["runtime.js", readFileSync(runtimeScript)],
    ["runtime.d.ts", readFileSync(runtimeTypes)],
  ]);
  for (const module of withImports([entry])) {
    const links = {
      runtime: "./runtime.js",
      addon: `new URL(${JSON.stringify(`./${module.addonName}`)}, import.meta.url).href`,
      importOf: (spec: string) => `./${stemOf(importedModule(module, spec))}.js`,
    };
    files.set(module.addonName, readFileSync(module.addonPath));
    files.set(`${stemOf(module)}.d.ts`, fillTemplate(module.types, links, module.location));
    files.set(`${stemOf(module)}.js`, fillTemplate(module.glue, links, module.location));
  }
  return files;
}

/** Writes a folder that runs by itself. index.js comes last, so it never names a file that is not there yet. */
export function writeModuleFolder(entry: BuiltModule, folder: string): ModuleFiles {
  const files = filesOf(entry);
  const previous = readIfPresent(join(folder, LIST_FILE))?.toString().split("\n") ?? [];
  if (!isFile(join(folder, "package.json"))) writeIfChanged(join(folder, "package.json"), '{ "type": "module" }\n');
  for (const [name, content] of files) writeIfChanged(join(folder, name), content);
  for (const name of namesIn(folder)) if (previous.includes(name) && !files.has(name)) remove(join(folder, name));
  writeIfChanged(join(folder, LIST_FILE), [...files.keys()].join("\n"));
  return { module: join(folder, "index.js"), addon: join(folder, entry.addonName), types: join(folder, "index.d.ts") };
}
