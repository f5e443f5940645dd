import { ignoredSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { ClassNode, EnumNode, Item, NamedType, TypedefNode } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { TYPEDEF_BLOCKS, trailingBlocks } from "./blocks.ts";
import { classDefinition } from "./classes.ts";
import { atEnum, enumDefinition } from "./enums.ts";
import { unexpected } from "./failure.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { pastScopedName } from "./names.ts";
import { semicolon, skipDeclaration } from "./recovery.ts";
import { declarator, indirection, namedType, plainType, typeArgument } from "./types.ts";
import { eachDeclarator } from "./variables.ts";

const TYPEDEF: Choice<Item[]> = {
  expected: "a type",
  alternatives: [[definingTypedef, atDefinition], [plainTypedef]],
};
const DEFINITION: Choice<ClassNode | EnumNode> = {
  expected: "a type",
  alternatives: [[classDefinition], [enumDefinition]],
};

export function typedefItem($: Grammar): Item[] {
  $.token(T.Typedef);
  return $.choose(TYPEDEF);
}

function atDefinition($: Grammar): boolean {
  return atEnum($) || ["{", ":", "/"].includes($.peek(pastScopedName($, 2)).image);
}

function plainTypedef($: Grammar): Item[] {
  const nodes = typedefNames($, $.rule(namedType));
  // C's `typedef struct A A;` says no more than `struct A;`.
  return $.act(() => nodes.flatMap((node): Item[] => (namesItself(node) ? forwardDeclaration(node) : [node])));
}

function typedefNames($: Grammar, first: NamedType): TypedefNode[] {
  const nodes = eachDeclarator($, first, (base): TypedefNode => {
    const { type, name = $.peek(0) } = declarator($, base, "required");
    return { kind: "typedef", span: $.span(name), name: name.image, type, annotations: annotations($), blocks: [] };
  });
  semicolon($);
  const blocks = trailingBlocks($, TYPEDEF_BLOCKS);
  return nodes.map((node) => ({ ...node, blocks }));
}

function isPlainAlias({ type }: TypedefNode): boolean {
  return type.kind === "named" && type.pointers.length === 0 && !type.reference && !type.dimensions;
}

function namesItself(node: TypedefNode): boolean {
  const { type, name } = node;
  return type.kind === "named" && type.keyword !== undefined && type.name === name && isPlainAlias(node);
}

function forwardDeclaration({ span, name, type, annotations: list }: TypedefNode): ClassNode[] {
  const keyword = type.kind === "named" ? type.keyword : undefined;
  if (keyword === undefined || keyword === "enum") return [];
  return [{ kind: "class", keyword, span, name, bases: [], isFinal: false, annotations: list }];
}

/** `typedef struct tag {...} name;` defines `name`, which is what users of the library write, and aliases `tag`. */
function definingTypedef($: Grammar): Item[] {
  const definition = $.choose(DEFINITION);
  const first = $.peek();
  const name = $.at(T.Name) && !$.at(T.OpenBracket, 2) ? first.image : definition.name;
  if (name === "" || (name === undefined && !$.RECORDING_PHASE)) $.fail(unexpected("a name", first), first);
  const type = plainType($, first, name ?? "");
  const aliases = typedefNames($, { ...type, span: $.span(first), ...indirection($) });
  return $.act(() => {
    const own = aliases.find((alias) => alias.name === name && isPlainAlias(alias));
    const others: Item[] = aliases.filter((alias) => alias !== own);
    if (!own) return [definition, ...others];
    const { name: tag, span } = definition;
    if (tag && tag !== own.name) others.push({ ...own, span, name: tag, annotations: [], blocks: [] });
    const list = [...definition.annotations, ...own.annotations];
    const named = { span: own.span, name: own.name, annotations: list, isTypedefName: tag !== own.name };
    if (definition.kind === "enum") return [{ ...definition, ...named }, ...others];
    return [{ ...definition, ...named, items: [...own.blocks, ...(definition.items ?? [])] }, ...others];
  });
}

/** `using Name = type;` */
export function usingItem($: Grammar): Item[] {
  const keyword = $.token(T.Using);
  if (!$.RECORDING_PHASE && !$.at(T.Equals, 2) && !$.at(T.Slash, 2)) {
    const isNamespace = $.at(T.Namespace);
    const hint = isNamespace ? "Write names with their scope." : "Declare here what it would bring in.";
    $.report(ignoredSyntax(isNamespace ? "using-directive" : "using-declaration"), keyword, hint);
    skipDeclaration($, keyword, ";");
    return [];
  }
  const name = $.token(T.Name);
  const before = annotations($);
  $.token(T.Equals);
  const type = $.rule(typeArgument);
  const after = annotations($);
  semicolon($);
  const blocks = trailingBlocks($, TYPEDEF_BLOCKS);
  return $.act(() => [
    { kind: "typedef", span: $.span(name), name: name.image, type, annotations: [...before, ...after], blocks },
  ]);
}

export const typedefRules = [typedefItem, plainTypedef, definingTypedef, usingItem];
