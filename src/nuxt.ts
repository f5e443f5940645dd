import { isAbsolute } from "node:path";
import { createRollupPlugin, createVitePlugin } from "unplugin";
import type { Options } from "./build/options/types.ts";
import { dependenciesWithSpecs } from "./plugin/dependencies.ts";
import { PLUGIN_NAME } from "./plugin/ids.ts";
import { requirable } from "./plugin/requirable.ts";
import { rollupPlugin } from "./plugin/rollup.ts";
import { vitePlugin } from "./plugin/vite.ts";

interface HasPlugins {
  plugins?: unknown;
}

interface NitroConfig {
  rollupConfig?: HasPlugins;
  externals?: { inline?: unknown[] };
}

/** The part of Nuxt that is used here, so that its types need not be installed. */
interface Nuxt {
  readonly options: { readonly rootDir: string; readonly sip?: Options; readonly vite: HasPlugins };
  hook(name: "nitro:config", listener: (config: NitroConfig) => void): unknown;
}

function addPlugin(config: HasPlugins, plugin: unknown): void {
  config.plugins = [plugin, config.plugins ?? []].flat();
}

/** Vite builds the pages, and Nitro's own bundler the server's routes. */
function sipModule(inlineOptions: Options, nuxt: Nuxt): void {
  const { rootDir } = nuxt.options;
  const options = { ...nuxt.options.sip, ...inlineOptions };
  addPlugin(nuxt.options.vite, createVitePlugin(() => vitePlugin(options, rootDir))());
  nuxt.hook("nitro:config", (config) => {
    config.rollupConfig ??= {};
    addPlugin(config.rollupConfig, createRollupPlugin(() => rollupPlugin(options, rootDir))());
    // Nitro leaves dependencies to Node, which cannot import a spec. In development it leaves the workspace's own too.
    const isOwn = (id: string): boolean => isAbsolute(id) && !id.includes("node_modules");
    const inline = [...(config.externals?.inline ?? []), ...dependenciesWithSpecs(rootDir), isOwn];
    config.externals = { ...config.externals, inline };
  });
}

const SipModule = requirable(
  Object.assign(sipModule, { getMeta: async () => ({ name: PLUGIN_NAME, configKey: "sip" }) }),
);

export { SipModule as default, SipModule as "module.exports" };
