import type { Diagnostics } from "./collector.ts";
import type { Problem } from "./problem.ts";
import type { Span } from "./source.ts";

/** A problem that is thrown. It is no `Error`, as nobody needs its stack. */
export class Abandonment {
  readonly problem: Problem;
  readonly span: Span;
  readonly hint: string | undefined;

  constructor(problem: Problem, span: Span, hint?: string) {
    this.problem = problem;
    this.span = span;
    this.hint = hint;
  }
}

/** Ends the reading of an input that is too large, where going on would cost the time that the limit is there to save. */
export class LimitReached extends Abandonment {}

/** Reports what was thrown if it is a limit, and throws anything else on. */
export function reportLimit(thrown: unknown, diagnostics: Diagnostics): undefined {
  if (!(thrown instanceof LimitReached)) throw thrown;
  diagnostics.add(thrown.problem, thrown.span, thrown.hint);
  return undefined;
}
