import type { UnpluginOptions } from "unplugin";
import type { ErrorPayload } from "vite";
import type { Outcome } from "../build/build-spec.ts";
import { isError, SipError } from "../build/failure.ts";
import { warningsToShow } from "../build/log.ts";
import { cacheLinks } from "../build/output/glue.ts";
import { bundledLoader } from "../build/prebuilt/bundling.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";
import { GLUE_ID, LOADER_ID, PLUGIN_NAME, RUNTIME_ID, RUNTIME_MODULE, SPEC_ID } from "./ids.ts";
import { emittedLinks } from "./locate.ts";
import type { Specs } from "./specs.ts";

export interface RollupLikeHost<Context> {
  /** Builds a spec and arranges for its inputs to be watched. */
  build(context: Context, spec: string, isSsr: boolean): Promise<Outcome>;
  /** The code is run where it is, and not bundled. */
  isServing(context: Context): boolean;
}

/** With the place of the first error where Rollup's log and Vite's overlay look for it. */
export function toBundlerError(diagnostics: Outcome["diagnostics"]): Error & Pick<ErrorPayload["err"], "id" | "loc"> {
  const error = new SipError(diagnostics);
  const { file, line = 1, column = 1 } = diagnostics.find(isError) ?? {};
  // A frame that is set keeps Vite from making one out of the wrong file, and our own stack tells the user nothing.
  return Object.assign(error, { id: file, loc: { file, line, column }, frame: " ", stack: error.message });
}

type Hooks = UnpluginOptions & { load: Extract<UnpluginOptions["load"], { handler: unknown }> };

/** The hooks that every host with Rollup's plugin interface shares. */
export function rollupLikeHooks<Context>(specs: Specs, host: RollupLikeHost<Context>): Hooks {
  return {
    name: PLUGIN_NAME,
    enforce: "pre",
    resolveId: {
      filter: { id: new RegExp(`${GLUE_ID.source}|${RUNTIME_ID.source}`) },
      handler: (id) => (RUNTIME_ID.test(id) ? RUNTIME_MODULE : id),
    },
    load: {
      filter: { id: [SPEC_ID, GLUE_ID, LOADER_ID, new RegExp(`^${RUNTIME_MODULE}$`)] },
      async handler(id, options?: { ssr?: boolean }) {
        if (id === RUNTIME_MODULE) return specs.runtime();
        const isServing = host.isServing(this as Context);
        if (LOADER_ID.test(id)) return isServing ? undefined : bundledLoader(id);
        const glued = specs.moduleOfGlue(id);
        if (glued) return isServing ? specs.glueOf(glued, cacheLinks(glued)) : specs.bundledGlueOf(glued, emittedLinks);
        if (!SPEC_ID.test(id) || id.startsWith("\0")) return undefined;
        const outcome = await host.build(this as Context, id, options?.ssr ?? false);
        const { module, diagnostics } = outcome;
        for (const warning of warningsToShow(outcome)) this.warn(formatDiagnostic(warning));
        if (!module) throw toBundlerError(diagnostics);
        return specs.facadeOf(module);
      },
    },
  };
}
