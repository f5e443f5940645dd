import { readFileSync } from "node:fs";
import { nodeApiDefinitions } from "../installation.ts";
import { gnuCompiler, libraryFlags, searchFlags, toLinker } from "./gnu.ts";
import type { Platform } from "./platform.ts";

/** Only these may stay undefined. `-undefined dynamic_lookup` would also let a missing function through. */
export function allowNodeApi(): string[] {
  const symbols = readFileSync(nodeApiDefinitions(), "utf8").match(/^(napi|node_api)_\w+/gm) ?? [];
  return symbols.map((symbol) => `-Wl,-U,_${symbol}`);
}

export const macos: Platform = {
  ...gnuCompiler,
  name: "macos",
  // Importers find an addon by a name that is written into it after linking, which would break its signature.
  linksAddons: false,
  leadingLinkFlags: () => [...toLinker("-t", "-dead_strip", "-rpath", "@loader_path"), ...allowNodeApi()],
  trailingLinkFlags: (linkage) => [...searchFlags(linkage), ...linkage.ldflags, ...libraryFlags(linkage)],
  libraryFiles: (name) => [`lib${name}.a`, `lib${name}.dylib`],
};
