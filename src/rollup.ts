import type { Plugin } from "rollup";
import { createRollupPlugin } from "unplugin";
import type { Options } from "./build/options/types.ts";
import { rollupPlugin } from "./plugin/rollup.ts";

const Sip = createRollupPlugin(rollupPlugin) as (options?: Options) => Plugin;

export default Sip;
