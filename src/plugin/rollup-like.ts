import type { UnpluginOptions } from "unplugin";
import type { ErrorPayload } from "vite";
import type { Outcome } from "../build/build-spec.ts";
import { isError, SipError } from "../build/failure.ts";
import { warningsToShow } from "../build/log.ts";
import type { BuiltModule } from "../build/module.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";
import type { AddonLinks } from "../emit/output.ts";
import { GLUE_ID, PLUGIN_NAME, RUNTIME_ID, SPEC_ID, type Specs } from "./specs.ts";

const RUNTIME_MODULE = "\0unplugin-sip-runtime";

export interface RollupLikeHost<Context> {
  /** Builds a spec and arranges for its inputs to be watched. */
  build(context: Context, spec: string): Promise<Outcome>;
  addonLinks(module: BuiltModule, context: Context): AddonLinks;
}

/** With the place of the first error where Rollup's log and Vite's overlay look for it. */
export function toBundlerError(diagnostics: Outcome["diagnostics"]): Error & Pick<ErrorPayload["err"], "id" | "loc"> {
  const error = new SipError(diagnostics);
  const { file, line = 1, column = 1 } = diagnostics.find(isError) ?? {};
  // A frame that is set keeps Vite from making one out of the wrong file, and our own stack tells the user nothing.
  return Object.assign(error, { id: file, loc: { file, line, column }, frame: " ", stack: error.message });
}

/** The hooks that every host with Rollup's plugin interface shares. */
export function rollupLikeHooks<Context>(specs: Specs, host: RollupLikeHost<Context>): UnpluginOptions {
  return {
    name: PLUGIN_NAME,
    enforce: "pre",
    resolveId: {
      filter: { id: new RegExp(`${GLUE_ID.source}|${RUNTIME_ID.source}|^node:`) },
      handler(id, importer) {
        if (RUNTIME_ID.test(id)) return RUNTIME_MODULE;
        if (GLUE_ID.test(id)) return id;
        return importer === RUNTIME_MODULE ? { id, external: true } : undefined;
      },
    },
    load: {
      filter: { id: [SPEC_ID, GLUE_ID, /unplugin-sip-runtime$/] },
      async handler(id) {
        if (id === RUNTIME_MODULE) return specs.runtime();
        const glued = specs.moduleOfGlue(id);
        if (glued) return specs.glueOf(glued, host.addonLinks(glued, this as Context));
        if (!SPEC_ID.test(id) || id.startsWith("\0")) return undefined;
        const { module, diagnostics, logLevel } = await host.build(this as Context, id);
        for (const warning of warningsToShow(diagnostics, logLevel)) this.warn(formatDiagnostic(warning));
        if (!module) throw toBundlerError(diagnostics);
        return specs.facadeOf(module);
      },
    },
  };
}
