// A header's comments, which are read from the file as it was written.
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { countWhile } from "../../diagnostics/source.ts";

export interface Comment extends Span {
  /** Its text, with spaces in place of the marks that open, continue and close it, so that offsets hold. */
  readonly content: string;
  /** Opened as Doxygen's are. */
  readonly isDocumentation: boolean;
  /** It describes what stands before it on its line. */
  readonly isTrailing: boolean;
}

const blank = (text: string): string => text.replace(/[^\n]/g, " ");

// Line comments that follow each other, each alone on its line, are one comment.
const PIECES =
  /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'(?:\\.[^'\n]*|[^'\\\n])'|\/\*[\s\S]*?(?:\*\/|$)|\/\/(?<=(?:^|\n)[ \t]*\/\/)[^\n]*(?:\n[ \t]*\/\/[^\n]*)*|\/\/[^\n]*/g;

export class CommentedFile {
  readonly file: SourceFile;
  readonly comments: Comment[] = [];
  /** The text with spaces in place of comments. */
  readonly code: string;

  constructor(file: SourceFile) {
    this.file = file;
    this.code = file.text.replace(PIECES, (text: string, start: number) => {
      if (!text.startsWith("/")) return text;
      const marks = text.startsWith("//")
        ? /^[ \t]*\/\/[/!]*<?/gm
        : /^\/\*[*!]*<?|(?<!\*)\*+\/$|(?<=\n)[ \t]*\*+(?![*/])/g;
      const before = file.text.slice(Math.max(0, start - 200), start);
      this.comments.push({
        file,
        start,
        end: start + text.length,
        content: text.replace(marks, blank),
        isDocumentation: /^(\/\*[*!](?![*/])|\/\/[/!](?!\/))/.test(text),
        isTrailing: /^...</.test(text) || /[^\s{/][ \t]*$/.test(before),
      });
      return blank(text);
    });
  }

  /** The index of the first comment that starts at or after the offset. */
  indexFrom(offset: number): number {
    return countWhile(this.comments, ({ start }) => start < offset);
  }

  /** The code between two offsets, without directives. */
  codeBetween(start: number, end: number): string {
    return this.code.slice(start, end).replace(/^[ \t]*#(?:.*\\\n)*.*/gm, "");
  }
}
