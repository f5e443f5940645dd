import { createVitePlugin } from "unplugin";
import type { Plugin } from "vite";
import type { Options } from "./build/options/types.ts";
import { vitePlugin } from "./plugin/vite.ts";

const Sip = createVitePlugin(vitePlugin) as (options?: Options) => Plugin;

export default Sip;
