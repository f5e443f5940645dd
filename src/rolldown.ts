import type { Plugin } from "rolldown";
import { createRolldownPlugin } from "unplugin";
import type { Options } from "./build/options/types.ts";
import { rollupPlugin } from "./plugin/rollup.ts";

const Sip = createRolldownPlugin(rollupPlugin) as (options?: Options) => Plugin;

export default Sip;
