// What an editor shows as a tooltip.
import { hintsOf, textOf } from "../../model/annotations.ts";
import { parameterNames } from "../../model/calls/describe.ts";
import { inputsOf } from "../../model/calls/signature.ts";
import type { Documented, Overload } from "../../model/entities.ts";
import { linesOf } from "../text.ts";

export function renderComment({ docs, deprecation }: Documented, tags: readonly string[] = []): string[] {
  const deprecated = deprecation === undefined ? [] : [`@deprecated ${deprecation}`];
  const text = [docs.join("\n\n"), ...tags, ...deprecated].filter(Boolean).join("\n");
  if (text === "") return [];
  const lines = linesOf(text.replaceAll("*/", "*\\/"));
  return lines.length === 1
    ? [`/** ${lines[0]?.trim()} */`]
    : ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export function renderOverloadComment(overload: Overload): string[] {
  const inputs = inputsOf(overload);
  const names = parameterNames(inputs);
  const tags = inputs.flatMap(({ annotations, defaultValue }, index) => {
    const shownDefault =
      defaultValue && (textOf(annotations, "TypeHintValue") ?? textOf(annotations, "DocValue") ?? defaultValue.text);
    const notes = [hintsOf(annotations).in, shownDefault && `Default: ${shownDefault}`].filter(Boolean);
    return notes.length > 0 ? `@param ${names[index]} ${notes.join(". ")}` : [];
  });
  const returns = hintsOf(overload.annotations).out;
  return renderComment(
    overload,
    returns ? [...tags, `@${overload.action.kind === "get" ? "remarks" : "returns"} ${returns}`] : tags,
  );
}
