import { isError } from "../build/failure.ts";
import { isShown, type LogLevel, warningsToShow } from "../build/log.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";

/** What a command has to say. */
export interface Report {
  readonly diagnostics: readonly Diagnostic[];
  readonly logLevel: LogLevel;
  readonly written?: readonly string[];
}

/** Prints a report, and gives the exit status. Errors come last, where they are seen. */
export function printReport({ diagnostics, logLevel, written = [] }: Report): number {
  const errors = diagnostics.filter(isError);
  const shown = [...warningsToShow(diagnostics, logLevel), ...(isShown("error", logLevel) ? errors : [])];
  process.stderr.write(shown.map((diagnostic) => `${formatDiagnostic(diagnostic)}\n\n`).join(""));
  if (isShown("info", logLevel)) process.stdout.write(written.map((path) => `${path}\n`).join(""));
  return errors.length > 0 ? 1 : 0;
}
