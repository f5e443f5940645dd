import type { PluginContext } from "rollup";
import type { UnpluginOptions } from "unplugin";
import type { Options } from "../build/options/types.ts";
import { bundledAddonHooks, bundledAddonLinks } from "./bundled-addons.ts";
import { rollupLikeHooks } from "./rollup-like.ts";
import { RollupWatch } from "./rollup-watch.ts";
import { Specs } from "./specs.ts";

export function rollupPlugin(options?: Options): UnpluginOptions {
  const specs = new Specs(options);
  const watch = new RollupWatch();
  const hooks = rollupLikeHooks<PluginContext>(specs, {
    build: async (context, spec) => watch.add(context, spec, await specs.build(spec)),
    addonLinks: bundledAddonLinks,
  });
  return { ...hooks, rollup: { ...bundledAddonHooks(specs), closeWatcher: () => watch.close() } };
}
