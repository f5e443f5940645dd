// esbuild's `file` loader copies an addon and gives its path from the chunk, whatever the layout of the output.
import { dirname, join, resolve } from "node:path";
import type { BuildOptions, BuildResult } from "esbuild";
import { digestOf } from "../build/files/digest.ts";
import { writeIfChanged } from "../build/files/io.ts";
import type { BuiltModule } from "../build/module.ts";
import { libraryFilesOf } from "../build/output/native-files.ts";
import type { AddonLinks } from "../emit/output.ts";

export const ADDON_NAMESPACE = "sip-addon";

/** With `publicPath`, the path is from the top of the output instead. That is the chunk's folder, or one above it. */
function searchUpwards(publicPath: string, isEsm: boolean): string {
  return `import { existsSync as __sipExists } from "node:fs";
import { dirname as __sipParent, join as __sipJoin } from "node:path";
${isEsm ? 'import { fileURLToPath as __sipPath } from "node:url";' : ""}
function __sipFind(folder = ${isEsm ? "__sipParent(__sipPath(import.meta.url))" : "__dirname"}) {
  const path = __sipJoin(folder, __sipAddonFile.slice(${publicPath.length}));
  return __sipExists(path) || folder === __sipParent(folder) ? path : __sipFind(__sipParent(folder));
}`;
}

export function addonLinks({ addonName }: BuiltModule, { format, platform, publicPath }: BuildOptions): AddonLinks {
  const isEsm = format ? format === "esm" : platform === "neutral";
  const prelude = `import __sipAddonFile from "${ADDON_NAMESPACE}:${addonName}";`;
  if (publicPath) return { prelude: `${prelude}\n${searchUpwards(publicPath, isEsm)}`, addon: "__sipFind()" };
  return {
    prelude,
    addon: isEsm ? "new URL(__sipAddonFile, import.meta.url).href" : '__dirname + "/" + __sipAddonFile',
  };
}

/** Shared libraries must keep their names, which `assetNames` would change, so they are put beside the addons here. */
export function addLibraries(result: BuildResult, modules: ReadonlyMap<string, BuiltModule>, workingDir: string): void {
  for (const [output, { inputs }] of Object.entries(result.metafile?.outputs ?? {})) {
    const module =
      output.endsWith(".node") && modules.get(Object.keys(inputs)[0]?.replace(`${ADDON_NAMESPACE}:`, "") ?? "");
    for (const [name, contents] of module ? libraryFilesOf([module]) : []) {
      const path = join(dirname(resolve(workingDir, output)), name);
      if (!result.outputFiles) writeIfChanged(path, contents);
      else result.outputFiles.push({ path, contents, hash: digestOf(contents), text: "" });
    }
  }
}
