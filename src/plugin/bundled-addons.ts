import type { Plugin } from "rollup";
import { diagnosticFor, SipError } from "../build/failure.ts";
import type { BuiltModule } from "../build/module.ts";
import { nativeFilesOf } from "../build/output/native-files.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import { locateDeclaration } from "./locate.ts";
import type { Specs } from "./specs.ts";

/** Output hooks that put addons at the top of the output folder, under their own names, and let chunks find them. */
export function bundledAddonHooks(specs: Specs): Pick<Plugin, "renderChunk" | "generateBundle"> {
  const modulesIn = (ids: readonly string[]): BuiltModule[] => ids.flatMap((id) => specs.moduleOfGlue(id) ?? []);
  return {
    renderChunk(code, { moduleIds, fileName }, { format }) {
      const [module] = modulesIn(moduleIds);
      if (!module) return null;
      if (format !== "es" && format !== "cjs") {
        const hint = 'A native addon runs on Node only. Use the format "es" or "cjs".';
        throw new SipError([
          diagnosticFor(module.location.spec, problems.unsupportedSetting(`the format "${format}"`), hint),
        ]);
      }
      return { code: code + locateDeclaration(fileName, format === "es"), map: null };
    },
    generateBundle: {
      // After Vite has dropped the assets of a server build.
      order: "post",
      handler(_, bundle) {
        const ids = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
        for (const [fileName, source] of nativeFilesOf(modulesIn(ids))) {
          if (!(fileName in bundle)) this.emitFile({ type: "asset", fileName, source });
        }
      },
    },
  };
}
