// A library's header gives hundreds of warnings about functions that a program never calls.
import {
  cppSummary,
  leftOut,
  macroLeftOut,
  mayLeak,
  notDefined,
  onlyNull,
  parameterLeftOut,
  summary,
  unsureGuess,
} from "../diagnostics/catalog/headers.ts";
import { noAsyncForm, notOverridable, skipped, unreachableOverload } from "../diagnostics/catalog/model.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { isHeader } from "./files/paths.ts";

const CPP_PHRASES = new Map<string, readonly [one: string, several: string]>([
  [leftOut.code, ["declaration is left out", "declarations are left out"]],
  [notDefined.code, ["declaration is in no source or library", "declarations are in no source or library"]],
  [parameterLeftOut.code, ["function lacks optional parameters", "functions lack optional parameters"]],
  [unreachableOverload.code, ["overload is never chosen", "overloads are never chosen"]],
  [notOverridable.code, ["virtual method cannot be overridden", "virtual methods cannot be overridden"]],
]);

/** What is said of one such warning, and of several. Any other is about what the user wrote, and is always shown. */
const PHRASES = new Map<string, readonly [one: string, several: string]>([
  [skipped.code, ["declaration is left out or only in $raw", "declarations are left out or only in $raw"]],
  [macroLeftOut.code, ["macro is left out", "macros are left out"]],
  [onlyNull.code, ["callback can only be null", "callbacks can only be null"]],
  [mayLeak.code, ["result may leak", "results may leak"]],
  [unsureGuess.code, ["guess is unsure", "guesses are unsure"]],
  [noAsyncForm.code, ["function has no Async form", "functions have no Async form"]],
  ...CPP_PHRASES,
]);

/** Puts one line in place of a header's warnings about its own declarations, if there are several. */
export function summarize(spec: string, warnings: readonly Diagnostic[]): Diagnostic[] {
  const routine = isHeader(spec) ? warnings.filter(({ code }) => PHRASES.has(code)) : [];
  if (routine.length < 2) return [...warnings];
  const counts = [...PHRASES].flatMap(([code, [one, several]]) => {
    const count = routine.filter((each) => each.code === code).length;
    return count === 0 ? [] : `${count} ${count === 1 ? one : several}`;
  });
  const sum = routine.some(({ code }) => CPP_PHRASES.has(code)) ? cppSummary : summary;
  const line = { ...sum(counts.join(", ")), file: spec, line: 1, column: 1, frame: "" };
  return [...warnings.filter(({ code }) => !PHRASES.has(code)), line];
}
