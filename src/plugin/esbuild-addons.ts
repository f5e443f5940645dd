// esbuild's `file` loader copies an addon and gives its path from the chunk, whatever the layout of the output.
import { dirname, join, resolve } from "node:path";
import type { BuildOptions, BuildResult } from "esbuild";
import { escapePath, globSync } from "tinyglobby";
import { digestOf } from "../build/files/digest.ts";
import { detachFromPrograms, readIfPresent, writeIfChanged } from "../build/files/io.ts";
import { routeUrl } from "../build/files/paths.ts";
import type { BuiltModule } from "../build/module.ts";
import { linksBy } from "../build/output/glue.ts";
import { nativeFilesOf } from "../build/output/native-files.ts";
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

export function addonLinks(module: BuiltModule, { format, platform, publicPath }: BuildOptions): AddonLinks {
  const isEsm = format ? format === "esm" : platform === "neutral";
  const prelude = `import __sipAddonFile from "${ADDON_NAMESPACE}:${module.addonName}";`;
  const fromAddon = (name: string, spell: (route: string) => string): string =>
    name === module.addonName ? "" : ` + ${JSON.stringify(`/${spell(`../${name}`)}`)}`;
  if (publicPath) {
    const links = linksBy(module, (name) => `__sipJoin(__sipFind()${fromAddon(name, String)})`);
    return { ...links, prelude: `${prelude}\n${searchUpwards(publicPath, isEsm)}` };
  }
  const locate = (name: string): string =>
    isEsm
      ? `new URL(__sipAddonFile${fromAddon(name, routeUrl)}, import.meta.url).href`
      : `require("node:path").join(__dirname, __sipAddonFile${fromAddon(name, String)})`;
  return { ...linksBy(module, locate), prelude };
}

/** esbuild does not say beforehand where it will write an addon, but an earlier copy there has the same bytes. */
export function detachEarlierCopies(addon: Buffer, options: BuildOptions, workingDir: string): void {
  const { outdir, outfile, write = true, assetNames = "[name]-[hash]" } = options;
  if (!write || (outdir ?? outfile) === undefined) return;
  const cwd = resolve(workingDir, outdir ?? dirname(outfile ?? ""));
  const pattern = assetNames.replace(/\[dir\]|(?:\[(?:name|hash|ext)\])+|[^[]+/g, (part) =>
    part === "[dir]" ? "**" : part.startsWith("[") ? "*" : escapePath(part),
  );
  for (const path of globSync(`${pattern}.node`, { cwd, absolute: true, dot: true }))
    if (readIfPresent(path)?.equals(addon)) detachFromPrograms(path);
}

/** Shared libraries must keep their names, which `assetNames` would change, so they are put beside the addons here. */
export function addLibraries(result: BuildResult, modules: ReadonlyMap<string, BuiltModule>, workingDir: string): void {
  for (const [output, { inputs }] of Object.entries(result.metafile?.outputs ?? {})) {
    const module =
      output.endsWith(".node") && modules.get(Object.keys(inputs)[0]?.replace(`${ADDON_NAMESPACE}:`, "") ?? "");
    for (const [name, contents] of module ? nativeFilesOf([module]) : []) {
      if (name.endsWith(".node")) continue;
      const path = join(dirname(resolve(workingDir, output)), name);
      if (!result.outputFiles) writeIfChanged(path, contents);
      else result.outputFiles.push({ path, contents, hash: digestOf(contents), text: "" });
    }
  }
}
