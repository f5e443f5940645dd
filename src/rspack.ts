import type { RspackPluginInstance } from "@rspack/core";
import { createRspackPlugin } from "unplugin";
import type { Options } from "./build/options/types.ts";
import { webpackPlugin } from "./plugin/webpack.ts";

const Sip = createRspackPlugin(webpackPlugin) as (options?: Options) => RspackPluginInstance;

// The second name is what `require()` gives, as a configuration in CommonJS expects.
export { Sip as default, Sip as "module.exports" };
