// The hooks for a Node without `registerHooks`. They run on a thread of their own.
import type { LoadHook } from "node:module";
import { isSpecUrl } from "./ids.ts";
import { scriptFor } from "./scripts.ts";

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!isSpecUrl(url)) return nextLoad(url, context);
  const source = await scriptFor({ spec: url, options: {}, folder: process.cwd() });
  return { format: "module", source, shortCircuit: true };
};
