// Turns Doxygen comments into tooltips.
import type { Span } from "../../diagnostics/source.ts";
import type { Comment, CommentedFile } from "./comments.ts";

function toTooltip({ content }: Comment): string {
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
const isAboutOthers = ({ content }: Comment): boolean => /[@\\](file|mainpage|(def|addto)group|name)\b/.test(content);

/** One comment may describe any number of names. */
const tooltips = new WeakMap<Comment, string>();

/** The Doxygen comment of the declaration that has the name, and starts at `start`. */
export function documentationOf(source: CommentedFile, start: number, name: Span): string[] {
  const { comments, code } = source;
  const next = comments[source.indexFrom(name.end)];
  const isAfter =
    next?.isDocumentation && next.isTrailing && /^[^;\n]*;?$/.test(code.slice(name.end, next.start).trimEnd());
  let comment = isAfter ? next : undefined;
  for (let index = source.indexFrom(start) - 1, end = start; !comment && index >= 0; index--) {
    const earlier = comments[index] as Comment;
    // An export macro may stand on a line of its own.
    if (earlier.isTrailing || /[;,{}]|#\s*define/.test(code.slice(earlier.end, end))) break;
    end = earlier.start;
    if (earlier.isDocumentation) comment = earlier;
  }
  if (comment && !tooltips.has(comment)) tooltips.set(comment, isAboutOthers(comment) ? "" : toTooltip(comment));
  const text = comment && tooltips.get(comment);
  return text ? [text] : [];
}
