import { createWebpackPlugin } from "unplugin";
import type { WebpackPluginInstance } from "webpack";
import type { Options } from "./build/options/types.ts";
import { webpackPlugin } from "./plugin/webpack.ts";

const Sip = createWebpackPlugin(webpackPlugin) as (options?: Options) => WebpackPluginInstance;

// The second name is what `require()` gives, as a configuration in CommonJS expects.
export { Sip as default, Sip as "module.exports" };
