import { createVitePlugin } from "unplugin";
import type { Plugin } from "vite";
import type { Options } from "./build/options/types.ts";
import { requirable } from "./plugin/requirable.ts";
import { vitePlugin } from "./plugin/vite.ts";

const Sip = requirable(createVitePlugin((options?: Options) => vitePlugin(options))) as (options?: Options) => Plugin;

export { Sip as default, Sip as "module.exports" };
