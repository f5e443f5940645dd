// Node's module hooks. They run on a thread of their own, so a build blocks nothing.
import type { LoadHook } from "node:module";
import { pathToFileURL } from "node:url";
import { requireFiles } from "../build/api.ts";
import { facadeFor, SPEC_ID } from "./specs.ts";

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith("file:") || !SPEC_ID.test(new URL(url).pathname)) return nextLoad(url, context);
  const { module } = await requireFiles(url, {});
  return { format: "module", source: facadeFor(pathToFileURL(module).href), shortCircuit: true };
};
