// A built module's JavaScript, linked to its binaries in one of the ways that hosts need.
import { dirname, join } from "node:path";
import { printModule, printWithImports, type ScriptFormat } from "../../emit/js/script.ts";
import type { AddonLinks, JsLinks } from "../../emit/output.ts";
import { type BuiltModule, importedModule, withImports } from "../module.ts";

/** `locate` gives an expression for the path or URL of one binary. */
export function linksBy({ addonName, libraryNames }: BuiltModule, locate: (name: string) => string): AddonLinks {
  return { addon: locate(addonName), libraries: libraryNames.map(locate) };
}

/** For code that runs on the machine that built it. */
export function cacheLinks(module: BuiltModule): AddonLinks {
  return linksBy(module, (name) => JSON.stringify(join(dirname(module.addonPath), name)));
}

/** The form that bundlers and `@vercel/nft` recognise as a reference to a file. */
export function besideScript(url: string): string {
  return `new URL(${JSON.stringify(url)}, import.meta.url).href`;
}

export interface GlueLinks extends Omit<JsLinks, "importOf"> {
  readonly importOf: (imported: BuiltModule) => string;
}

export function printGlue(module: BuiltModule, links: GlueLinks): string {
  const importOf = (spec: string): string => links.importOf(importedModule(module, module.location.fromPortable(spec)));
  return printModule(module.glue, { ...links, importOf });
}

/** For hosts that take one text for one file, and have no modules of their own making. */
export function printGlueWithImports(
  entry: BuiltModule,
  linksOf: (module: BuiltModule) => AddonLinks,
  runtime: string,
  format: ScriptFormat = "esm",
): string {
  const modules = withImports([entry]);
  const parts = modules.map((module) => ({
    module: module.glue,
    links: linksOf(module),
    imports: module.glue.imports.map((spec) =>
      modules.indexOf(importedModule(module, module.location.fromPortable(spec))),
    ),
  }));
  return printWithImports(parts, runtime, format);
}
