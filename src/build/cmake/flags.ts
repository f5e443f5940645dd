import { dirname } from "node:path";
import { ownIncludeDirs } from "../installation.ts";
import { isLibraryPath } from "../options/layer.ts";
import type { NativeSettings } from "../options/settings.ts";
import type { PackageFlags } from "../toolchain/pkg-config.ts";

export const usesElf: boolean = process.platform !== "darwin" && process.platform !== "win32";

const GENERATED_CODE_STANDARD = 17;

/** What the native runtime and generated code are both compiled with. */
export function bindingFlags(): string[] {
  return ["-DNAPI_VERSION=8", "-DNAPI_CPP_EXCEPTIONS", ...ownIncludeDirs().map((folder) => `-I${folder}`)];
}

/** The user's flags that change the layout of standard types, on which the runtime has to agree. */
export function abiFlags({ cxxflags, defines }: NativeSettings): string[] {
  const isAbi = (flag: string): boolean => /^-(stdlib=|D_GLIBCXX_(USE_CXX11_ABI|DEBUG)|D_LIBCPP_ABI)/.test(flag);
  return [...defineFlags(defines), ...cxxflags].filter(isAbi);
}

function defineFlags(defines: NativeSettings["defines"]): string[] {
  return Object.entries(defines).map(
    ([name, value]) => `-D${name}=${typeof value === "boolean" ? Number(value) : value}`,
  );
}

function isOlderThanGeneratedCode(std: string): boolean {
  const year = std.slice(-2);
  return year === "98" || Number.parseInt(year.replace("z", "7").replace(/[a-y]/, "0"), 10) < GENERATED_CODE_STANDARD;
}

export interface CompileFlags {
  readonly generated: readonly string[];
  readonly cxx: readonly string[];
  readonly c: readonly string[];
}

export function compileFlags(native: NativeSettings, packages: PackageFlags, isCModule: boolean): CompileFlags {
  const { std, cflags, cxxflags } = native;
  const common = [
    ...native.includeDirs.map((folder) => `-I${folder}`),
    ...packages.compile,
    ...defineFlags(native.defines),
  ];
  const cxxStd = std?.includes("++") ? [`-std=${std}`] : [];
  const cStd = std && !std.includes("++") ? [`-std=${std}`] : [];
  // A C module's headers are read by generated C++, and must look the same there.
  const preprocessor = cflags.filter(
    (flag, index) =>
      /^-([DUI]|isystem|iquote|include)/.test(flag) ||
      /^-([DUI]|isystem|iquote|include)$/.test(cflags[index - 1] ?? ""),
  );
  const isTooOld = (flag: string): boolean => flag.startsWith("-std=") && isOlderThanGeneratedCode(flag);
  const generated = [...(isCModule ? preprocessor : []), ...cxxStd, ...cxxflags].filter((flag) => !isTooOld(flag));
  return {
    generated: [...bindingFlags(), ...common, ...generated],
    cxx: [...common, ...bindingFlags(), ...cxxStd, ...cxxflags],
    c: [...common, ...cStd, ...cflags],
  };
}

/** `-Wl,` would split these at commas. */
const toLinker = (...args: string[]): string[] => args.flatMap((arg) => ["-Xlinker", arg]);

export interface ImportedAddon {
  readonly path: string;
  readonly soname: string;
}

/** The flags that stand before the objects and libraries. */
export function leadingLinkFlags(soname: string, imports: readonly ImportedAddon[]): string[] {
  // The trace lists the libraries that the cache key has to cover.
  if (!usesElf) return toLinker("-t", "-dead_strip");
  return [
    ...toLinker("--trace", "--gc-sections", "-soname", soname),
    // Node-API's own symbols are undefined until load time, so all are reported as warnings and sorted out later.
    ...toLinker("-z", "defs", "--warn-unresolved-symbols"),
    // Binds an addon to itself, and not to a symbol of the same name in Node. An importer's variables stay open to
    // its imports, which are searched first as auxiliary libraries: that is what shares statics defined in headers.
    ...toLinker(imports.length === 0 ? "-Bsymbolic" : "-Bsymbolic-functions"),
    ...imports.flatMap(({ path, soname }) => [...toLinker("--no-as-needed", `--auxiliary=${soname}`), path]),
    ...toLinker("--as-needed", "-rpath", "$ORIGIN"),
  ];
}

export function trailingLinkFlags(native: NativeSettings, packages: PackageFlags): string[] {
  const libraries = [
    ...native.libraries.map((library) => (isLibraryPath(library) ? library : `-l${library}`)),
    ...packages.link,
  ];
  return [
    ...native.libraryDirs.map((folder) => `-L${folder}`),
    ...sharedLibraryFolders(native, packages).flatMap((folder) => toLinker("-rpath", folder)),
    ...native.ldflags,
    // In a group, static libraries may be listed in any order.
    ...(usesElf && libraries.length > 0
      ? [...toLinker("--start-group"), ...libraries, ...toLinker("--end-group")]
      : libraries),
  ];
}

function sharedLibraryFolders(native: NativeSettings, packages: PackageFlags): string[] {
  const byPath = native.libraries.filter((library) => isLibraryPath(library) && !/\.[ao]$/.test(library)).map(dirname);
  const byPackage = packages.link.filter((flag) => flag.startsWith("-L")).map((flag) => flag.slice(2));
  return [...new Set([...native.libraryDirs, ...byPath, ...byPackage])];
}
