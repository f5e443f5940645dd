// A library's header gives hundreds of warnings about functions that a program never calls.
import { macroLeftOut, mayBeCut, mayLeak, onlyNull, summary } from "../diagnostics/catalog/headers.ts";
import { noAsyncForm, skipped } from "../diagnostics/catalog/model.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { isHeader } from "./files/paths.ts";

/** What is said of one such warning, and of several. Any other is about what the user wrote, and is always shown. */
const PHRASES = new Map<string, readonly [one: string, several: string]>([
  [skipped.code, ["declaration is left out or only in $raw", "declarations are left out or only in $raw"]],
  [macroLeftOut.code, ["macro is left out", "macros are left out"]],
  [onlyNull.code, ["callback can only be null", "callbacks can only be null"]],
  [mayLeak.code, ["result may leak", "results may leak"]],
  [mayBeCut.code, ["result may be no string", "results may be no strings"]],
  [noAsyncForm.code, ["function has no Async form", "functions have no Async form"]],
]);

/** Puts one line in place of a header's warnings about its own declarations, if there are several. */
export function summarize(spec: string, warnings: readonly Diagnostic[]): Diagnostic[] {
  const routine = isHeader(spec) ? warnings.filter(({ code }) => PHRASES.has(code)) : [];
  if (routine.length < 2) return [...warnings];
  const counts = [...PHRASES].flatMap(([code, [one, several]]) => {
    const count = routine.filter((each) => each.code === code).length;
    return count === 0 ? [] : `${count} ${count === 1 ? one : several}`;
  });
  const line = { ...summary(counts.join(", ")), file: spec, line: 1, column: 1, frame: "" };
  return [...warnings.filter(({ code }) => !PHRASES.has(code)), line];
}
