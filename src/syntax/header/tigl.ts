// TiGL's annotations: `#annotate in: 4A(5) out: 6AM(5), 7AM(5) nohandle#`.
import { createToken, type IToken, Lexer } from "chevrotain";
import { badAnnotation } from "../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Span } from "../../diagnostics/source.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Comment } from "./comments.ts";

const SECTIONS = ["in", "out", "result", "fixed", "frees"] as const;
const NOTES = ["owned", "lent", "bytes", "text", "retains", "releases"] as const;
const FLAGS = ["nohandle", "handle", "noerror", "skip"] as const;

export interface Mark {
  readonly span: Span;
  readonly section: (typeof SECTIONS)[number];
  /** The parameter's position, or -1 for the result. */
  readonly index: number;
  readonly isArray: boolean;
  readonly isManual: boolean;
  /** The parameters whose product is its length, or -1 for the result. */
  readonly sizes: readonly number[];
  /** Its length, where that is a constant. */
  readonly length?: number | undefined;
  /** A number or the name of a constant, under `fixed`. */
  readonly value?: string | undefined;
}

/** An entry that adds to the role of a parameter or the result, and does not choose it. */
export interface Note extends Pick<Mark, "span" | "index"> {
  readonly section: (typeof NOTES)[number];
  /** The function that frees it, under `owned`. */
  readonly value: string | undefined;
  /** Under `text`, a parameter of the callback at `index`, and the one that has its length. */
  readonly inner?: { readonly index: number; readonly size: number | undefined };
}

export interface FunctionAnnotation {
  readonly marks: readonly Mark[];
  readonly notes: readonly Note[];
  readonly flags: ReadonlySet<(typeof FLAGS)[number]>;
}

const Section = createToken({ name: "Section", pattern: /[A-Za-z]+\s*:/, line_breaks: true });
const Entry = createToken({
  name: "Entry",
  pattern:
    /(?:\d+(?:\.\d+|[AM]{0,2})|A|result)(?!\w)(?:\s*\(\s*(?:\d+(?:\s*,\s*\d+)*|result)\s*\)|\[\d{1,9}\]|\s*=\s*-?\w+)?/,
  line_breaks: true,
});
const Separator = createToken({ name: "Separator", pattern: /[\s,]+/, group: Lexer.SKIPPED, line_breaks: true });
const Word = createToken({ name: "Word", pattern: /[^\s,]+/, line_breaks: false });
const lexer = new Lexer([Separator, Section, Entry, Word], { positionTracking: "onlyOffset", skipValidations: true });

const isNote = (section: string | undefined): section is Note["section"] => NOTES.some((each) => each === section);

function noteOf(image: string, section: Note["section"], span: Span): Note | string {
  if (section === "text" && image !== "result") {
    const [, index, inner, size] = /^(\d+)\.(\d+)\s*(?:\(\s*(\d+)\s*\))?$/.exec(image) ?? [];
    if (!index) return '"text:" is written as "text: result", or for a callback as "text: 0.1(2)"';
    return {
      span,
      section,
      index: Number(index),
      value: undefined,
      inner: { index: Number(inner), size: size ? Number(size) : undefined },
    };
  }
  const [, subject, value] = /^(\d+|result)(?:\s*=\s*(\w+))?$/.exec(image) ?? [];
  const isOfResult = section === "owned" || section === "lent";
  if (!subject || (section === "owned") !== (value !== undefined) || (subject === "result" && section === "releases"))
    return `"${section}:" is written as "${section}: ${isOfResult ? "result" : 0}${section === "owned" ? "=free" : ""}"`;
  return { span, section, index: subject === "result" ? -1 : Number(subject), value };
}

function markOf(image: string, section: Mark["section"] | undefined, span: Span): Mark | string {
  const [, digits = "", letters = "", sizes, length, value] =
    /^(\d*)([AM]*)\s*(?:\((.*)\)|\[(\d+)\]|=\s*(.*))?$/s.exec(image) ?? [];
  if (!section) return `"${image}" needs "in:" or "out:" before it`;
  if (section === "result" ? digits || letters !== "A" : !digits)
    return section === "result" ? 'the result is written as "result: A(1)"' : `"${image}" needs a parameter's index`;
  if ((section === "fixed") !== (value !== undefined)) return 'a fixed argument is written as "fixed: 2=0"';
  if ((section === "frees" || section === "fixed") && (letters || sizes || length))
    return `"${section}:" takes no A, M or size`;
  const shape = { isArray: letters.includes("A"), isManual: letters.includes("M") };
  return {
    span,
    section,
    index: digits ? Number(digits) : -1,
    ...shape,
    sizes: sizes?.split(",").map((each) => (each.includes("result") ? -1 : Number(each))) ?? [],
    length: length ? Number(length) : undefined,
    value,
  };
}

/** Reads what stands between `#annotate` and `#`. `spanAt` gives the place of a part of the text. */
export function parseAnnotation(
  text: string,
  spanAt: (start: number, end: number) => Span,
  diagnostics: Diagnostics,
): FunctionAnnotation | undefined {
  const marks: Mark[] = [];
  const flags = new Set<(typeof FLAGS)[number]>();
  const notes: Note[] = [];
  let section: Mark["section"] | Note["section"] | undefined;
  const tokens: IToken[] = lexer.tokenize(text).tokens;
  for (const { image, tokenType, startOffset } of tokens) {
    const span = spanAt(startOffset, startOffset + image.length);
    const word = image.replace(/\s*:$/, "");
    const flag = FLAGS.find((each) => each === image);
    if (tokenType === Section) section = [...SECTIONS, ...NOTES].find((each) => each === word);
    const mark =
      tokenType !== Entry ? undefined : isNote(section) ? noteOf(image, section, span) : markOf(image, section, span);
    if (flag) flags.add(flag);
    else if (typeof mark === "object" && "sizes" in mark) marks.push(mark);
    else if (typeof mark === "object") notes.push(mark);
    else if (tokenType !== Section || !section) {
      const hint = mark
        ? undefined
        : didYouMean(word, [...[...SECTIONS, ...NOTES].map((each) => `${each}:`), ...FLAGS]);
      diagnostics.add(
        badAnnotation(mark ?? `"${image}" is not understood`),
        span,
        hint ?? "For example: in: 0A(1) out: 2",
      );
      return undefined;
    }
  }
  return { marks, notes, flags };
}

export interface WrittenAnnotation {
  readonly span: Span;
  /** Absent after errors. */
  readonly annotation: FunctionAnnotation | undefined;
}

export function annotationsIn({ file, start, content }: Comment, diagnostics: Diagnostics): WrittenAnnotation[] {
  // Prose may mention "#annotate" or start a heading with it, so one of the language's own words has to follow.
  const pattern = /#[ \t]*annotate\b(?=\s*(?:\w+\s*:|\d|no[a-z]|handle|skip|#|(?:in|out)\s+\d))([^#]*)(#?)/dg;
  return [...content.matchAll(pattern)].map(({ 1: text = "", 2: closing, index, indices }) => {
    const offset = start + (indices?.[1]?.[0] ?? 0);
    const span = { file, start: start + index, end: offset };
    const spanAt = (from: number, to: number): Span => ({ file, start: offset + from, end: offset + to });
    if (!closing) diagnostics.add(badAnnotation('it has no closing "#"'), span);
    return { span, annotation: closing ? parseAnnotation(text, spanAt, diagnostics) : undefined };
  });
}
