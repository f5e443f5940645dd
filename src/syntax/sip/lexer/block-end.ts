import { DIRECTIVE_FORMS } from "../directive-forms.ts";

export interface BlockEnd {
  readonly textEnd: number;
  /** Where reading goes on. */
  readonly end: number;
  readonly isClosed: boolean;
}

const LEADING_DIRECTIVE = /^[^\S\n]*%([A-Za-z]+)\b/gm;

/** Finds the `%End` of the block whose text starts at `start`. */
export function findBlockEnd(text: string, start: number, isProse: boolean): BlockEnd {
  let limit = text.length;
  LEADING_DIRECTIVE.lastIndex = start;
  for (let line = LEADING_DIRECTIVE.exec(text); line; line = LEADING_DIRECTIVE.exec(text)) {
    const name = line[1] ?? "";
    const end = LEADING_DIRECTIVE.lastIndex;
    if (name === "End") return { textEnd: line.index, end, isClosed: true };
    // Without this, a forgotten `%End` would swallow everything up to the next block's. Prose may name a directive.
    const form = DIRECTIVE_FORMS.get(name);
    if (isProse ? form?.block && text[end] === "\n" : form) {
      limit = line.index;
      break;
    }
  }
  // SIP 6 also takes an `%End` that follows code on its line.
  const trailing = text.slice(start, limit).search(/%End\b/);
  if (trailing === -1) return { textEnd: limit, end: limit, isClosed: false };
  return { textEnd: start + trailing, end: start + trailing + "%End".length, isClosed: true };
}
