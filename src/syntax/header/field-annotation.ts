// What the options or a comment can say of a struct's field: `text`, `array(rows, pitch)`.
import { badAnnotation } from "../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Span } from "../../diagnostics/source.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Comment } from "./comments.ts";

const FORMS = ["text", "array", "pointer", "bigint", "skip"] as const;

export const isFieldForm = (text: string): boolean => FORMS.some((form) => form === /\w*/.exec(text)?.[0]);

export interface FieldAnnotation {
  readonly span: Span;
  readonly form: (typeof FORMS)[number];
  /** The fields and numbers whose product is its length. */
  readonly factors: readonly (string | number)[];
}

export function parseFieldAnnotation(text: string, span: Span, diagnostics: Diagnostics): FieldAnnotation | undefined {
  const [, word = "", list] = /^(\w+)\s*(?:\((.*)\))?$/.exec(text.trim()) ?? [];
  const form = FORMS.find((each) => each === word);
  const written = list?.split(",").map((each) => each.trim()) ?? [];
  const takesLength = form === "text" || form === "array";
  if (form && written.every((each) => takesLength && /^(\d{1,9}|[^\s\d()][^\s()]*)$/.test(each)))
    return { span, form, factors: written.map((each) => (/^\d/.test(each) ? Number(each) : each)) };
  const hint =
    'A field is "text", "text(length)", "array(count)", "array(rows, pitch)", "pointer", "bigint" or "skip".';
  diagnostics.add(
    badAnnotation(`"${text}" is not understood`),
    span,
    (form ? undefined : didYouMean(word, FORMS)) ?? hint,
  );
  return undefined;
}

/** One word, perhaps with lengths, that is none of a function's own. */
export function fieldAnnotationIn({ file, start, content }: Comment): { text: string; span: Span } | undefined {
  const found = /#[ \t]*annotate\s+(?!no[a-z]|handle)(\w+\s*(?:\([^#]*)?)#/.exec(content);
  const at = start + (found?.index ?? 0);
  return found
    ? { text: (found[1] as string).trim(), span: { file, start: at, end: at + found[0].length } }
    : undefined;
}
