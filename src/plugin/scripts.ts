// The script that stands for a spec in a host that runs code where it was built.
import { pathToFileURL } from "node:url";
import { requireModule } from "../build/api.ts";
import { commonJsRuntimeScript, runtimeScript } from "../build/installation.ts";
import type { HostOptions } from "../build/options/settings.ts";
import { importableUrlOf } from "../build/output/cached-script.ts";
import { cacheLinks, printGlueWithImports } from "../build/output/glue.ts";
import type { ScriptFormat } from "../emit/js/script.ts";
import { facadeFor } from "./ids.ts";

export interface ScriptRequest extends HostOptions {
  readonly spec: string;
  /** Asks for the code itself, and not for a module that imports it from the cache. */
  readonly inline?: ScriptFormat;
}

export async function scriptFor({ spec, inline, ...host }: ScriptRequest): Promise<string> {
  const module = await requireModule(spec, host);
  if (!inline) return facadeFor(importableUrlOf(module));
  const runtime = inline === "esm" ? pathToFileURL(runtimeScript).href : commonJsRuntimeScript;
  return printGlueWithImports(module, cacheLinks, runtime, inline);
}
