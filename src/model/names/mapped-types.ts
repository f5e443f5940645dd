// Finds the %MappedType for a type, making an instance of a template if need be.
import { circular } from "../../diagnostics/catalog/model.ts";
import type { TypeNode } from "../../syntax/tree.ts";
import { has, hintsOf } from "../annotations.ts";
import { isFundamental } from "../conversions/builtins.ts";
import type { CppType, MappedType } from "../entities.ts";
import type { Resolver } from "../resolver.ts";
import { identifiersOf } from "./identifiers.ts";
import type { PatternResolver } from "./mapped-candidates.ts";
import { candidatesFor } from "./mapped-candidates.ts";
import { isMistake } from "./mistakes.ts";
import type { MappedDeclaration } from "./symbols.ts";
import { codeAt, parameterNames, strip, substituteHints } from "./templates.ts";
import { canonicalOf, depthAround, spell, templateId } from "./types.ts";

type Bindings = Map<string, CppType>;

/** One attempt to fit a type to a declaration. */
interface Attempt {
  readonly declared: MappedDeclaration;
  readonly bindings: Bindings;
  readonly resolver: Resolver;
  readonly resolvePattern: PatternResolver;
}

function argumentsOf({ base }: CppType): { name: string; arguments: readonly CppType[] } | undefined {
  if (base.kind === "named") return base;
  return base.kind === "mappedType" ? base.template : undefined;
}

/** How many parts of the pattern are fixed, or undefined if it does not match. */
function match(pattern: TypeNode, type: CppType, attempt: Attempt): number | undefined {
  const { declared, bindings, resolver, resolvePattern } = attempt;
  const parameters = parameterNames(declared.node.templateParameters ?? []);
  const fixed = (): number | undefined => {
    const wanted = resolvePattern(pattern, declared.place);
    return canonicalOf(wanted) === canonicalOf(type) ? 100 : undefined;
  };
  if (pattern.kind !== "named") return fixed();
  if (pattern.pointers.length !== type.pointers.length) return undefined;
  if (pattern.arguments) {
    const actual = argumentsOf(type);
    if (actual?.name !== pattern.name) return undefined;
    const score = matchAll(pattern.arguments, actual.arguments, attempt);
    return score === undefined ? undefined : score + 10;
  }
  // `template<int, T>` lists a real type among the parameters.
  const isReal = isFundamental(pattern.name) || resolver.symbols.types.get(pattern.name)?.kind === "typedef";
  if (!parameters.includes(pattern.name) || isReal) return fixed();
  const bound = strip(type, pattern) as CppType;
  // As in SIP, a parameter stands for a type that has a sipType_ of its own.
  if (!("cppId" in bound.base) || (pattern.isConst && !type.isConst)) return undefined;
  if ((bindings.get(pattern.name) ?? bound).canonical !== bound.canonical) return undefined;
  bindings.set(pattern.name, { ...bound, isConst: bound.isConst && type.pointers.length > 0 });
  return pattern.isConst ? 1 : 0;
}

function matchAll(patterns: readonly TypeNode[], types: readonly CppType[], attempt: Attempt): number | undefined {
  if (patterns.length !== types.length) return undefined;
  let total = 0;
  for (const [index, pattern] of patterns.entries()) {
    const score = match(pattern, types[index] as CppType, attempt);
    if (score === undefined) return undefined;
    total += score;
  }
  return total;
}

/** Set while a declaration's own arguments are being resolved, which may name the same template. */
const matching = new WeakSet<MappedDeclaration>();

export function findMappedType(
  name: string,
  types: readonly CppType[],
  resolver: Resolver,
  resolvePattern: PatternResolver,
): MappedType | undefined {
  const cppName = types.length > 0 ? templateId(name, types, canonicalOf) : name;
  const known = resolver.symbols.instances.get(cppName);
  if (known) return known.kind === "mappedType" ? known : undefined;

  let best: { declared: MappedDeclaration; bindings: Bindings; score: number } | undefined;
  for (const declared of candidatesFor(name, cppName, resolver, resolvePattern)) {
    if (matching.has(declared)) continue;
    matching.add(declared);
    const bindings: Bindings = new Map();
    try {
      // The oldest syntax has the arguments only in the template's head.
      const patterns = declared.node.type.arguments ?? declared.node.templateParameters ?? [];
      const score = matchAll(patterns, types, { declared, bindings, resolver, resolvePattern });
      if (score !== undefined && score > (best?.score ?? -1)) best = { declared, bindings, score };
    } catch (thrown) {
      // The pattern names the typedef that is being resolved, so it is larger than any part of that typedef.
      if (!isMistake(thrown, circular)) throw thrown;
    } finally {
      matching.delete(declared);
    }
  }
  return best && instantiate(best.declared, best.bindings, name, types, cppName, resolver);
}

function instantiate(
  declared: MappedDeclaration,
  bindings: Bindings,
  name: string,
  types: readonly CppType[],
  cppName: string,
  resolver: Resolver,
): MappedType {
  const { node } = declared;
  if (node.templateParameters) resolver.module.budget.copy(node, "instances", types[0]?.span ?? node.span);
  const place = { ...declared.place, substitutions: bindings };
  const blocks = node.items.filter((item) => item.kind === "block");
  const named = types.flatMap(({ base }) => ("cppId" in base ? [base] : []));
  const mapped: MappedType = {
    kind: "mappedType",
    module: resolver.module,
    span: node.span,
    cppName,
    cppSpelling: types.length > 0 ? templateId(name, types, spell) : name,
    ...identifiersOf(cppName),
    name: cppName,
    scope: undefined,
    headers: [
      ...new Set(named.flatMap((base) => base.headers)),
      blocks.filter((block) => block.name === "TypeHeaderCode"),
    ],
    docs: [],
    code: blocks.filter((block) => block.name !== "TypeHeaderCode").map((block) => codeAt(block, place)),
    allowsNone: has(node.annotations, "AllowNone"),
    isCopyable: !has(node.annotations, "NoCopyCtor") && !has(node.annotations, "NoAssignmentOperator"),
    depth: depthAround(types),
    isMovable: has(node.annotations, "Movable"),
    releases: !has(node.annotations, "NoRelease"),
    hints: substituteHints(hintsOf(node.annotations), bindings),
    template: { name, arguments: types },
    arguments: [...bindings.values()].flatMap(({ base }) => ("cppId" in base ? [base] : [])),
  };
  resolver.symbols.instances.own.set(cppName, mapped);
  resolver.module.mappedTypes.push(mapped);
  return mapped;
}
