// What a build asks of the kind of machine that it builds for.
import type { Diagnostics } from "../diagnostics/collector.ts";
import type { CppOutput, JsModule } from "../emit/output.ts";
import type { Module } from "../model/index.ts";
import type { Progress } from "./log.ts";
import type { Binaries, BuiltModule, CompileCommand } from "./module.ts";
import type { Request } from "./request.ts";
import type { BuildRun } from "./run.ts";

export interface Target {
  /** Everything about this machine that can change the result. A cache hit asks for it, so it starts no process. */
  identity(): unknown;
  /** Finds the tools, and makes what all modules share. */
  prepare(input: TargetInput): Promise<Compilation>;
}

/** One module to compile. */
export interface TargetInput {
  readonly request: Request;
  readonly module: Module;
  readonly cpp: CppOutput;
  readonly imports: readonly BuiltModule[];
  /** Learns which files the tools read. */
  readonly run: BuildRun;
  readonly progress: Progress;
  readonly diagnostics: Diagnostics;
}

export interface Compilation {
  /** The folder of the cache that it works in, which the caller locks. */
  readonly folder: string;
  /** Gives undefined after errors. */
  compile(): Promise<Compiled | undefined>;
}

export interface Compiled {
  /** The user's sources, and the commands that compiled them. */
  readonly sources: readonly string[];
  readonly commands: readonly CompileCommand[];
  /** The files, present or not, that the result depends on. */
  readonly inputs: readonly string[];
  /** Those of them that are found by their absolute paths when the module loads. */
  readonly pinnedInputs: readonly string[];
  /** Names the binaries after all that they go with, and adds to the JavaScript what it needs to load them. */
  bindTo(glue: JsModule): { readonly binaries: Binaries; readonly glue: JsModule };
}
