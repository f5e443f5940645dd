// A preprocessed file, tied back to the text that its author wrote.
import type { IToken } from "chevrotain";
import { lineSpan, positionAt, type SourceFile, type Span, startOf } from "../../diagnostics/source.ts";
import type { Comment, CommentedFile } from "../../syntax/header/comments.ts";
import type { Origin, TranslationUnit } from "../../syntax/header/declarations.ts";
import { type Documentation, documentationOf } from "../../syntax/header/documentation.ts";
import { evaluate } from "../../syntax/header/expressions.ts";
import type { Value } from "../../syntax/header/literals.ts";
import { NotConstant } from "../../syntax/header/operators.ts";
import type { CReader } from "../../syntax/header/reader.ts";
import { entryOf } from "../collections.ts";

export interface OwnFile {
  readonly text: CommentedFile;
  /** The lines with a comment that no `#if` removed. */
  readonly activeLines: ReadonlySet<number>;
}

interface Placed {
  readonly origin: Origin;
  readonly start?: Origin;
  readonly name?: string | undefined;
}

interface LineWords {
  readonly indent: number;
  /** Where each word first stands. */
  readonly offsets: ReadonlyMap<string, number>;
}

/** A longer line may hold any number of declarations, so it is searched only once. */
const LONG_LINE = 200;

export class CSource {
  readonly file: SourceFile;
  readonly reader: CReader;
  readonly unit: TranslationUnit;
  /** The files whose declarations are bound, by path. */
  readonly ownFiles: ReadonlyMap<string, OwnFile>;
  /** What their macros expand to. */
  readonly expansions: ReadonlyMap<string, readonly IToken[]>;
  readonly #longLines = new Map<string, LineWords>();

  constructor(file: SourceFile, reader: CReader, ownFiles: CSource["ownFiles"], expansions: CSource["expansions"]) {
    this.file = file;
    this.reader = reader;
    this.unit = reader.unit;
    this.ownFiles = ownFiles;
    this.expansions = expansions;
    for (const record of this.unit.records) record.isOwn = this.owns(record);
  }

  owns({ origin }: { readonly origin: Origin }): boolean {
    return this.ownFiles.has(origin.path);
  }

  get activeComments(): Comment[] {
    return [...this.ownFiles.values()].flatMap(({ text, activeLines }) =>
      text.comments.filter(({ file, start }) => activeLines.has(positionAt(file, start).line)),
    );
  }

  /** The name on its line, or the line itself where a macro made the name. Other files have no places. */
  spanOf({ path, line }: Origin, name = ""): Span {
    const text = this.ownFiles.get(path)?.text;
    const whole = text && lineSpan(text.file, line);
    if (!text || !whole) return startOf(this.file);
    const { indent, offsets } = this.#wordsOf(text, whole);
    const offset = offsets.get(name);
    if (offset === undefined) return { ...whole, start: whole.start + indent };
    return { file: whole.file, start: whole.start + offset, end: whole.start + offset + name.length };
  }

  #wordsOf(text: CommentedFile, { start, end }: Span): LineWords {
    const read = (): LineWords => {
      const code = text.code.slice(start, end);
      const offsets = new Map<string, number>();
      for (const { 0: word, index } of code.matchAll(/[\w$\u0080-\uffff]+/g))
        if (!offsets.has(word)) offsets.set(word, index);
      return { indent: code.length - code.trimStart().length, offsets };
    };
    return end - start > LONG_LINE ? entryOf(this.#longLines, `${start} ${text.file.path}`, read) : read();
  }

  docsOf(declared: Placed): string[] {
    const tooltip = this.documentationOf(declared)?.tooltip;
    return tooltip ? [tooltip] : [];
  }

  documentationOf({ origin, start, name }: Placed): Documentation | undefined {
    const text = this.ownFiles.get(origin.path)?.text;
    const span = this.spanOf(origin, name);
    const first = start?.path === origin.path ? this.spanOf(start) : span;
    return text && documentationOf(text, first.start, span);
  }

  /** The value of a macro, an enumerator or an integer constant. */
  constantNamed(name: string): Value | undefined {
    const tokens = this.expansions.get(name);
    const value = tokens ? evaluate(tokens, this.reader.constants) : this.reader.constants.valueOf(name);
    return value instanceof NotConstant ? undefined : value;
  }
}
