import * as problems from "../diagnostics/catalog/build.ts";
import { type Diagnostic, Diagnostics } from "../diagnostics/collector.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { type Span, startOf } from "../diagnostics/source.ts";

export const DISK_HINT = "Check that folder's permissions and free space. The cache can be moved with `cacheDir`.";

/** What `load()` and the plugins throw. Its message holds every error, formatted. */
export class SipError extends Error {
  override readonly name = "SipError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.filter(isError).map(formatDiagnostic).join("\n\n"));
    this.diagnostics = diagnostics;
  }
}

/** Ends a build from code that does not know which spec it works for. */
export class BuildStopped extends Error {
  readonly problem: Problem;
  readonly hint: string | undefined;

  constructor(problem: Problem, hint?: string) {
    super(problem.message);
    this.problem = problem;
    this.hint = hint;
  }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** An importer's parse repeats what was said of its imports. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [
    ...new Map(diagnostics.map((each) => [`${each.file}:${each.line}:${each.column}:${each.message}`, each])).values(),
  ];
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error;
}

/** The place for a problem that no line of the file is to blame for. */
export function wholeFile(path: string): Span {
  return startOf({ path, text: "" });
}

export function diagnosticFor(path: string, problem: Problem, hint?: string): Diagnostic {
  const diagnostics = new Diagnostics();
  diagnostics.add(problem, wholeFile(path), hint);
  return diagnostics.all[0] as Diagnostic;
}

/** Describes an exception that the user can do something about, and rethrows any other. */
export function explainException(error: unknown, spec: string): Diagnostic {
  if (error instanceof SipError && error.diagnostics[0]) return error.diagnostics[0];
  if (error instanceof BuildStopped) return diagnosticFor(spec, error.problem, error.hint);
  if (!isSystemError(error)) throw error;
  return diagnosticFor(spec, problems.fileSystemFailed(error.message), DISK_HINT);
}
