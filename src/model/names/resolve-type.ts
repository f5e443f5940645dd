import { circular, tooDeep, tooLarge, unknownType } from "../../diagnostics/catalog/model.ts";
import { LimitReached } from "../../diagnostics/limit-reached.ts";
import type { Span } from "../../diagnostics/source.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { MAX_TYPE_DEPTH, MAX_TYPE_LENGTH } from "../../syntax/limits.ts";
import type { FunctionType, NamedType, TypeNode } from "../../syntax/tree.ts";
import { askAddOns } from "../add-on.ts";
import { has } from "../annotations.ts";
import { builtinName, isBuiltin, isFundamental } from "../conversions/builtins.ts";
import { LIBRARY_TYPES } from "../conversions/library-types.ts";
import type { BaseType, Class, CppType, Enum, MappedType, Place } from "../entities.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { findMappedType } from "./mapped-types.ts";
import { isMistake } from "./mistakes.ts";
import type { Typedef, TypeSymbol } from "./symbols.ts";
import { canonicalOf, depthAround, isIndirect, isPlainVoidPointer, spell, templateId } from "./types.ts";

/** How to treat what cannot be looked up, and how deep in typedefs the look-up is. */
export interface Lookup {
  /** For a type that is only written out again, such as those of a `[C++ signature]`. */
  readonly isLenient?: boolean;
  readonly depth?: number;
  /** Inside a template's arguments, where a type must be itself and nothing that stands in for it. */
  readonly isArgument?: boolean;
}

export function typeOf(base: Class | Enum | MappedType, span: Span): CppType {
  const canonical = base.kind === "class" ? (base.templateId ?? base.cppName) : base.cppName;
  return bare(base, base.cppSpelling, canonical, span);
}

const NONE = [] as const;

function bare(base: BaseType, spelling: string, canonical: string, span: Span): CppType {
  return {
    span,
    base,
    spelling,
    canonical,
    isConst: false,
    pointers: NONE,
    reference: undefined,
    dimensions: undefined,
    annotations: NONE,
  };
}

export function namedType(name: string, span: Span): CppType {
  return bare({ kind: "named", name, arguments: [] }, name, name, span);
}

/** The depth of a type that is made of `parts`. Later stages recurse over a type, and rely on these limits. */
export function checkedDepth(parts: readonly CppType[], canonical: string, span: Span): number {
  const depth = depthAround(parts);
  if (depth > MAX_TYPE_DEPTH) throw new LimitReached(tooDeep(MAX_TYPE_DEPTH), span);
  if (canonical.length > MAX_TYPE_LENGTH) throw new LimitReached(tooLarge(MAX_TYPE_LENGTH), span);
  return depth;
}

function indirectionsOf({ pointers, dimensions }: NamedType | CppType): number {
  return pointers.length + (dimensions?.length ?? 0);
}

export function resolveType(node: TypeNode, place: Place, resolver: Resolver, lookup: Lookup = {}): CppType {
  if (node.kind === "value") return bare({ kind: "value" }, node.text, node.text, node.span);
  if (node.kind === "function") return resolveFunction(node, place, resolver, lookup);
  if (!lookup.isLenient && !lookup.isArgument && pointsToUndeclared(node, place, resolver)) return handleFor(node);
  const type = resolveName(node, place, resolver, lookup);
  // The code that converts a container spells out each of its levels several times.
  const levels = lookup.isArgument || !("depth" in type.base) ? 0 : (type.base.depth ?? 0);
  resolver.module.budget.spend("text", type.canonical.length * (1 + 3 * levels), node.span);
  if (indirectionsOf(type) + indirectionsOf(node) > MAX_TYPE_DEPTH)
    throw new LimitReached(tooDeep(MAX_TYPE_DEPTH), node.span);
  // `const` on a typedef of a pointer is the pointer's.
  const inner = node.isConst && type.pointers.length > 0 ? [...type.pointers.slice(0, -1), true] : type.pointers;
  // Spelt out, since Node 20 is many times slower at a spread that adds keys, and this runs for every type in a spec.
  return {
    span: node.span,
    base: type.base,
    spelling: type.spelling,
    handleName: type.handleName,
    canonical: type.canonical,
    isConst: type.isConst || (node.isConst && type.pointers.length === 0),
    pointers: node.pointers.length > 0 ? [...inner, ...node.pointers] : inner,
    reference: node.reference ?? type.reference,
    dimensions: node.dimensions ? [...node.dimensions, ...(type.dimensions ?? [])] : type.dimensions,
    annotations: type.annotations,
  };
}

function pointsToUndeclared(node: NamedType, place: Place, resolver: Resolver): boolean {
  if (!node.keyword || node.keyword === "enum" || node.arguments || node.pointers.length === 0) return false;
  return (
    !isBuiltin(builtinName(node.name)) &&
    !substitutionFor(node.name, place) &&
    keyOf(node.name, place, resolver) === undefined
  );
}

/** As in SIP, `struct Name *` is a `void *` when the spec says no more of the struct. */
function handleFor({ name, keyword, span, isConst, pointers, reference, dimensions }: NamedType): CppType {
  const handleName = `sip::Type<${isConst ? "const " : ""}${keyword} ${name} *>`;
  return { ...namedType("void", span), handleName, isConst, pointers, reference, dimensions };
}

function resolveFunction(node: FunctionType, place: Place, resolver: Resolver, lookup: Lookup): CppType {
  const result = resolveType(node.result, place, resolver, lookup);
  const parameters = node.parameters.map((parameter) => resolveType(parameter.type, place, resolver, lookup));
  const write = (each: (type: CppType) => string): string =>
    `${each(result)}${node.isPointer ? " (*)" : ""}(${parameters.map(each).join(", ")})`;
  const spelling = node.isPointer ? `sip::Type<${write(spell)}>` : write(spell);
  const canonical = write(canonicalOf);
  const depth = checkedDepth([result, ...parameters], canonical, node.span);
  return bare({ kind: "function", node, place, depth }, spelling, canonical, node.span);
}

function substitutionFor(name: string, place: Place): CppType | undefined {
  for (let at: Place | undefined = place; at; at = at.outer) {
    const type = at.substitutions?.get(name);
    if (type) return type;
  }
  return undefined;
}

function mappedTypeOf(name: string, types: readonly CppType[], resolver: Resolver): MappedType | undefined {
  return findMappedType(name, types, resolver, (pattern, place) =>
    resolveArgument(pattern, place, resolver, { isLenient: true }),
  );
}

/** The qualified name of the type or %MappedType that a name means, leaving out those in `passed`. */
function keyOf(
  name: string,
  place: Place,
  { symbols }: Resolver,
  passed: readonly string[] = NONE,
): string | undefined {
  const isDeclared = (key: string): string | undefined =>
    (symbols.types.get(key) || symbols.mappedDeclarations.get(key)) && !passed.includes(key) ? key : undefined;
  return symbols.lookUp({ get: isDeclared }, name, place);
}

function resolveName(
  node: NamedType,
  place: Place,
  resolver: Resolver,
  lookup: Lookup,
  passed: readonly string[] = NONE,
): CppType {
  const { symbols } = resolver;
  const { name, span } = node;
  if (node.arguments) return resolveTemplate(node, place, resolver, lookup);
  if (isFundamental(name) && !symbols.mappedDeclarations.get(name)) return namedType(name, span);
  const substituted = substitutionFor(name, place);
  if (substituted) return substituted;

  const split = name.indexOf("::");
  const outer = split === -1 ? undefined : substitutionFor(name.slice(0, split), place);
  const fullName = outer
    ? `::${"cppName" in outer.base ? outer.base.cppName : outer.canonical}${name.slice(split)}`
    : name;
  const key = keyOf(fullName, place, resolver, passed);
  const symbol = key === undefined ? undefined : symbols.types.get(key);
  // A %MappedType wins over a typedef or a forward declaration of the same name.
  const mayBeMapped = key !== undefined && !(symbol?.kind === "class" && symbol.form === "defined");
  const mapped = mayBeMapped ? mappedTypeOf(key, [], resolver) : undefined;
  if (mapped) return typeOf(mapped, span);
  if (symbol?.kind === "class" || symbol?.kind === "enum") return typeOf(symbol, span);
  const builtin = builtinName(name);
  if (key !== undefined && symbol?.kind === "typedef") {
    try {
      return followTypedef(symbol, resolver, lookup);
    } catch (thrown) {
      // A typedef is not declared yet within its own definition, where its name is still that of an outer type.
      const next = [...passed, key];
      if (!isMistake(thrown, circular) || !(isBuiltin(builtin) || keyOf(fullName, place, resolver, next))) throw thrown;
      resolver.module.budget.spend("declarations", 1, span);
      return resolveName(node, place, resolver, lookup, next);
    }
  }
  if (isBuiltin(builtin) || LIBRARY_TYPES.has(builtin)) return { ...namedType(builtin, span), spelling: name };
  const ofAddOn = askAddOns(resolver.module, (addOn) => addOn.typeNamed?.(name, span));
  if (ofAddOn) return ofAddOn;
  if (lookup.isLenient || name.startsWith("std::")) return namedType(fullName, span);
  throw new Unbindable(span, unknownType(name), () => adviceOn(name, symbol, resolver));
}

function adviceOn(name: string, symbol: TypeSymbol | undefined, { symbols }: Resolver): string {
  if (symbol?.kind === "namespace") return "It is a namespace. Name a type in it.";
  if (symbol?.kind === "template") return `It is a template. Give its arguments, as in "typedef ${name}<int> Name;".`;
  return didYouMean(name, symbols.types.keys()) ?? "Declare it as a class, enum or typedef, or add a %MappedType.";
}

/** For the declaration itself. As in SIP, what it is made of need not be declared until it is used. */
export function resolveTypedef(typedef: Typedef, resolver: Resolver, lookup: Lookup): CppType {
  try {
    return followTypedef(typedef, resolver, lookup);
  } catch (thrown) {
    const { type } = typedef.node;
    const isPlainName = type.kind === "named" && !type.arguments && !type.keyword;
    if (!isMistake(thrown, unknownType) || (isPlainName && thrown.span === type.span)) throw thrown;
    return followTypedef(typedef, resolver, { ...lookup, isLenient: true });
  }
}

function followTypedef(typedef: Typedef, resolver: Resolver, { depth = 0, isLenient }: Lookup): CppType {
  const { node, place } = typedef;
  if (typedef.resolved === "pending") throw new Unbindable(node.span, circular(node.name));
  if (typedef.resolved) return typedef.resolved;
  if (depth > MAX_TYPE_DEPTH) throw new LimitReached(tooDeep(MAX_TYPE_DEPTH), node.span);
  typedef.resolved = "pending";
  let resolved: CppType | undefined;
  try {
    const target = resolveType(node.type, place, resolver, { depth: depth + 1, isLenient });
    // The header's typedef is the truth, which the spec may only approximate.
    const isScalar = target.base.kind === "named" && target.base.arguments.length === 0;
    const keepsName = isScalar && !isIndirect(target) && !target.isConst && !target.dimensions;
    const name = typedef.isPrivate || has(node.annotations, "NoTypeName") ? undefined : typedef.cppSpelling;
    const spelling = (keepsName && name) || target.spelling;
    const handleName = (isPlainVoidPointer(target) && name) || target.handleName;
    // The nearest of each name is the one that counts, and a chain may be as long as the file.
    const inherited = target.annotations.filter((annotation) => !has(node.annotations, annotation.name));
    resolved = { ...target, spelling, handleName, annotations: [...node.annotations, ...inherited] };
    return resolved;
  } finally {
    typedef.resolved = isLenient ? undefined : resolved;
  }
}

/** The name of a template as it is declared, or as it is written if nothing declares it. */
export function templateName(node: NamedType, place: Place, resolver: Resolver): string {
  const { symbols } = resolver;
  const declared = (key: string): string | undefined =>
    symbols.types.get(key)?.kind === "template" || symbols.mappedDeclarations.get(key) ? key : undefined;
  return symbols.lookUp({ get: declared }, node.name, place) ?? builtinName(node.name);
}

function resolveTemplate(node: NamedType, place: Place, resolver: Resolver, lookup: Lookup): CppType {
  try {
    return resolveInstance(node, place, resolver, lookup);
  } catch (thrown) {
    if (lookup.isLenient || !isMistake(thrown, unknownType)) throw thrown;
    // The spec need not declare the arguments of an instance that it has mapped, or made a class of.
    const type = resolveInstance(node, place, resolver, { ...lookup, isLenient: true });
    if (type.base.kind === "named") throw thrown;
    return type;
  }
}

function resolveInstance(node: NamedType, place: Place, resolver: Resolver, lookup: Lookup): CppType {
  const name = templateName(node, place, resolver);
  const types = (node.arguments ?? []).map((argument) => resolveArgument(argument, place, resolver, lookup));
  const canonical = templateId(name, types, canonicalOf);
  const depth = checkedDepth(types, canonical, node.span);
  const instance = resolver.symbols.instances.get(canonical) ?? mappedTypeOf(name, types, resolver);
  if (instance) return typeOf(instance, node.span);
  return bare({ kind: "named", name, arguments: types, depth }, templateId(name, types, spell), canonical, node.span);
}

/** A name in a template's arguments may be a constant. */
export function resolveArgument(node: TypeNode, place: Place, resolver: Resolver, lookup: Lookup): CppType {
  const { symbols } = resolver;
  const isBareName = node.kind === "named" && !node.arguments && !isFundamental(node.name);
  const value =
    isBareName && !symbols.lookUp(symbols.types, node.name, place) && symbols.lookUp(symbols.values, node.name, place);
  if (!value || substitutionFor(node.name, place) || symbols.mappedDeclarations.get(node.name)) {
    return resolveType(node, place, resolver, { ...lookup, isArgument: true });
  }
  return bare({ kind: "value" }, value.cppSpelling, value.cppSpelling, node.span);
}
