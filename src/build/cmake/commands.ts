import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { writeIfChanged } from "../files/io.ts";
import { withSlashes } from "../files/paths.ts";
import type { Scalar } from "../options/types.ts";
import type { Tools } from "../toolchain/tools.ts";
import { checkPath } from "./syntax.ts";

interface CMakeJs {
  readonly BuildSystem: new (
    options: object,
  ) => {
    getConfigureCommand(): Promise<string[]>;
  };
}

export interface CMakeCommands {
  readonly configure: readonly string[];
  readonly build: readonly string[];
}

export interface CMakeSetup {
  readonly tools: Tools;
  readonly debug: boolean;
  readonly variables: Readonly<Record<string, Scalar>>;
}

const asList = (words: readonly string[]): string => words.map(withSlashes).join(";");

export function binaryDirOf(project: string): string {
  return join(project, "build");
}

/** Lets every file report its errors in one run, in one piece, and keeps the lists of headers that the compiler read. */
function builderArguments({ generator }: Tools): string[] {
  if (generator === "Ninja") return ["-k", "0", "-d", "keepdepfile"];
  return process.platform === "linux" ? ["-k", "--output-sync=target"] : ["-k"];
}

export function withParallelism(build: readonly string[]): string[] {
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL || String(availableParallelism());
  return [...build, "-j", jobs];
}

/** Asks cmake-js how to configure. We run that ourselves, as it would change the process's folder and hide the output. */
export async function cmakeCommands(project: string, { tools, debug, variables }: CMakeSetup): Promise<CMakeCommands> {
  // Without this, cmake-js downloads Node's headers.
  writeIfChanged(join(checkPath(project), "package.json"), JSON.stringify({ binary: { napi_versions: [8] } }));
  const { BuildSystem }: CMakeJs = createRequire(import.meta.url)("cmake-js");
  const system = new BuildSystem({
    directory: project,
    out: binaryDirOf(project),
    debug,
    noLog: true,
    cmakePath: tools.cmake,
    generator: tools.generator,
    cCompilerPath: asList(tools.cCompiler),
    cppCompilerPath: asList(tools.cxxCompiler),
    // Given so that a "cmake-js" block in some package.json above the cache cannot change them.
    runtime: "node",
    runtimeVersion: process.versions.node,
    arch: process.arch,
  });
  const definitions = Object.entries({
    CMAKE_MAKE_PROGRAM: withSlashes(tools.builder),
    // cmake-js would let every undefined symbol through.
    ...(process.platform === "darwin" && { CMAKE_SHARED_LINKER_FLAGS: process.env.LDFLAGS ?? "" }),
    ...(tools.launcher.length > 0 && {
      CMAKE_C_COMPILER_LAUNCHER: asList(tools.launcher),
      CMAKE_CXX_COMPILER_LAUNCHER: asList(tools.launcher),
    }),
    ...variables,
  }).map(([name, value]) => `-D${name}=${typeof value === "boolean" ? (value ? "ON" : "OFF") : value}`);
  // cmake-js sets this variable outright, which would hide the environment's flags.
  const configure = (await system.getConfigureCommand()).map((arg) =>
    arg.startsWith("-DCMAKE_CXX_FLAGS=") ? `${arg} ${process.env.CXXFLAGS ?? ""}`.trim() : arg,
  );
  return {
    configure: [...configure, ...definitions],
    // `cmake --build` would only start this, and its own start is a tenth of a small rebuild.
    build: [tools.builder, ...builderArguments(tools)],
  };
}
