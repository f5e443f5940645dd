import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { digestOf, digestOfValues } from "./files/digest.ts";
import { filesBelow } from "./files/io.ts";

const require = createRequire(import.meta.url);
const manifestOf = (name: string): string => require.resolve(`${name}/package.json`);
export const folderOf = (name: string): string => dirname(manifestOf(name));

const packageRoot = folderOf("unplugin-sip");
export const nativeRuntimeDir: string = join(packageRoot, "native-runtime");
export const runtimeScript: string = join(packageRoot, "dist", "runtime.js");
export const commonJsRuntimeScript: string = join(packageRoot, "dist", "runtime.cjs");
export const builderScript: string = join(packageRoot, "dist", "builder.js");
export const turbopackLoaderScript: string = join(packageRoot, "dist", "turbopack-loader.js");
export const runtimeTypes: string = join(packageRoot, "dist", "runtime.d.ts");

export function ownIncludeDirs(): string[] {
  return [join(nativeRuntimeDir, "include"), join(folderOf("node-api-headers"), "include"), folderOf("node-addon-api")];
}

export const prebuiltLoaderScript: string = join(packageRoot, "dist", "prebuilt-loader.js");

/** Lists Node-API's functions, in the form from which Windows makes an import library. */
export function nodeApiDefinitions(): string {
  return join(folderOf("node-api-headers"), "def", "node_api.def");
}

export function delayLoadHook(): string {
  return join(folderOf("cmake-js"), "lib", "cpp", "win_delay_load_hook.cc");
}

export function versionOf(packageName: string): string {
  return JSON.parse(readFileSync(manifestOf(packageName), "utf8")).version;
}

function digestOfFolder(folder: string): string {
  const files = filesBelow(folder).filter((path) => !path.endsWith(".d.ts"));
  return digestOfValues(files.map((path) => [relative(folder, path), digestOf(readFileSync(path))]));
}

export interface OwnDigests {
  readonly generator: string;
  readonly nativeRuntime: string;
}

let digests: OwnDigests | undefined;

/** Taken from content and not the version number, so that a patched or git-installed copy gets no stale builds. */
export function ownDigests(): OwnDigests {
  digests ??= {
    generator: digestOfFolder(join(packageRoot, import.meta.url.endsWith(".ts") ? "src" : "dist")),
    nativeRuntime: digestOfValues(
      digestOfFolder(nativeRuntimeDir),
      ["node-api-headers", "node-addon-api", "cmake-js"].map(versionOf),
    ),
  };
  return digests;
}
