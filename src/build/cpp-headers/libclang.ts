// Finds libclang, and the headers such as stddef.h that come with it.
import { dirname, join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped } from "../failure.ts";
import { isFile, namesIn, realPathOf, statIfPresent } from "../files/io.ts";
import { findProgram } from "../toolchain/identity.ts";

export interface Libclang {
  readonly path: string;
  readonly builtinHeaders: string | undefined;
}

const FILE_NAME = /^libclang(-\d+)?\.(so(\.[\d.]+)?|dylib|dll)$/;
const newestFirst = (names: readonly string[]): string[] =>
  names.toSorted((a, b) => b.localeCompare(a, "en", { numeric: true }));
const versionsIn = (folder: string, pattern: RegExp): string[] =>
  newestFirst(namesIn(folder).filter((name) => pattern.test(name))).map((name) => join(folder, name));

function usualFolders(): string[] {
  const clang = findProgram("clang");
  const besideClang = clang ? ["../lib", "../lib64", "."].map((route) => join(dirname(realPathOf(clang)), route)) : [];
  if (process.platform === "win32") {
    const { ProgramFiles = "C:\\Program Files", VCINSTALLDIR } = process.env;
    const ofVisualStudio = VCINSTALLDIR ? [join(VCINSTALLDIR, "Tools", "Llvm", process.arch, "bin")] : [];
    return [...besideClang, join(ProgramFiles, "LLVM", "bin"), ...ofVisualStudio];
  }
  if (process.platform === "darwin") {
    const xcode = process.env.DEVELOPER_DIR ?? "/Applications/Xcode.app/Contents/Developer";
    const prefixes = [`${xcode}/Toolchains/XcodeDefault.xctoolchain/usr`, "/Library/Developer/CommandLineTools/usr"];
    return [
      ...[...prefixes, "/opt/homebrew/opt/llvm", "/usr/local/opt/llvm"].map((prefix) => `${prefix}/lib`),
      ...besideClang,
    ];
  }
  const versioned = [...versionsIn("/usr/lib", /^llvm-?\d+$/), ...versionsIn("/usr/lib/llvm", /^\d+$/)];
  return [
    ...besideClang,
    ...versioned.flatMap((prefix) => [`${prefix}/lib`, `${prefix}/lib64`]),
    "/usr/lib64",
    "/usr/lib",
    "/usr/local/lib",
  ];
}

function builtinHeadersOf(path: string): string | undefined {
  const major = /libclang-(\d+)/.exec(realPathOf(path))?.[1];
  const roots = ["clang", "../lib/clang"].map((route) => join(dirname(path), route));
  return [...roots, ...(major ? [`/usr/lib/llvm-${major}/lib/clang`] : [])]
    .flatMap((root) => versionsIn(root, /^\d/))
    .map((version) => join(version, "include"))
    .find((folder) => isFile(join(folder, "stddef.h")));
}

/** `LIBCLANG_PATH` names the library or its folder, as it does for other tools. */
export function findLibclang(): Libclang | undefined {
  const named = process.env.LIBCLANG_PATH;
  const folders = !named ? usualFolders() : statIfPresent(named)?.isDirectory() ? [named] : [];
  const path = [...(named ? [named] : []), ...folders.flatMap((folder) => versionsIn(folder, FILE_NAME))].find(isFile);
  return path === undefined ? undefined : { path, builtinHeaders: builtinHeadersOf(path) };
}

export function requireLibclang(): Libclang {
  const found = findLibclang();
  if (found) return found;
  const commands: Partial<Record<NodeJS.Platform, string>> = {
    win32: "winget install LLVM.LLVM",
    darwin: "xcode-select --install",
  };
  const command =
    commands[process.platform] ??
    (isFile("/etc/redhat-release") ? "sudo dnf install clang-libs" : "sudo apt install libclang-dev");
  const hint = process.env.LIBCLANG_PATH ? "Correct LIBCLANG_PATH, or unset it." : `Install it with \`${command}\`.`;
  throw new BuildStopped(problems.missingTool("libclang, which reads C++ headers,"), hint);
}
