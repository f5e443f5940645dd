// What the first pass collects, and the steps that every kind of declaration shares.

import { alreadyDeclared } from "../../diagnostics/catalog/model.ts";
import type {
  Access,
  Block,
  ClassNode,
  ExceptionNode,
  FunctionNode,
  Item,
  TypedefNode,
  VariableNode,
} from "../../syntax/tree.ts";
import type { Annotations } from "../annotations.ts";
import type { Class, Declared, Exception, Place } from "../entities.ts";
import type { Resolver } from "../resolver.ts";
import type { MappedDeclaration, Typedef, TypeSymbol } from "./symbols.ts";
/** A class's declarations, for the second pass. Versions of one class under /API/ share one. */
export interface ClassBody {
  readonly type: Class;
  readonly node: ClassNode;
  readonly annotations: Annotations;
  readonly place: Place;
  readonly items: Item[];
  readonly functions: Declared<FunctionNode>[];
  readonly variables: Declared<VariableNode>[];
}

/** What the first pass leaves for the later ones. */
export class Declarations {
  readonly functions: Declared<FunctionNode>[] = [];
  readonly variables: Declared<VariableNode>[] = [];
  readonly typedefs: (Declared<TypedefNode> & { readonly typedef: Typedef })[] = [];
  readonly exceptions: (Declared<ExceptionNode> & { readonly exception: Exception })[] = [];
  readonly classes = new Map<Class, ClassBody>();
  readonly mappedTypes: MappedDeclaration[] = [];
}

export interface Declaring {
  readonly resolver: Resolver;
  readonly found: Declarations;
}

export function headerBlocks(items: readonly Item[]): Block[] {
  return items.filter((item): item is Block => item.kind === "block" && item.name === "TypeHeaderCode");
}

/** How generated C++ writes a member. A protected one is reached through a subclass. */
export function spellMember(name: string, place: Place, access: Access, kind: "type" | "value"): string {
  if (access !== "protected" || !place.owner) return `${place.prefix}${name}`;
  place.owner.protectedNames.set(name, kind);
  return `sipAccess_${place.owner.cppId}::${name}`;
}

/** The same for a name that may be a macro at the top level, where `::` cannot stand before it. */
export function spellMemberOrMacro(name: string, place: Place, access: Access, kind: "type" | "value"): string {
  return place.cppName === "" && !name.includes("::") ? name : spellMember(name, place, access, kind);
}

export function declareType(cppName: string, symbol: TypeSymbol, node: Item, resolver: Resolver): boolean {
  const existing = resolver.symbols.types.own.get(cppName);
  if (!existing) resolver.symbols.types.own.set(cppName, symbol);
  else resolver.report(alreadyDeclared(cppName), node.span);
  return !existing;
}
