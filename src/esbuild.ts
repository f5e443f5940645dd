import type { Plugin } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import type { Options } from "./build/options/types.ts";
import { esbuildPlugin } from "./plugin/esbuild.ts";

const Sip: (options?: Options) => Plugin = createEsbuildPlugin<Options | undefined, false>(esbuildPlugin);

export default Sip;
