import type { PluginContext } from "rollup";
import type { UnpluginOptions } from "unplugin";
import type { Options } from "../build/options/types.ts";
import { bundledAddonHooks } from "./bundled-addons.ts";
import { BundlerWatch } from "./bundler-watch.ts";
import { rollupLikeHooks } from "./rollup-like.ts";
import { Specs } from "./specs.ts";

/** Serves Rollup and Rolldown. */
export function rollupPlugin(options?: Options, folder: string = process.cwd()): UnpluginOptions {
  const specs = new Specs(options);
  specs.folder = folder;
  const watch = new BundlerWatch();
  const hooks = rollupLikeHooks<PluginContext>(specs, {
    build: (context, spec) => watch.add(context, spec, specs.build(spec)),
    isServing: () => false,
  });
  const own = { ...bundledAddonHooks(specs), closeWatcher: () => watch.close() };
  return { ...hooks, rollup: own, rolldown: own as UnpluginOptions["rolldown"] };
}
