import { basename } from "node:path";
import rc from "rc";
import which from "which";
import { isFile, realPathOf, statIfPresent } from "../files/io.ts";

const BUILD_VARIABLE =
  /^(CC|CXX|(C|CXX|LD)FLAGS|_?CL_?|_?LINK_?|INCLUDE|LIB|CPATH|(C|CPLUS)_INCLUDE_PATH|LIBRARY_PATH|COMPILER_PATH|GCC_EXEC_PREFIX|SDKROOT|DEVELOPER_DIR|MACOSX_DEPLOYMENT_TARGET|SOURCE_DATE_EPOCH|CMAKE_(PREFIX_PATH|INCLUDE_PATH|LIBRARY_PATH|TOOLCHAIN_FILE|OSX_\w+)|PKG_CONFIG\w*)$/;

const COMPILER_NAMES =
  process.platform === "win32"
    ? { CC: ["cl", "clang-cl"], CXX: ["cl", "clang-cl"] }
    : { CC: ["cc", "gcc", "clang"], CXX: ["c++", "g++", "clang++"] };

export function findProgram(name: string): string | undefined {
  return which.sync(name, { nothrow: true }) ?? undefined;
}

/** The compiler's path and any arguments that its variable gives it. */
export function findCompiler(variable: "CC" | "CXX"): string[] | undefined {
  const setting = process.env[variable]?.trim();
  const commands = setting
    ? [isFile(setting) ? [setting] : setting.split(/\s+/)]
    : COMPILER_NAMES[variable].map((name) => [name]);
  for (const [name = "", ...args] of commands) {
    const path = findProgram(name);
    if (path) return [path, ...args];
  }
  return undefined;
}

/** Changes when the program is replaced, and costs no process to find out. */
export function programSignature(path: string): string {
  const real = realPathOf(path);
  const stats = statIfPresent(real);
  return `${real}:${stats?.size}:${Math.floor((stats?.mtimeMs ?? 0) / 1000)}`;
}

function compilerSignature(variable: "CC" | "CXX"): string[] {
  const [program, ...args] = findCompiler(variable) ?? [];
  if (!program) return [];
  // A wrapper such as ccache runs the compiler that follows it, in its arguments or on the PATH.
  const signature = programSignature(program);
  const isWrapper = /(ccache|distcc|icecc)[^/]*$/.test(signature);
  const wrapped = isWrapper ? (which.sync(args[0] ?? basename(program), { all: true, nothrow: true }) ?? []) : [];
  return [signature, ...wrapped.map(programSignature)];
}

let npmVariables: [string, unknown][] | undefined;

/** cmake-js turns npm's `cmake_*` settings into CMake variables. It reads them once per process, and so do we. */
function npmCMakeVariables(): [string, unknown][] {
  npmVariables ??= Object.entries(rc("npm")).filter(([key]) => key.startsWith("cmake_"));
  return npmVariables;
}

/** Everything about this machine that can change what the compiler produces. */
export function toolchainIdentity(): unknown {
  const environment = Object.entries(process.env).filter(([name, value]) => value && BUILD_VARIABLE.test(name));
  return [
    process.platform,
    process.arch,
    compilerSignature("CC"),
    compilerSignature("CXX"),
    environment.sort(),
    npmCMakeVariables(),
  ];
}
