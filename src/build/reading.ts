import type { Diagnostics } from "../diagnostics/collector.ts";
import type { Module } from "../model/index.ts";
import type { Request } from "./request.ts";

/** What a front end made of the file that was imported. */
export interface Reading {
  /** Absent after errors. */
  readonly module: Module | undefined;
  /** The files, present or not, that it was made from. */
  readonly files: readonly string[];
  /** The request, with any sources and flags that this kind of file calls for. */
  readonly request: Request;
  /** The front end's own, to which the compiler's are added. */
  readonly diagnostics: Diagnostics;
  /** For a C++ header: the spec that it stands for. */
  readonly draft?: string | undefined;
  /** After a failed compilation: another reading, if the diagnostics show one that may succeed. */
  revise?(): Reading | undefined;
}
