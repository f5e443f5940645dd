import { isError } from "../build/failure.ts";
import { isShown, type Logged, warningsToShow } from "../build/log.ts";
import type { WatchList } from "../build/watch-list.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";

/** What a command has to say. */
export interface Report extends Logged {
  readonly written?: readonly string[];
  /** For standard output, and the same for `--json`. */
  readonly lines?: readonly string[];
  readonly details?: object;
  readonly watch?: WatchList;
}

function withColour(text: string, { severity, code }: Diagnostic): string {
  const paint = (part: string): string => `\x1b[1;${severity === "error" ? 31 : 33}m${part}\x1b[0m`;
  return text.replace(`${severity} ${code}`, paint).replace(/(?<=^ +\| \s*)\^+$/m, paint);
}

function printAsText(report: Report): void {
  const { diagnostics, logLevel, written = [], lines = [] } = report;
  const hasColours = process.stderr.isTTY && process.stderr.hasColors();
  // Errors come last, where they are seen.
  const errors = isShown("error", logLevel) ? diagnostics.filter(isError) : [];
  if (isShown("info", logLevel)) process.stdout.write([...lines, ...written].map((line) => `${line}\n`).join(""));
  for (const diagnostic of [...warningsToShow(report), ...errors]) {
    const text = formatDiagnostic(diagnostic);
    process.stderr.write(`${hasColours ? withColour(text, diagnostic) : text}\n\n`);
  }
}

/** Prints a report, and gives the exit status. */
export function printReport(report: Report, asJson: boolean): number {
  const { diagnostics, written = [], details } = report;
  const ok = !diagnostics.some(isError);
  if (asJson) process.stdout.write(`${JSON.stringify({ ok, diagnostics, written, ...details })}\n`);
  else printAsText(report);
  return ok ? 0 : 1;
}
