// What GNU and standard attributes say that matters to a binding.
import type { IToken } from "chevrotain";
import type { Direction, Packing, Promises } from "./declarations.ts";
import { type ConstantScope, evaluateInteger } from "./expressions.ts";
import { textOf } from "./literals.ts";
import * as T from "./tokens.ts";

/** The arguments of each use of the attribute, which are none for a bare name. */
function usesOf(attributes: readonly IToken[], names: readonly string[]): IToken[][] {
  return attributes.flatMap(({ payload: tokens }: { payload?: IToken[] }) =>
    (tokens ?? []).flatMap(({ image }, index, all) => {
      if (!names.includes(image.replace(/^__|__$/g, ""))) return [];
      return [all[index + 1]?.image === "(" ? all.slice(index + 2, T.closingIndex(all, index + 1)) : []];
    }),
  );
}

export function packingOf(attributes: readonly IToken[], scope: ConstantScope): Packing {
  const alignments = usesOf(attributes, ["aligned", "_Alignas"]).map((tokens) =>
    Number(evaluateInteger(tokens, scope) ?? Number.NaN),
  );
  return {
    isPacked: usesOf(attributes, ["packed"]).length > 0,
    alignment: alignments.length > 0 ? Math.max(...alignments) : undefined,
  };
}

/** Whether a type with these attributes is passed or laid out otherwise than its declaration says. */
export function changesType(attributes: readonly IToken[]): boolean {
  const names = ["vector_size", "ext_vector_type", "mode", "transparent_union", "ms_abi", "stdcall", "fastcall"];
  return usesOf(attributes, names).length > 0;
}

/** Such a function's body is only for inlining, and another file has to define it. */
export function isOnlyInlined(attributes: readonly IToken[]): boolean {
  return usesOf(attributes, ["gnu_inline"]).length > 0;
}

/** The message, which may be empty. */
export function deprecationOf(attributes: readonly IToken[]): string | undefined {
  const [tokens] = usesOf(attributes, ["deprecated"]);
  return tokens && textOf(tokens.filter(({ tokenType }) => tokenType === T.Text).map(({ image }) => image));
}

/** The field that holds the number of items behind a pointer. */
export function counterOf(attributes: readonly IToken[]): string | undefined {
  const [tokens] = usesOf(attributes, ["counted_by", "counted_by_or_null"]);
  return tokens?.length === 1 ? tokens[0]?.image : undefined;
}

const DIRECTIONS = new Map<string, Direction>([
  ["read_only", "in"],
  ["write_only", "out"],
  ["read_write", "both"],
]);

export function promisesOf(attributes: readonly IToken[]): Promises {
  const indices = (tokens: readonly IToken[]): number[] =>
    tokens.flatMap(({ tokenType, image }) => (tokenType === T.Numeral ? Number.parseInt(image, 10) - 1 : []));
  const accesses = usesOf(attributes, ["access"]).flatMap((tokens) => {
    const direction = DIRECTIONS.get(tokens[0]?.image.replace(/^__|__$/g, "") ?? "");
    const [index, size] = indices(tokens);
    return direction && index !== undefined ? { index, direction, size } : [];
  });
  const nonNull = usesOf(attributes, ["nonnull"]);
  const allocations = usesOf(attributes, ["malloc"]);
  return {
    accesses,
    nonNull: nonNull.some((tokens) => tokens.length === 0) ? "all" : nonNull.flatMap(indices),
    isAllocator: allocations.length > 0,
    deallocator: allocations.flat()[0]?.image.replace(/^__builtin_/, ""),
  };
}
