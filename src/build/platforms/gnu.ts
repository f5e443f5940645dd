// What GCC and Clang have in common on every system.
import { dirname } from "node:path";
import { isLibraryPath } from "../options/layer.ts";
import type { Linkage, Platform } from "./platform.ts";

export const gnuCompiler: Pick<Platform, "standard" | "hideFolder" | "quoteArgument"> = {
  standard: (std) => [`-std=${std}`],
  hideFolder: (folder, replacement) => [`-fmacro-prefix-map=${folder}=${replacement}`],
  quoteArgument: (arg) => `"${arg.replace(/[\\"]/g, "\\$&")}"`,
};

/** `-Wl,` would split these at commas. */
export function toLinker(...args: string[]): string[] {
  return args.flatMap((arg) => ["-Xlinker", arg]);
}

export function libraryFlags({ libraries, packageFlags }: Linkage): string[] {
  return [...libraries.map((library) => (isLibraryPath(library) ? library : `-l${library}`)), ...packageFlags];
}

/** Where libraries are looked for, when linking and when loading. */
export function searchFlags({ libraries, libraryDirs, packageFlags }: Linkage): string[] {
  const byPath = libraries.filter((library) => isLibraryPath(library) && !/\.[ao]$/.test(library)).map(dirname);
  const byPackage = packageFlags.filter((flag) => flag.startsWith("-L")).map((flag) => flag.slice(2));
  return [
    ...libraryDirs.map((folder) => `-L${folder}`),
    ...[...new Set([...libraryDirs, ...byPath, ...byPackage])].flatMap((folder) => toLinker("-rpath", folder)),
  ];
}
