// Narrows down the %MappedType declarations that a type has to be matched against.
import type { TypeNode } from "../../syntax/tree.ts";
import { addTo, entryOf } from "../collections.ts";
import type { CppType, Place } from "../entities.ts";
import type { Resolver } from "../resolver.ts";
import { Unbindable } from "../resolver.ts";
import type { MappedDeclaration } from "./symbols.ts";
import { canonicalOf } from "./types.ts";
/** Gives the type that a fixed part of a pattern stands for. */
export type PatternResolver = (pattern: TypeNode, place: Place) => CppType;

/** The declarations of one name. A spec may have thousands, so those that are no templates are filed by their words. */
interface Index {
  readonly open: MappedDeclaration[];
  readonly fixed: Map<string, MappedDeclaration[]>;
  readonly ranks: ReadonlyMap<MappedDeclaration, number>;
  /** The number of types that were declared when it was made. A new one can change what a pattern means. */
  readonly typeCount: number;
}

const indexes = new WeakMap<Resolver, Map<string, Index>>();

/** The same for a type and every pattern that it matches. */
function wordsOf(type: string): string {
  return (type.match(/\w+/g) ?? []).filter((word) => word !== "const").join();
}

function patternWords({ node, place }: MappedDeclaration, resolvePattern: PatternResolver): string | undefined {
  const write = (pattern: TypeNode): string =>
    pattern.kind === "named" && pattern.arguments
      ? `${pattern.name} ${pattern.arguments.map(write).join()}`
      : canonicalOf(resolvePattern(pattern, place));
  try {
    return node.templateParameters || !node.type.arguments ? undefined : wordsOf(write(node.type));
  } catch (thrown) {
    // Matching runs into the same fault, if it ever comes to this declaration.
    if (thrown instanceof Unbindable) return undefined;
    throw thrown;
  }
}

/** The declarations that may match, in the order that decides between two that fit equally well. */
export function candidatesFor(
  name: string,
  cppName: string,
  resolver: Resolver,
  resolvePattern: PatternResolver,
): MappedDeclaration[] {
  const { mappedDeclarations, types } = resolver.symbols;
  if (!mappedDeclarations.get(name)) return [];
  const byName = entryOf(indexes, resolver, () => new Map());
  let index = byName.get(name);
  if (index?.typeCount !== types.own.size) {
    const all = mappedDeclarations.all(name).flat();
    const ranks = new Map(all.map((declared, rank) => [declared, rank]));
    // A pattern may name the same template, through a typedef.
    byName.set(name, { open: all, fixed: new Map(), ranks, typeCount: types.own.size });
    index = { open: [], fixed: new Map(), ranks, typeCount: types.own.size };
    for (const declared of all) {
      const words = patternWords(declared, resolvePattern);
      if (words === undefined) index.open.push(declared);
      else addTo(index.fixed, words, declared);
    }
    byName.set(name, index);
  }
  const { open, fixed, ranks } = index;
  return [...open, ...(fixed.get(wordsOf(cppName)) ?? [])].sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}
