import type { Plugin } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import type { Options } from "./build/options/types.ts";
import { esbuildPlugin } from "./plugin/esbuild.ts";
import { requirable } from "./plugin/requirable.ts";

const Sip: (options?: Options) => Plugin = requirable(createEsbuildPlugin<Options | undefined, false>(esbuildPlugin));

export { Sip as default, Sip as "module.exports" };
