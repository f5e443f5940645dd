import type { RspackPluginInstance } from "@rspack/core";
import { createRspackPlugin } from "unplugin";
import type { Options } from "./build/options/types.ts";
import { requirable } from "./plugin/requirable.ts";
import { webpackPlugin } from "./plugin/webpack.ts";

const Sip = requirable(createRspackPlugin((options?: Options) => webpackPlugin(options))) as (
  options?: Options,
) => RspackPluginInstance;

export { Sip as default, Sip as "module.exports" };
