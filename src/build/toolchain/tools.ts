import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped } from "../failure.ts";
import { findCompiler, findProgram } from "./identity.ts";

export interface Tools {
  readonly cmake: string;
  readonly generator: "Ninja" | "Unix Makefiles";
  /** The path of Ninja or Make. */
  readonly builder: string;
  readonly cCompiler: readonly string[];
  readonly cxxCompiler: readonly string[];
  readonly launcher: readonly string[];
}

const WINDOWS_ADVICE =
  'Install "Desktop development with C++" from Visual Studio, and run this from its Native Tools command prompt.';

function missing(tool: string, hint: string): never {
  throw new BuildStopped(problems.missingTool(tool), hint);
}

function installAdvice(debian: string, fedora: string, macOS: string): string {
  if (process.platform === "win32") return WINDOWS_ADVICE;
  if (process.platform === "darwin") return `Install it with \`${macOS}\`.`;
  return `Install it with \`sudo apt install ${debian}\` (Debian, Ubuntu) or \`sudo dnf install ${fedora}\` (Fedora).`;
}

export function requireCompiler(variable: "CC" | "CXX"): string[] {
  const [language, debian, fedora] = variable === "CC" ? ["C", "gcc", "gcc"] : ["C++", "g++", "gcc-c++"];
  const setting = process.env[variable];
  const tool = setting ? `The ${language} compiler "${setting}", which ${variable} names,` : `A ${language} compiler`;
  return findCompiler(variable) ?? missing(tool, installAdvice(debian, fedora, "xcode-select --install"));
}

function requireBuilder(): Pick<Tools, "generator" | "builder"> {
  const ninja = process.env.CMAKE_GENERATOR === "Unix Makefiles" ? undefined : findProgram("ninja");
  if (ninja) return { generator: "Ninja", builder: ninja };
  if (process.platform === "win32") missing("Ninja", WINDOWS_ADVICE);
  const make =
    findProgram("make") ?? missing("Ninja or Make", installAdvice("ninja-build", "ninja-build", "brew install ninja"));
  return { generator: "Unix Makefiles", builder: make };
}

function requireLauncher([program, ...args]: readonly string[]): string[] {
  if (!program) return [];
  const hint = "Install it, or remove the `compilerLauncher` option.";
  return [findProgram(program) ?? missing(`The compiler launcher "${program}"`, hint), ...args];
}

export function requirePkgConfig(): string {
  const advice = installAdvice("pkg-config", "pkgconf", "brew install pkgconf");
  return findProgram(process.env.PKG_CONFIG || "pkg-config") ?? missing("pkg-config", advice);
}

export function requireTools(launcher: readonly string[]): Tools {
  const cmake = findProgram("cmake");
  if (!cmake && !findCompiler("CXX")) {
    const advice = installAdvice("cmake g++ make", "cmake gcc-c++ make", "xcode-select --install; brew install cmake");
    missing("A toolchain (CMake and a C++ compiler)", advice);
  }
  return {
    cmake: cmake ?? missing("CMake (3.20 or later)", installAdvice("cmake", "cmake", "brew install cmake")),
    cxxCompiler: requireCompiler("CXX"),
    cCompiler: requireCompiler("CC"),
    ...requireBuilder(),
    launcher: requireLauncher(launcher),
  };
}
