import type { Plugin } from "rolldown";
import { createRolldownPlugin } from "unplugin";
import type { Options } from "./build/options/types.ts";
import { requirable } from "./plugin/requirable.ts";
import { rollupPlugin } from "./plugin/rollup.ts";

const Sip = requirable(createRolldownPlugin((options?: Options) => rollupPlugin(options))) as (
  options?: Options,
) => Plugin;

export { Sip as default, Sip as "module.exports" };
