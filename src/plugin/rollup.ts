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
  // No filter of Rollup 5 matches an id that starts with `\0`.
  const load = { handler: hooks.load.handler };
  return {
    ...hooks,
    rollup: { ...own, load } as UnpluginOptions["rollup"],
    rolldown: own as UnpluginOptions["rolldown"],
  };
}
