import { has } from "../../model/annotations.ts";
import { parameterList, resultType } from "../../model/calls/describe.ts";
import { keywordNames } from "../../model/calls/overloads.ts";
import { inputsOf } from "../../model/calls/signature.ts";
import { lineageOf } from "../../model/classes/lineage.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Overload } from "../../model/entities.ts";
import type { Style, TsBinding, TsType } from "../../model/typescript/types.ts";
import { printParameters, printType, UNDEFINED, unionOf } from "../../model/typescript/types.ts";
import { renderOverloadComment } from "./comments.ts";
import type { DtsNames } from "./names.ts";

export interface Signature {
  readonly comment: readonly string[];
  readonly parameters: readonly TsBinding[];
  readonly result: TsType;
  readonly isProtected: boolean;
}

/** A plain object can come after any number of positional arguments. */
function keywordLists(overload: Overload, names: DtsNames): TsBinding[][] {
  const inputs = inputsOf(overload);
  const keywords = keywordNames(overload);
  const positional = parameterList(inputs, names).map((parameter) =>
    parameter.isOptional ? { name: parameter.name, type: unionOf([parameter.type, UNDEFINED]) } : parameter,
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
        ? {
            name: quote(keyword),
            type: parameter.input.conversion.type("in", names),
            isOptional: !!parameter.defaultValue,
          }
        : [],
    );
    return [[...positional.slice(0, count), { name: "$keywords", type: { kind: "object", fields } } as const]];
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
    .map((overload) => ({ overload, rank: specificity(overload) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ overload }) => overload);
  const merged = new Map<string, Omit<Signature, "result"> & { results: TsType[]; comment: string[] }>();
  const add = (overload: Overload, parameters: readonly TsBinding[]): void => {
    const key = printParameters(parameters, "shape");
    const entry = merged.get(key) ?? { comment: [], parameters, isProtected: overload.isProtected, results: [] };
    if (entry.comment.length === 0) entry.comment = renderOverloadComment(overload);
    if (overload.action.kind !== "construct") entry.results.push(resultType(overload, names));
    merged.set(key, entry);
  };
  // An exact fit comes before any conversion, here too.
  for (const each of shown.length > 1 ? [names.exact, names] : [names])
    for (const overload of shown) add(overload, parameterList(inputsOf(overload), each));
  for (const overload of shown)
    if (overload.keywords !== "None") for (const list of keywordLists(overload, names)) add(overload, list);
  return Array.from(merged.values(), ({ comment, parameters, isProtected, results }) => {
    const result = unionOf(results);
    return { comment, parameters, isProtected, result: isAsync ? names.global("Promise", result) : result };
  });
}

/** What follows a function's name. */
export function printSignature({ parameters, result }: Signature, style?: Style): string {
  return `${printParameters(parameters, style)}: ${printType(result, style)}`;
}
