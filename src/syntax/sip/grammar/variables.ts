import type { IToken } from "chevrotain";
import { misplacedKeyword } from "../../../diagnostics/catalog/syntax.ts";
import type { Item, NamedType, TypeNode, VariableNode } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { trailingBlocks, VARIABLE_BLOCKS } from "./blocks.ts";
import { itemBody } from "./bodies.ts";
import { takeBracketed } from "./brackets.ts";
import { atCodeBody, expression, initializer } from "./expressions.ts";
import type { Grammar } from "./grammar.ts";
import { semicolon } from "./recovery.ts";
import { declarator, indirection, plainType } from "./types.ts";

/** `int x, *y;` after its first type. */
export function variables($: Grammar, specifiers: readonly IToken[], type: NamedType | undefined): Item[] {
  const words = new Set(specifiers.map(({ image }) => image));
  const nodes = eachDeclarator($, type ?? plainType($, $.peek(), ""), (each) => variable($, words, each));
  semicolon($);
  const blocks = trailingBlocks($, VARIABLE_BLOCKS);
  const misfit = specifiers.find(({ image }) => image === "virtual" || image === "explicit");
  if (misfit) $.report(misplacedKeyword(misfit.image, "A variable"), misfit);
  return nodes.map((node) => (node === nodes.at(-1) ? { ...node, blocks } : node));
}

/** Reads a list in which each name has its own `*` and `&`. */
export function eachDeclarator<Node>($: Grammar, first: NamedType, read: (type: NamedType) => Node): Node[] {
  const nodes = [read(first)];
  $.afterEachComma(() => nodes.push(read({ ...first, ...indirection($) })));
  return nodes;
}

function variable($: Grammar, specifiers: ReadonlySet<string>, base: NamedType): VariableNode {
  const { type, name = $.peek(0) } = declarator($, base, "required");
  // A width or a first value is the header's business: the variable is read where it lives.
  $.maybe(bitWidth);
  const before = annotations($);
  $.maybe(initializer);
  if ($.at(T.OpenBrace) && !atCodeBody($)) takeBracketed($);
  const after = annotations($);
  const body = $.maybe(itemBody);
  return $.act(() => ({
    kind: "variable",
    span: $.span(name),
    name: name.image,
    type: specifiers.has("constexpr") ? constant(type) : type,
    isStatic: specifiers.has("static"),
    annotations: [...before, ...after],
    blocks: [],
    ...(body ? { body } : {}),
  }));
}

function bitWidth($: Grammar): void {
  $.token(T.Colon);
  expression($);
}

function constant(type: TypeNode): TypeNode {
  if (type.kind !== "named") return type;
  return type.pointers.length === 0 ? { ...type, isConst: true } : { ...type, pointers: type.pointers.with(-1, true) };
}

export const variableRules = [bitWidth];
