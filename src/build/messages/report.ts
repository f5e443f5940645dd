import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { CppOutput } from "../../emit/output.ts";
import { type Settings, spanOfOption } from "../options/settings.ts";
import { hostPlatform } from "../platforms/index.ts";
import { reportCompilerMessages } from "./compiler.ts";
import { inGnuWords } from "./dialects.ts";
import { linkerComplaints, missingLibraries, reportUndefinedSymbols } from "./linker.ts";
import type { PlaceMapper } from "./places.ts";
import { essenceOf } from "./tool-output.ts";

export interface ReportContext {
  readonly cpp: CppOutput;
  readonly settings: Settings;
  readonly mapper: PlaceMapper;
  /** The place of last resort. */
  readonly spec: Span;
  readonly diagnostics: Diagnostics;
}

const CMAKE_ERROR = /^CMake Error at (.+):(\d+)(?: \(\w+\))?:\n((?: .*\n|\n)*)/gm;

export function reportConfigureFailure(output: string, { settings, mapper, spec, diagnostics }: ReportContext): void {
  const fallback = spanOfOption(settings, "cmake") ?? spec;
  for (const [, path = "", line, text = ""] of `${output}\n`.matchAll(CMAKE_ERROR)) {
    const span = mapper.inUserText({ path, line: Number(line), column: undefined });
    diagnostics.add(problems.cmakeFailed(essenceOf(text).trim()), span ?? fallback);
  }
  if (!diagnostics.hasErrors) diagnostics.add(problems.cmakeFailed(essenceOf(output)), fallback);
}

/** Reports what the compiler and the linker said. Returns false for a failure that the inputs do not explain. */
export function reportBuildOutput(said: string, succeeded: boolean, context: ReportContext): boolean {
  const { cpp, settings, mapper, spec, diagnostics } = context;
  const output = inGnuWords(said);
  for (const name of missingLibraries(output)) {
    const hint = "Install its development package, or add its folder to `libraryDirs`.";
    diagnostics.add(problems.missingLibrary(name), spanOfOption(settings, "libraries", name) ?? spec, hint);
  }
  // The linker's lines can look like a compiler's when there is debug information.
  reportCompilerMessages(output.replace(/^.*undefined reference to .*$/gm, ""), mapper, spec, diagnostics);
  // GNU ld only warns of them, and once it has failed for another reason its list is not to be trusted.
  if (succeeded || hostPlatform.name !== "elf") reportUndefinedSymbols(output, cpp, spec, diagnostics);
  if (succeeded || diagnostics.hasErrors) return true;
  const complaints = linkerComplaints(output);
  if (complaints) diagnostics.add(problems.linkFailed(essenceOf(complaints)), spec);
  else diagnostics.add(problems.buildFailed("The module", essenceOf(output)), spec);
  return false;
}
