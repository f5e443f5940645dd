import { resolve } from "node:path";
import type { UnpluginOptions } from "unplugin";
import type { Plugin, ResolvedConfig, Rollup } from "vite";
import { diagnosticFor } from "../build/failure.ts";
import type { Options } from "../build/options/types.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import { bundledAddonHooks } from "./bundled-addons.ts";
import { BundlerWatch } from "./bundler-watch.ts";
import { dependenciesWithSpecs } from "./dependencies.ts";
import { rollupLikeHooks, toBundlerError } from "./rollup-like.ts";
import { Specs } from "./specs.ts";
import { isDrivenByFramework, targetsBrowser } from "./vite-destination.ts";
import { DevBuilds } from "./vite-dev.ts";
import { keepOutOfVitestCache } from "./vitest.ts";

const BROWSER_HINT =
  'Import it from server code and let the page call that. To build for Node, set `build.ssr`, or give a library a `build.target` such as "node20".';

/** Vite 5 has no environments. */
type Context = Omit<Rollup.PluginContext, "environment"> & Partial<Pick<Rollup.PluginContext, "environment">>;

/** The options' relative paths start from `folder`, or else from Vite's root. */
export function vitePlugin(options?: Options, folder?: string): UnpluginOptions {
  const specs = new Specs(options);
  const watch = new BundlerWatch();
  const devBuilds = new DevBuilds(specs);
  let root = ".";
  /** Absent when a framework hands its Vite plugins to a bundler of its own. */
  let latestConfig: ResolvedConfig | undefined;
  const configOf = ({ environment }: Context): ResolvedConfig | undefined =>
    environment?.getTopLevelConfig() ?? latestConfig;
  const isServing = (context: Context): boolean => configOf(context)?.command === "serve";

  const hooks = rollupLikeHooks<Context>(specs, {
    async build(context, spec, isSsr) {
      const config = configOf(context);
      if (config && targetsBrowser(config, context.environment, isSsr))
        throw toBundlerError([diagnosticFor(spec, problems.importedByBrowser(), BROWSER_HINT)]);
      return isServing(context) ? devBuilds.build(spec) : watch.add(context, spec, specs.build(spec));
    },
    isServing,
  });
  const vite: Partial<Plugin> & { configureVitest: typeof keepOutOfVitestCache } = {
    ...(bundledAddonHooks(specs) as Partial<Plugin>),
    closeWatcher: () => watch.close(),
    config(config) {
      root = resolve(config.root ?? ".");
      return { ssr: { noExternal: dependenciesWithSpecs(root) } };
    },
    configEnvironment(name, { consumer = name === "client" ? "client" : "server" }) {
      // `ssr.noExternal` serves one environment only.
      if (consumer === "server" && name !== "ssr") return { resolve: { noExternal: dependenciesWithSpecs(root) } };
    },
    configResolved(config) {
      latestConfig = config;
      specs.folder = folder ?? config.root;
      specs.embedsByDefault ||= isDrivenByFramework(config);
    },
    configureVitest: keepOutOfVitestCache,
    configureServer: (server) => devBuilds.serve(server),
    async closeBundle() {
      if (isServing(this)) await devBuilds.leave(configOf(this));
    },
  };
  return { ...hooks, vite };
}
