// annotatec's declarations: comments made of units such as `@function add` and `@argument int`.
import { badDeclaration } from "../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Span } from "../../diagnostics/source.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Comment } from "./comments.ts";

const UNITS = {
  function: ["return", "argument"],
  struct: ["member"],
  enum: ["type", "member"],
  flags: ["type", "member", "flag"],
  variable: ["type"],
  typedef: ["from_type"],
} as const;
const SINGULAR = ["return", "type", "from_type"];
/** Doxygen's, which may share the comment. */
const PROSE = /^(brief|details|param|returns|note|see|warning|deprecated|since|author|cond|endcond)$/;

export interface Unit {
  readonly name: string;
  /** The rest of its line. */
  readonly text: string;
  readonly span: Span;
}

export interface CommentDeclaration {
  readonly kind: keyof typeof UNITS;
  readonly name: string;
  readonly span: Span;
  readonly comment: Comment;
  readonly units: Unit[];
  /** The comment's other lines. */
  readonly prose: string;
}

const UNIT = /(?<!\S)@(\w+)((?:(?![ \t]@\w|#[ \t]*annotate|\/\/).)*)/g;
const OPENING = /^[ \t]*@(function|struct|enum|flags|variable|typedef)(?!\S)/m;

const isKind = (name: string): name is keyof typeof UNITS => Object.hasOwn(UNITS, name);

/** Doxygen has `@struct`, `@enum` and `@typedef` too, so one of its comments needs a unit that only annotatec has. Prose is neither. */
export function isSurelyAnnotatec({ content, isDocumentation }: Comment): boolean {
  if (!OPENING.test(content)) return false;
  if (/(?<!\S)@(argument|member|flags?|type|from_type|variable)\s/.test(content)) return true;
  if (/@(brief|param|abstract|discussion|field|constant)\b/.test(content)) return false;
  const isBare = /^[ \t]*@(function|struct|enum|typedef)[ \t]*\w*[ \t]*(@|#|$)/m.test(content);
  return (isBare && !isDocumentation) || /@function[ \t]+\w+\s+@return[ \t]+\w+\**\s*$/.test(content);
}

export function declarationsIn(comment: Comment, diagnostics: Diagnostics): CommentDeclaration[] {
  const { file, start, content } = comment;
  const opening = content.search(OPENING);
  if (opening === -1 || (comment.isDocumentation && !isSurelyAnnotatec(comment) && !content.includes("@function")))
    return [];
  const prose = content
    .replace(UNIT, (whole, name: string) => (PROSE.test(name) ? whole.replace(/^@brief/, "") : ""))
    .replace(/#[ \t]*annotate[^#]*#|^[ \t]+/gm, "")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
  const declarations: CommentDeclaration[] = [];
  const given = new Set<string>();
  for (const { 0: whole, 1: name = "", 2: rest = "", index } of content.matchAll(UNIT)) {
    if (index < opening || PROSE.test(name)) continue;
    const span = { file, start: start + index, end: start + index + whole.trimEnd().length };
    const text = rest.trim();
    const current = declarations.at(-1);
    const refuse = (reason: string, hint?: string): void => diagnostics.add(badDeclaration(reason), span, hint);
    if (isKind(name)) {
      const declared = /^[A-Za-z_]\w*(?!\S)/.exec(text)?.[0];
      if (!declared) refuse(`@${name} needs a name`);
      if (!declared) return declarations;
      given.clear();
      declarations.push({ kind: name, name: declared, span, comment, units: [], prose });
    } else if (current) {
      const known: readonly string[] = UNITS[current.kind];
      if (!known.includes(name)) refuse(`@${current.kind} has no unit @${name}`, didYouMean(name, known));
      else if (text === "") refuse(`@${name} needs a value`);
      else if (SINGULAR.includes(name) && given.has(name)) refuse(`@${name} is given twice`);
      else {
        given.add(name);
        current.units.push({ name, text, span });
      }
    }
  }
  return declarations;
}
