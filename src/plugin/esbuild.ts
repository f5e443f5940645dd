import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { BuildOptions, OnLoadResult, PartialMessage, PluginBuild } from "esbuild";
import type { UnpluginOptions } from "unplugin";
import { diagnosticFor, isError } from "../build/failure.ts";
import { warningsToShow } from "../build/log.ts";
import type { BuiltModule } from "../build/module.ts";
import type { Options } from "../build/options/types.ts";
import { bundledLoader } from "../build/prebuilt/bundling.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { ADDON_NAMESPACE, addLibraries, addonLinks, detachEarlierCopies } from "./esbuild-addons.ts";
import { GLUE_ID, LOADER_ID, PLUGIN_NAME, RUNTIME_ID, SPEC_ID } from "./ids.ts";
import { Specs } from "./specs.ts";

const ADDON_ID = new RegExp(`^${ADDON_NAMESPACE}:`);

function toMessage({ code, message, file, line, column, frame, hint }: Diagnostic): PartialMessage {
  const lineText =
    frame
      .split("\n")
      .at(-2)
      ?.replace(/^ *\d+ \| ?/, "") ?? "";
  const notes = hint ? [{ text: hint }] : [];
  return { id: code, text: `${code}: ${message}`, location: { file, line, column: column - 1, lineText }, notes };
}

function refusalOf(spec: string, { platform = "browser", bundle }: BuildOptions): Diagnostic | undefined {
  if (platform === "browser") {
    return diagnosticFor(
      spec,
      problems.importedByBrowser(),
      'Set `platform: "node"`, or import the spec from server code only.',
    );
  }
  return bundle ? undefined : diagnosticFor(spec, problems.unsupportedSetting("`bundle` off"), "Set `bundle: true`.");
}

async function loadSpec(specs: Specs, spec: string, options: BuildOptions): Promise<OnLoadResult> {
  const refusal = refusalOf(spec, options);
  if (refusal) return { errors: [toMessage(refusal)] };
  const { module, diagnostics, watch, logLevel } = await specs.build(spec);
  return {
    contents: module ? specs.facadeOf(module) : "",
    resolveDir: dirname(spec),
    errors: diagnostics.filter(isError).map(toMessage),
    warnings: warningsToShow({ spec, diagnostics, logLevel }).map(toMessage),
    watchFiles: [...watch.files],
    watchDirs: [...watch.sourceFolders],
  };
}

/** Written against esbuild's own hooks: unplugin's can neither watch a folder nor emit beside an `outfile`. */
function setup(specs: Specs, build: PluginBuild): void {
  const options = build.initialOptions;
  specs.folder = options.absWorkingDir ?? specs.folder;
  const modules = new Map<string, BuiltModule>();
  const moduleNamed = (name: string): BuiltModule => modules.get(name) as BuiltModule;

  build.onLoad({ filter: SPEC_ID, namespace: "file" }, ({ path }) => loadSpec(specs, path, options));
  build.onLoad({ filter: LOADER_ID, namespace: "file" }, ({ path }) => {
    const contents = options.bundle ? bundledLoader(path) : undefined;
    return contents === undefined ? undefined : { contents };
  });

  build.onResolve({ filter: GLUE_ID }, ({ path }) => {
    const module = specs.moduleOfGlue(path);
    if (!module) return undefined;
    modules.set(module.addonName, module);
    return { path: module.addonName, namespace: "sip-glue" };
  });
  build.onLoad({ filter: /./, namespace: "sip-glue" }, ({ path }) => ({
    contents: specs.bundledGlueOf(moduleNamed(path), (module) => addonLinks(module, options)),
    loader: "js",
  }));

  build.onResolve({ filter: ADDON_ID }, ({ path }) => ({
    path: path.replace(ADDON_ID, ""),
    namespace: ADDON_NAMESPACE,
  }));
  build.onLoad({ filter: /./, namespace: ADDON_NAMESPACE }, ({ path }) => {
    const contents = readFileSync(moduleNamed(path).addonPath);
    detachEarlierCopies(contents, options, specs.folder);
    return { contents, loader: "file" };
  });

  // Only the metafile tells where an addon went.
  options.metafile = true;
  build.onEnd((result) => addLibraries(result, modules, specs.folder));

  build.onResolve({ filter: RUNTIME_ID }, () => ({ path: "runtime", namespace: "sip-runtime" }));
  build.onResolve({ filter: /^node:/, namespace: "sip-glue" }, () => ({ external: true }));
  build.onLoad({ filter: /./, namespace: "sip-runtime" }, () => ({ contents: specs.runtime(), loader: "js" }));
}

export function esbuildPlugin(options?: Options): UnpluginOptions {
  const specs = new Specs(options);
  return { name: PLUGIN_NAME, esbuild: { setup: (build) => setup(specs, build) } };
}
