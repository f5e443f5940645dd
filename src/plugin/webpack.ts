// Serves webpack and Rspack, which has the same interface.
import { relative } from "node:path";
import type { UnpluginBuildContext, UnpluginOptions } from "unplugin";
import type { Compiler, LoaderContext } from "webpack";
import { diagnosticFor, SipError } from "../build/failure.ts";
import { withSlashes } from "../build/files/paths.ts";
import { runtimeScript } from "../build/installation.ts";
import { warningsToShow } from "../build/log.ts";
import type { BuiltModule } from "../build/module.ts";
import type { Options } from "../build/options/types.ts";
import { nativeFilesOf } from "../build/output/native-files.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";
import { BundlerWatch } from "./bundler-watch.ts";
import { bundledAddonLinks, LOCATE, locateDeclaration } from "./locate.ts";
import { GLUE_ID, PLUGIN_NAME, SPEC_ID, Specs } from "./specs.ts";

type Loader = LoaderContext<unknown>;

const BROWSER_HINT = 'Set `target: "node"`, or import the spec from server code only.';

/** Our own stack tells the user nothing. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: "", hideStack: true });
}

/** Relative, so that it passes a rule that keeps packages external, and with what starts a query or fragment escaped. */
function requestFor(path: string, importer: BuiltModule): string {
  const route = withSlashes(relative(importer.location.folder, path));
  return (/^\.\.\/|^\w:/.test(route) ? route : `./${route}`).replace(/[?#]/g, "\0$&");
}

function declareLocators(compiler: Compiler): void {
  const { Compilation, sources } = compiler.webpack;
  compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
    compilation.hooks.processAssets.tap(
      { name: PLUGIN_NAME, stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONS },
      () => {
        for (const { name, source } of compilation.getAssets()) {
          const [path = ""] = name.split("?");
          if (!/\.[cm]?js$/.test(path) || !source.source().includes(`${LOCATE}(`)) continue;
          const declaration = locateDeclaration(path, compilation.outputOptions.module === true);
          compilation.updateAsset(name, new sources.ConcatSource(source, declaration));
        }
      },
    );
  });
}

export function webpackPlugin(options?: Options): UnpluginOptions {
  const specs = new Specs(options, {
    specifierOf: requestFor,
    runtimeOf: (module) => requestFor(runtimeScript, module),
  });
  const watch = new BundlerWatch();

  async function loadSpec(loader: Loader, spec: string): Promise<string> {
    const { options, watchMode = false } = loader._compiler as Compiler;
    if (!options.externalsPresets.node)
      throw withoutStack(new SipError([diagnosticFor(spec, problems.importedByBrowser(), BROWSER_HINT)]));
    const context = { addWatchFile: (path: string) => loader.addDependency(path), meta: { watchMode } };
    const { module, diagnostics, logLevel } = await watch.add(context, spec, specs.build(spec));
    for (const warning of warningsToShow(diagnostics, logLevel))
      loader.emitWarning(withoutStack(new Error(formatDiagnostic(warning))));
    if (!module) throw withoutStack(new SipError(diagnostics));
    for (const [name, bytes] of nativeFilesOf([module])) loader.emitFile(name, bytes);
    return specs.facadeOf(module);
  }

  function load(this: UnpluginBuildContext, id: string): string | Promise<string> {
    const native = this.getNativeBuildContext?.() as unknown as { loaderContext: Loader };
    const loader = native.loaderContext;
    // Our own cache knows all that the result depends on, and the bundler's does not.
    loader.cacheable(false);
    const glued = specs.moduleOfGlue(id);
    return glued ? specs.glueOf(glued, bundledAddonLinks(glued)) : loadSpec(loader, loader.resourcePath);
  }

  function setUp(compiler: Compiler): void {
    specs.folder = compiler.context;
    declareLocators(compiler);
    compiler.hooks.watchClose.tap(PLUGIN_NAME, () => watch.close());
  }

  return {
    name: PLUGIN_NAME,
    enforce: "pre",
    load: { filter: { id: [SPEC_ID, GLUE_ID] }, handler: load },
    webpack: setUp,
    rspack: (compiler) => setUp(compiler as unknown as Compiler),
  };
}
