import { ownIncludeDirs } from "../installation.ts";
import type { NativeSettings } from "../options/settings.ts";
import { hostPlatform } from "../platforms/index.ts";
import type { Linkage, Platform } from "../platforms/platform.ts";
import type { PackageFlags } from "../toolchain/pkg-config.ts";

const GENERATED_CODE_STANDARD = 17;

/** What the native runtime and generated code are both compiled with. */
export function bindingFlags(includeDirs: readonly string[] = ownIncludeDirs()): string[] {
  return ["-DNAPI_VERSION=8", "-DNAPI_CPP_EXCEPTIONS", ...includeDirs.map((folder) => `-I${folder}`)];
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

export function compileFlags(
  native: NativeSettings,
  packages: PackageFlags,
  isCModule: boolean,
  platform: Platform = hostPlatform,
  binding: readonly string[] = bindingFlags(),
): CompileFlags {
  const { std, cflags, cxxflags } = native;
  const common = [
    ...native.includeDirs.map((folder) => `-I${folder}`),
    ...packages.compile,
    ...defineFlags(native.defines),
  ];
  const cxxStd = std?.includes("++") ? platform.standard(std) : [];
  const cStd = std && !std.includes("++") ? platform.standard(std) : [];
  // A C module's headers are read by generated C++, and must look the same there.
  const preprocessor = cflags.filter(
    (flag, index) =>
      /^-([DUI]|isystem|iquote|include)/.test(flag) ||
      /^-([DUI]|isystem|iquote|include)$/.test(cflags[index - 1] ?? ""),
  );
  const isTooOld = (flag: string): boolean => /^[-/]std[=:](?!.*latest)/.test(flag) && isOlderThanGeneratedCode(flag);
  const generated = [...(isCModule ? preprocessor : []), ...cxxStd, ...cxxflags].filter((flag) => !isTooOld(flag));
  return {
    generated: [...binding, ...common, ...generated],
    cxx: [...common, ...binding, ...cxxStd, ...cxxflags],
    c: [...common, ...cStd, ...cflags],
  };
}

export function linkageOf(native: NativeSettings, packages: PackageFlags): Linkage {
  const { libraries, libraryDirs, cxxflags } = native;
  // Code that is compiled for one standard library cannot be linked to another.
  const ldflags = [...cxxflags.filter((flag) => flag.startsWith("-stdlib=")), ...native.ldflags];
  return { libraries, libraryDirs, ldflags, packageFlags: packages.link };
}
