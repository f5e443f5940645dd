import type { TokenType } from "chevrotain";
import { distance } from "fastest-levenshtein";
import { unclosed, unknownDirective } from "../../../diagnostics/catalog/syntax.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";
import type { Block, Directive } from "../../tree.ts";
import { DIRECTIVE_FORMS } from "../directive-forms.ts";
import type { Reporter } from "../reporter.ts";
import { findBlockEnd } from "./block-end.ts";
import { ArgumentScanner } from "./directive-arguments.ts";
import * as T from "./tokens.ts";

export interface ScannedDirective {
  readonly end: number;
  /** Absent when there is nothing for the grammar to read. */
  readonly type?: TokenType;
  readonly node?: Directive | Block;
}

const NAME = /%[A-Za-z]\w*/y;

/** The grammar reads what follows these. */
const KEYWORD_DIRECTIVES = new Map([T.If, T.End, T.MappedType, T.Exception].map((type) => [type.name, type]));

/** Reads a directive with its arguments and its block. Undefined if the `%` at `start` is an operator. */
export function scanDirective(reporter: Reporter, start: number): ScannedDirective | undefined {
  const { text } = reporter.file;
  if (reporter.isFull) return { end: text.length };
  NAME.lastIndex = start;
  const written = NAME.exec(text)?.[0].slice(1);
  if (written === undefined) return undefined;
  const span = reporter.span(start, NAME.lastIndex);
  let name = written;
  if (!DIRECTIVE_FORMS.has(name)) {
    if (!startsLine(text, start)) return undefined;
    const names = [...DIRECTIVE_FORMS.keys()];
    const hint = didYouMean(written, names)?.replace('"', '"%');
    reporter.add(unknownDirective(written), span, hint);
    // Reading on as if the slip were corrected keeps it to one error.
    name = names.find((known) => distance(known.toLowerCase(), written.slice(0, 40).toLowerCase()) < 2) ?? name;
  }
  const keyword = KEYWORD_DIRECTIVES.get(name);
  if (keyword) return { end: span.end, type: keyword };

  const scanner = new ArgumentScanner(reporter, span.end);
  const form = DIRECTIVE_FORMS.get(name);
  if (!form) {
    scanner.skipLine();
    const block = /code|doc/i.test(name) ? findBlockEnd(text, scanner.offset, false) : undefined;
    if (block?.isClosed) return { end: block.end };
    reporter.isUnbalanced = true;
    return { end: scanner.offset };
  }
  const common = {
    span,
    name,
    arguments: scanner.read(name, form),
    ...(scanner.hasFailed ? { isMalformed: true } : {}),
  };
  if (!form.block) {
    return { end: scanner.offset, type: T.Directive, node: { kind: "directive", ...common, names: [], items: [] } };
  }
  scanner.skipLine();
  const textStart = Math.min(scanner.offset + 1, text.length);
  const { textEnd, end, isClosed } = findBlockEnd(text, textStart, form.block === "text");
  if (!isClosed) {
    reporter.add(unclosed(`%${name}`, "%End"), span);
    reporter.isUnbalanced = true;
    // Its text holds declarations, which must not be taken for code.
    return { end };
  }
  return { end, type: T.Block, node: { kind: "block", ...common, text: text.slice(textStart, textEnd), textStart } };
}

function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  return before < 0 || text[before] === "\n";
}
