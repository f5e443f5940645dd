// Finds a declaration's comment, and reads it as a tooltip.

import type { Span } from "../../diagnostics/source.ts";
import type { Comment, CommentedFile } from "./comments.ts";
import type { Direction } from "./declarations.ts";

function toTooltip(content: string): string {
  const text = content
    .replace(/[@\\]cond\b[\s\S]*?(?:[@\\]endcond\b|$)/g, "")
    .replace(/#[ \t]*annotate\b[^#]*#/g, "")
    .replace(/[@\\](?:brief|short|details)\b[ \t]*|^[ \t]*[@\\](?:[{}]|(?:ingroup|fn|struct|enum|def)\b).*/gm, "")
    .replace(/[@\\]param[ \t]*(?:\[[a-z, ]*\])?[ \t]*/g, "@param ")
    .replace(/[@\\](?:returns?|result)\b/g, "@returns")
    .replace(/[@\\](?:[pca]|ref)[ \t]+([\w:]+)/g, "`$1`")
    .replace(/\\(?=(?:note|see|warning|deprecated|since)\b)/g, "@");
  const lines = text.split("\n").map((line) => line.trim());
  return lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** Whether it describes a file or a group, and not the declaration that happens to follow. */
const isAboutOthers = (content: string): boolean => /[@\\](file|mainpage|(def|addto)group|name)\b/.test(content);

/** An ordinary comment counts if it touches the declaration, and is no notice and no annotatec declaration. */
function isProse({ content }: Comment): boolean {
  return !/@\w|copyright|licen[sc]e/i.test(content) && /[A-Za-z]{2}/.test(content);
}

function isAloneOnItsLine({ code }: CommentedFile, { start }: Comment): boolean {
  let at = start - 1;
  while (at > start - 200 && (code[at] === " " || code[at] === "\t")) at--;
  return at < 0 || code[at] === "\n";
}

/** The comment about the declaration that has the name, and starts at `start`. Doxygen's comes first. */
function commentOf(source: CommentedFile, start: number, name: Span): Comment | undefined {
  const { comments, code } = source;
  const next = comments[source.indexFrom(name.end)];
  const between = next ? code.slice(name.end, next.start) : "";
  const isBeside = next && /^[^;\n]*;?$/.test(between.trimEnd());
  if (isBeside && next.isDocumentation && next.isTrailing) return next;
  const nearest = source.indexFrom(start) - 1;
  for (let index = nearest, end = start; index >= 0; index--) {
    const earlier = comments[index] as Comment;
    // An export macro may stand on a line of its own.
    if (earlier.isTrailing || /[;,{}]|#\s*define/.test(code.slice(earlier.end, end))) break;
    end = earlier.start;
    if (earlier.isDocumentation) return earlier;
  }
  const above = comments[nearest];
  const touches = above && start - above.end < 200 && /^[ \t]*\n[ \t]*$/.test(code.slice(above.end, start));
  if (touches && !above.isTrailing && isAloneOnItsLine(source, above)) return isProse(above) ? above : undefined;
  return isBeside && !/[\n({]/.test(between) && !next.isDocumentation && isProse(next) ? next : undefined;
}

export interface Documentation {
  readonly tooltip: string;
  /** What Doxygen's `[in]` and `[out]` say, by the parameter's name. */
  readonly directions: ReadonlyMap<string, Direction>;
}

/** `content` is a comment without its markers. */
export function readDocumentation(content: string): Documentation {
  const marked = content.matchAll(/[@\\]param[ \t]*\[([a-z, ]*)\][ \t]*(\w+)/g);
  const directions = Array.from(marked, ([, words = "", name = ""]): [string, Direction] => [
    name,
    words.includes("out") ? (words.includes("in") ? "both" : "out") : "in",
  ]);
  return { tooltip: isAboutOthers(content) ? "" : toTooltip(content), directions: new Map(directions) };
}

/** One comment may describe any number of names. */
const known = new WeakMap<Comment, Documentation>();

export function documentationOf(source: CommentedFile, start: number, name: Span): Documentation | undefined {
  const comment = commentOf(source, start, name);
  if (comment && !known.has(comment)) known.set(comment, readDocumentation(comment.content));
  return comment && known.get(comment);
}
