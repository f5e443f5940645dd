// Serves webpack and Rspack, which has the same interface.
import { join, relative } from "node:path";
import type { UnpluginBuildContext, UnpluginOptions } from "unplugin";
import type { Compiler, LoaderContext } from "webpack";
import { detachFromPrograms } from "../build/files/io.ts";
import { withSlashes } from "../build/files/paths.ts";
import { runtimeScript } from "../build/installation.ts";
import { type BuiltModule, withImports } from "../build/module.ts";
import type { Options } from "../build/options/types.ts";
import { nativeFilesOf } from "../build/output/native-files.ts";
import { bundledLoader, isPrebuiltLoader } from "../build/prebuilt/bundling.ts";
import { BundlerWatch } from "./bundler-watch.ts";
import { GLUE_ID, LOADER_ID, PLUGIN_NAME, SPEC_ID } from "./ids.ts";
import { browserRefusal, reportToLoader } from "./loader-report.ts";
import { emittedLinks, LOCATE, locateDeclaration } from "./locate.ts";
import { Specs } from "./specs.ts";

type Loader = LoaderContext<unknown>;

const BROWSER_HINT = 'Set `target: "node"`, or import the spec from server code only.';

/** Relative, so that it passes a rule that keeps packages external, and with what starts a query or fragment escaped. */
function requestFor(path: string, importer: BuiltModule): string {
  const route = withSlashes(relative(importer.location.folder, path));
  return (/^\.\.\/|^\w:/.test(route) ? route : `./${route}`).replace(/[?#]/g, "\0$&");
}

function declareLocators(compiler: Compiler, binaries: ReadonlySet<string>): void {
  const { Compilation, sources } = compiler.webpack;
  compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
    compilation.hooks.processAssets.tap(
      { name: PLUGIN_NAME, stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONS },
      () => {
        for (const { name, source } of binaries.size > 0 ? compilation.getAssets() : []) {
          const [path = ""] = name.split("?");
          const code = /\.[cm]?js$/.test(path) ? source.source() : "";
          if (!code.includes(`${LOCATE}(`)) continue;
          const used = [...binaries].filter((binary) => code.includes(binary));
          const declaration = locateDeclaration(path, used, compilation.outputOptions.module === true);
          compilation.updateAsset(name, new sources.ConcatSource(source, declaration));
        }
      },
    );
  });
}

export function webpackPlugin(options?: Options, embedsByDefault = false): UnpluginOptions {
  const specs = new Specs(options, {
    specifierOf: requestFor,
    runtimeOf: (module) => requestFor(runtimeScript, module),
  });
  specs.embedsByDefault = embedsByDefault;
  const watch = new BundlerWatch();
  /** The names of those that have been emitted. */
  const binaries = new Set<string>();

  async function loadSpec(loader: Loader, spec: string): Promise<string> {
    const { options, watchMode = false } = loader._compiler as Compiler;
    if (!options.externalsPresets.node) throw browserRefusal(spec, BROWSER_HINT);
    const context = { addWatchFile: (path: string) => loader.addDependency(path), meta: { watchMode } };
    const module = reportToLoader(loader, await watch.add(context, spec, specs.build(spec)));
    for (const [name, bytes] of nativeFilesOf(withImports([module]).filter((each) => !specs.embeds(each)))) {
      binaries.add(name);
      loader.emitFile(name, bytes);
    }
    return specs.facadeOf(module);
  }

  function load(this: UnpluginBuildContext, id: string): string | undefined | Promise<string> {
    const native = this.getNativeBuildContext?.() as unknown as { loaderContext: Loader };
    const loader = native.loaderContext;
    // Our own cache knows all that the result depends on, and the bundler's does not.
    loader.cacheable(false);
    if (LOADER_ID.test(id)) return bundledLoader(loader.resourcePath);
    const glued = specs.moduleOfGlue(id);
    return glued ? specs.bundledGlueOf(glued, emittedLinks) : loadSpec(loader, loader.resourcePath);
  }

  function setUp(compiler: Compiler): void {
    specs.folder = compiler.context;
    declareLocators(compiler, binaries);
    compiler.hooks.emit.tap(PLUGIN_NAME, (compilation) => {
      const folder = compilation.getPath(compiler.outputPath, {});
      for (const name of binaries) if (compilation.getAsset(name)) detachFromPrograms(join(folder, name));
    });
    compiler.hooks.watchClose.tap(PLUGIN_NAME, () => watch.close());
  }

  return {
    name: PLUGIN_NAME,
    enforce: "pre",
    // A filter cannot look at a file, and whatever this takes is parsed as JavaScript of no particular kind.
    loadInclude: (id) => SPEC_ID.test(id) || GLUE_ID.test(id) || (LOADER_ID.test(id) && isPrebuiltLoader(id)),
    load,
    webpack: setUp,
    rspack: (compiler) => setUp(compiler as unknown as Compiler),
  };
}
