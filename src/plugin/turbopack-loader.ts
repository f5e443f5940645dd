// Turbopack runs webpack's loaders but no plugins. A loader can add no module and emit no file there.
import { readFileSync } from "node:fs";
import { relative } from "node:path";
import type { LoaderContext } from "webpack";
import { buildSpec } from "../build/build-spec.ts";
import { isFile } from "../build/files/io.ts";
import { withSlashes } from "../build/files/paths.ts";
import { runtimeScript } from "../build/installation.ts";
import type { Options } from "../build/options/types.ts";
import { printGlueWithImports } from "../build/output/glue.ts";
import { embeddedLinks } from "../build/output/packed.ts";
import { bundledLoader } from "../build/prebuilt/bundling.ts";
import { LOADER_ID } from "./ids.ts";
import { browserRefusal, reportToLoader } from "./loader-report.ts";

export interface LoaderOptions {
  readonly options: Options;
  readonly isNode: boolean;
}

/** Turbopack reads nothing outside its root, which is where a linked copy of this package is likely to be. */
function runtimeFrom(folder: string): string {
  if (!runtimeScript.includes("node_modules"))
    return `data:text/javascript;base64,${readFileSync(runtimeScript, "base64")}`;
  return withSlashes(relative(folder, runtimeScript)).replace(/^(?!\.\.\/)/, "./");
}

export default async function load(this: LoaderContext<LoaderOptions>, source: string): Promise<string> {
  const { options, isNode } = this.getOptions();
  const spec = this.resourcePath;
  if (LOADER_ID.test(spec)) return bundledLoader(spec) ?? source;
  if (!isNode) throw browserRefusal(spec, "Import it from server code that uses the Node.js runtime.");
  const outcome = await buildSpec(spec, { options, folder: this.rootContext });
  for (const path of outcome.watch.files) {
    if (isFile(path)) this.addDependency(path);
    else this.addMissingDependency(path);
  }
  for (const folder of outcome.watch.sourceFolders) this.addContextDependency(folder);
  const module = reportToLoader(this, outcome);
  return printGlueWithImports(module, embeddedLinks, runtimeFrom(this.context));
}
