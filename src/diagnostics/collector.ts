import { overLimit, tooManyWarnings } from "./catalog/syntax.ts";
import { codeFrame } from "./frame.ts";
import type { Problem } from "./problem.ts";
import { positionAt, type Span, writtenSpan } from "./source.ts";

/** A located problem, as plain data. */
export interface Diagnostic extends Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly frame: string;
  readonly hint?: string;
}

/** A hint, or a search for one. */
export type Advice = string | (() => string | undefined) | undefined;

/** A search goes through every known name, so a file full of unknown ones would take quadratic time. */
const MAX_SEARCHES = 100;

/** Far more than anyone reads, and each takes a kilobyte. */
const MAX_OF_EACH_SEVERITY = 10_000;

/** Gathers every problem of a run, so that one run reports them all. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  readonly #spans = new WeakMap<Diagnostic, Span>();
  readonly #counts = { error: 0, warning: 0 };
  #searches = 0;

  get hasErrors(): boolean {
    return this.#counts.error > 0;
  }

  /** The span that it was reported at, which in a draft is not the place that it shows. */
  spanOf(diagnostic: Diagnostic): Span | undefined {
    return this.#spans.get(diagnostic);
  }

  /** Orders each file's problems by place, whichever stage found them. */
  sort(): void {
    const ranks = new Map([...new Set(this.all.map(({ file }) => file))].map((file, rank) => [file, rank]));
    const rankOf = ({ file }: Diagnostic): number => ranks.get(file) ?? 0;
    this.all.sort((a, b) => rankOf(a) - rankOf(b) || a.line - b.line || a.column - b.column);
  }

  add(problem: Problem, span: Span, advice?: Advice): void {
    const most = MAX_OF_EACH_SEVERITY;
    const count = this.#counts[problem.severity];
    if (count < most) this.#add(problem, span, advice);
    else if (count === most)
      this.#add(
        problem.severity === "error" ? overLimit("The number of errors", most) : tooManyWarnings(most),
        span,
        undefined,
      );
  }

  #add(problem: Problem, span: Span, advice: Advice): void {
    // Templates and inherited members are resolved more than once.
    const key = `${span.file.path}:${span.start}:${problem.message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.#counts[problem.severity]++;
    const hint = typeof advice !== "function" ? advice : this.#searches++ < MAX_SEARCHES ? advice() : undefined;
    const shown = writtenSpan(span);
    const place = { file: shown.file.path, ...positionAt(shown.file, shown.start), frame: codeFrame(shown) };
    const diagnostic = { ...problem, ...place, ...(hint === undefined ? {} : { hint }) };
    this.#spans.set(diagnostic, span);
    this.all.push(diagnostic);
  }
}
