import { dirname, resolve } from "node:path";
import type { Plugin } from "rollup";
import { diagnosticFor, SipError } from "../build/failure.ts";
import { detachFromPrograms } from "../build/files/io.ts";
import type { BuiltModule } from "../build/module.ts";
import { nativeFilesOf, nativeNamesOf } from "../build/output/native-files.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import { locateDeclaration } from "./locate.ts";
import type { Specs } from "./specs.ts";

/** Output hooks that put addons at the top of the output folder, under their own names, and let chunks find them. */
export function bundledAddonHooks(specs: Specs): Pick<Plugin, "renderChunk" | "generateBundle"> {
  const modulesIn = (ids: readonly string[]): BuiltModule[] => ids.flatMap((id) => specs.moduleOfGlue(id) ?? []);
  const emittedIn = (ids: readonly string[]): BuiltModule[] => modulesIn(ids).filter((each) => !specs.embeds(each));
  return {
    renderChunk: {
      // After plugins that rewrite `import.meta.url`, as Nitro's does.
      order: "post",
      handler(code, { moduleIds, fileName }, { format }) {
        const [module] = modulesIn(moduleIds);
        if (module && format !== "es" && format !== "cjs") {
          const hint = 'A native addon runs on Node only. Use the format "es" or "cjs".';
          throw new SipError([
            diagnosticFor(module.location.spec, problems.unsupportedSetting(`the format "${format}"`), hint),
          ]);
        }
        const names = emittedIn(moduleIds).flatMap(nativeNamesOf);
        return names.length > 0
          ? { code: code + locateDeclaration(fileName, names, format === "es"), map: null }
          : null;
      },
    },
    generateBundle: {
      // After Vite has dropped the assets of a server build.
      order: "post",
      handler({ dir, file = "" }, bundle, isWrite) {
        const ids = Object.values(bundle).flatMap((output) => (output.type === "chunk" ? output.moduleIds : []));
        for (const [fileName, source] of nativeFilesOf(emittedIn(ids))) {
          if (fileName in bundle) continue;
          if (isWrite) detachFromPrograms(resolve(dir ?? dirname(file), fileName));
          this.emitFile({ type: "asset", fileName, source });
        }
      },
    },
  };
}
