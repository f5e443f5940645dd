// A declaration's comment, as libclang found it.
import { type Documentation, readDocumentation } from "../../syntax/header/documentation.ts";
import type { Declaration } from "./dump.ts";

const NONE: Documentation = { tooltip: "", directions: new Map() };

export function documentationOf({ comment }: Declaration): Documentation {
  if (!comment || /copyright|licen[sc]e|^\W*(namespace\b|$)/i.test(comment)) return NONE;
  const content = comment
    .replace(/\r\n?/g, "\n")
    .replace(/^[ \t]*(\/\/[/!]*<?|\/\*+!?<?|\*+(?!\/))|\*+\/[ \t]*$/gm, "");
  return readDocumentation(content);
}

export function docstringOf(declaration: Declaration): string[] {
  const { tooltip } = documentationOf(declaration);
  // A line that starts with a percent sign could end the block.
  const lines = tooltip.split("\n").map((line) => line.replace(/^%/, "\\%").replace(/\p{Cc}/gu, " "));
  return tooltip ? ["%Docstring", ...lines, "%End"] : [];
}

export function deprecationOf({ deprecation }: Declaration): string[] {
  if (deprecation === undefined) return [];
  return [deprecation ? `Deprecated="${deprecation.replaceAll('"', "'").replace(/[\\\p{Cc}]/gu, " ")}"` : "Deprecated"];
}
