import { has } from "../../model/annotations.ts";
import { parameterList, resultType } from "../../model/calls/describe.ts";
import { keywordNames } from "../../model/calls/overloads.ts";
import { inputsOf, type Overload } from "../../model/calls/signature.ts";
import { quote } from "../../model/conversions/conversion.ts";
import { lineageOf } from "../../model/entities.ts";
import { renderOverloadComment } from "./comments.ts";
import type { DtsNames } from "./names.ts";

export interface Signature {
  readonly comment: readonly string[];
  /** In parentheses. */
  readonly parameters: string;
  readonly result: string;
  readonly isProtected: boolean;
}

/** A plain object can come after any number of positional arguments. */
function keywordLists(overload: Overload, names: DtsNames): string[] {
  const inputs = inputsOf(overload);
  const keywords = keywordNames(overload);
  const positional = parameterList(inputs, names).map((parameter) =>
    parameter.replace(/^([\w$]+)\?: (.*)/s, "$1: ($2) | undefined"),
  );
  return inputs.flatMap((_, count) => {
    const rest = inputs.slice(count).map((parameter, index) => ({ parameter, keyword: keywords[count + index] }));
    if (
      !rest.some(({ keyword }) => keyword) ||
      rest.some(({ parameter, keyword }) => !keyword && !parameter.defaultValue)
    )
      return [];
    const fields = rest.flatMap(({ parameter, keyword }) =>
      keyword
        ? `${quote(keyword)}${parameter.defaultValue ? "?" : ""}: ${parameter.input.conversion.type("in", names)}`
        : [],
    );
    return `(${[...positional.slice(0, count), `$keywords: { ${fields.join("; ")} }`].join(", ")})`;
  });
}

/** TypeScript takes the first overload that fits, so those for more derived classes go first. */
function specificity(overload: Overload): number {
  return inputsOf(overload).reduce(
    (
      sum,
      {
        input: {
          conversion: { entity },
        },
      },
    ) => sum + (entity?.kind === "class" ? lineageOf(entity).length : 0),
    0,
  );
}

/** Overloads that TypeScript cannot tell apart, such as for `int` and `double`, become one with both results. */
export function signaturesOf(overloads: readonly Overload[], isAsync: boolean, names: DtsNames): Signature[] {
  const shown = overloads
    .filter(({ annotations }) => !has(annotations, "NoTypeHint"))
    .toSorted((a, b) => specificity(b) - specificity(a));
  const merged = new Map<string, Signature & { results: Set<string>; comment: string[] }>();
  const add = (overload: Overload, parameters: string): void => {
    const key = parameters.replace(/(?<=^\(|, )[\w$]+(?=\??: )/g, "");
    const entry = merged.get(key) ?? {
      comment: [],
      parameters,
      result: "",
      isProtected: overload.isProtected,
      results: new Set<string>(),
    };
    if (entry.comment.length === 0) entry.comment.push(...renderOverloadComment(overload));
    entry.results.add(overload.action.kind === "construct" ? "" : resultType(overload, names));
    merged.set(key, entry);
  };
  for (const overload of shown) add(overload, `(${parameterList(inputsOf(overload), names).join(", ")})`);
  for (const overload of shown)
    if (overload.keywords !== "None") for (const list of keywordLists(overload, names)) add(overload, list);
  return Array.from(merged.values(), ({ results, ...signature }) => {
    const result = Array.from(results, (each) => (results.size > 1 && each.includes("=>") ? `(${each})` : each)).join(
      " | ",
    );
    return { ...signature, result: isAsync ? `${names.global("Promise")}<${result}>` : result };
  });
}
