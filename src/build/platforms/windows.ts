import { isLibraryPath } from "../options/layer.ts";
import type { Platform } from "./platform.ts";

/** MSVC has no mode older than C++14 or C11, and calls every draft "latest". */
function standard(std: string): string[] {
  const year = std.slice(-2);
  if (!std.includes("++")) return ["11", "17"].includes(year) ? [`/std:c${year}`] : [];
  if (["14", "17", "20"].includes(year)) return [`/std:c++${year}`];
  return [year.startsWith("2") ? "/std:c++latest" : "/std:c++14"];
}

/** MSVC, and clang-cl. */
export const windows: Platform = {
  name: "windows",
  // A DLL shares only what its headers mark with `dllexport` and `dllimport`.
  linksAddons: false,
  standard,
  hideFolder: () => [],
  leadingLinkFlags: () => ["/INCREMENTAL:NO"],
  trailingLinkFlags: ({ libraries, libraryDirs, ldflags, packageFlags }) => [
    ...libraryDirs.map((folder) => `/LIBPATH:${folder}`),
    ...ldflags,
    ...libraries.map((library) => (isLibraryPath(library) ? library : `${library}.lib`)),
    ...packageFlags.map((flag) => flag.replace(/^-L/, "/LIBPATH:").replace(/^-l(.+)/, "$1.lib")),
  ],
  libraryFiles: (name) => [`${name}.lib`],
  // A backslash is special only before a quote.
  quoteArgument: (arg) => `"${arg.replace(/(\\*)"/g, '$1$1\\"').replace(/\\+$/, "$&$&")}"`,
};
