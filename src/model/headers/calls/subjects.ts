import { overLimit } from "../../../diagnostics/catalog/syntax.ts";
import { LimitReached } from "../../../diagnostics/limit-reached.ts";
import { positionAt } from "../../../diagnostics/source.ts";
import type { Comment } from "../../../syntax/header/comments.ts";
import { MAX_ANNOTATIONS } from "../../../syntax/limits.ts";
import type { Exports } from "../exports.ts";
import type { CSource } from "../source.ts";
/** Finds the function that a comment in one source is about. */
export class Subjects {
  readonly #source: CSource;
  /** Those that annotatec's comments declare. */
  readonly #declared = new Map<Comment | undefined, string>();
  readonly #byLine = new Map<string, string>();
  /** How many annotations stand before each `;` or `{`. */
  readonly #counts = new Map<string, number>();

  constructor(source: CSource, exports: Exports) {
    this.#source = source;
    for (const { span, symbol } of exports.functions.toReversed()) {
      const text = source.ownFiles.get(span.file.path)?.text;
      const comment = text?.comments[text.indexFrom(span.start) - 1];
      if (comment && span.end <= comment.end) this.#declared.set(comment, symbol);
    }
    for (const { kind, name, origin } of [...source.unit.values.values()].reverse())
      if (kind === "function") this.#byLine.set(`${origin.line} ${origin.path}`, name);
  }

  /** Null if `#if` removed the function, and undefined if there is none. */
  of(comment: Comment): string | null | undefined {
    const { file } = comment;
    const text = this.#source.ownFiles.get(file.path)?.text;
    if (!text || this.#declared.has(comment)) {
      this.#count(`${comment.start} ${file.path}`, comment);
      return this.#declared.get(comment);
    }
    const ending = /[;{]/g;
    ending.lastIndex = comment.end;
    const found = ending.exec(text.code)?.index;
    this.#count(`${found} ${file.path}`, comment);
    const end = found ?? comment.end;
    const isFunction = (name: string): boolean => this.#source.unit.values.get(name)?.kind === "function";
    const name =
      text
        .codeBetween(comment.end, end)
        .match(/(?<![\w$])[\w$]+(?=[\s)]*(?:\b\w+\s*)?\()/g)
        ?.find(isFunction) ?? this.#declaredBetween(comment, end);
    return name ?? (/^[ \t]*#[ \t]*if/m.test(text.code.slice(comment.end, end)) ? null : undefined);
  }

  /** A macro may have made the name, and then the line has to tell. */
  #declaredBetween({ file, end: start }: Comment, end: number): string | undefined {
    for (let { line } = positionAt(file, start); line <= positionAt(file, end).line; line++) {
      const name = this.#byLine.get(`${line} ${file.path}`);
      const span = name ? this.#source.spanOf({ path: file.path, line, isSystem: false }) : undefined;
      if (span && span.end > start && span.start < end) return name;
    }
    return undefined;
  }

  /** Each of them is compared with all the text up to its declaration. */
  #count(declaration: string, comment: Comment): void {
    const count = (this.#counts.get(declaration) ?? 0) + 1;
    this.#counts.set(declaration, count);
    if (count > MAX_ANNOTATIONS)
      throw new LimitReached(overLimit("The number of annotations of one declaration", MAX_ANNOTATIONS), comment);
  }
}
