import { createWebpackPlugin } from "unplugin";
import type { WebpackPluginInstance } from "webpack";
import type { Options } from "./build/options/types.ts";
import { requirable } from "./plugin/requirable.ts";
import { webpackPlugin } from "./plugin/webpack.ts";

const Sip = requirable(createWebpackPlugin((options?: Options) => webpackPlugin(options))) as (
  options?: Options,
) => WebpackPluginInstance;

export { Sip as default, Sip as "module.exports" };
