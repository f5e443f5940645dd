import { tooManyErrors } from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { MAX_SYNTAX_ERRORS } from "../limits.ts";

/** Collects one file's problems from the lexer and the grammar, and hands them on in the order of the text. */
export class Reporter {
  readonly file: SourceFile;
  /** Set once an error may have swallowed a brace or an `%End`, after which their balance means nothing. */
  isUnbalanced = false;
  readonly #found: { problem: Problem; span: Span; hint: string | undefined }[] = [];
  #errorCount = 0;

  constructor(file: SourceFile) {
    this.file = file;
  }

  get isFull(): boolean {
    return this.#errorCount > MAX_SYNTAX_ERRORS;
  }

  span(start: number, end: number): Span {
    return { file: this.file, start, end };
  }

  add(problem: Problem, span: Span, hint?: string): void {
    if (this.isFull) return;
    if (problem.severity === "error") this.#errorCount++;
    if (this.isFull) this.#found.push({ problem: tooManyErrors(MAX_SYNTAX_ERRORS), span, hint: undefined });
    else this.#found.push({ problem, span, hint });
  }

  /** For a missing or stray closer: the first one explains the others. */
  addImbalance(problem: Problem, span: Span): void {
    if (!this.isUnbalanced) this.add(problem, span);
    this.isUnbalanced = true;
  }

  flush(diagnostics: Diagnostics): void {
    this.#found.sort((a, b) => a.span.start - b.span.start);
    for (const { problem, span, hint } of this.#found) diagnostics.add(problem, span, hint);
  }
}

/** Source text as a message shows it: short, and free of control characters. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}...` : text;
  const visible = shown.replace(/\p{C}/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return visible.startsWith('"') ? visible : `"${visible}"`;
}
