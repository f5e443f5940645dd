import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type { Plugin } from "rollup";
import { diagnosticFor, SipError } from "../build/failure.ts";
import { type BuiltModule, withImports } from "../build/module.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import type { AddonLinks, Specs } from "./specs.ts";

/** Left undeclared until the chunk's place and format are known. */
const LOCATE = "__locateSipAddon";

export function bundledAddonLinks({ addonName }: BuiltModule): AddonLinks {
  return { addon: `${LOCATE}(${JSON.stringify(addonName)})` };
}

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
      const top = `${posix.relative(posix.dirname(`/${fileName}`), "/") || "."}/`;
      const location =
        format === "es"
          ? `new URL("${top}" + name, import.meta.url).href`
          : `require("node:path").join(__dirname, "${top}", name)`;
      // Hoisted from the end, where it leaves the source map as it is.
      return { code: `${code}\nfunction ${LOCATE}(name) { return ${location}; }\n`, map: null };
    },
    generateBundle: {
      // After Vite has dropped the assets of a server build.
      order: "post",
      handler(_, bundle) {
        const ids = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
        const addons = new Map(withImports(modulesIn(ids)).map(({ addonName, addonPath }) => [addonName, addonPath]));
        for (const [fileName, path] of addons) {
          if (!(fileName in bundle)) this.emitFile({ type: "asset", fileName, source: readFileSync(path) });
        }
      },
    },
  };
}
