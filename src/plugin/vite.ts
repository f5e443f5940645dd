import { resolve } from "node:path";
import type { UnpluginOptions } from "unplugin";
import type { Environment, Plugin, Rollup } from "vite";
import { diagnosticFor } from "../build/failure.ts";
import type { Options } from "../build/options/types.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import { bundledAddonHooks } from "./bundled-addons.ts";
import { BundlerWatch } from "./bundler-watch.ts";
import { dependenciesWithSpecs } from "./dependencies.ts";
import { bundledAddonLinks } from "./locate.ts";
import { rollupLikeHooks, toBundlerError } from "./rollup-like.ts";
import { Specs } from "./specs.ts";
import { DevBuilds } from "./vite-dev.ts";

const BROWSER_HINT =
  "Import it from server code and let the page call that. To build for Node, set `build.ssr` or run `vite build --ssr`.";

interface VitestConfig {
  readonly test?: { readonly browser?: { readonly enabled?: boolean } };
}

function targetsBrowser(environment: Environment): boolean {
  const config = environment.getTopLevelConfig();
  if (environment.config.consumer === "server") return environment.name === "ssr" && config.ssr.target === "webworker";
  // Vitest transforms tests that use jsdom or happy-dom as client code, and runs them on Node.
  const isVitest = config.plugins.some(({ name }) => name.startsWith("vitest"));
  return !isVitest || (config as VitestConfig).test?.browser?.enabled === true;
}

export function vitePlugin(options?: Options): UnpluginOptions {
  const specs = new Specs(options);
  const watch = new BundlerWatch();
  let devBuilds: DevBuilds | undefined;
  const hooks = rollupLikeHooks<Rollup.PluginContext>(specs, {
    async build(context, spec) {
      const { environment } = context;
      if (targetsBrowser(environment))
        throw toBundlerError([diagnosticFor(spec, problems.importedByBrowser(), BROWSER_HINT)]);
      if (environment.mode === "build") return watch.add(context, spec, specs.build(spec));
      return (devBuilds ?? specs).build(spec);
    },
    addonLinks: (module, { environment }) =>
      environment.mode === "build" ? bundledAddonLinks(module) : { addon: JSON.stringify(module.addonPath) },
  });
  const vite: Partial<Plugin> = {
    ...(bundledAddonHooks(specs) as Partial<Plugin>),
    closeWatcher: () => watch.close(),
    config: ({ root = "." }) => ({ ssr: { noExternal: dependenciesWithSpecs(resolve(root)) } }),
    configResolved({ root }) {
      specs.folder = root;
    },
    configureServer(server) {
      devBuilds?.close();
      devBuilds = new DevBuilds(specs, server);
    },
    async closeBundle() {
      // A server that restarts closes the old environments after it has made the new ones.
      if (this.environment.mode === "dev") await devBuilds?.closeIfOwnerOf(this.environment);
    },
  };
  return { ...hooks, vite };
}
