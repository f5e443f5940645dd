import { unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { Access, AccessNode, ClassNode, EnumNode, Item } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { itemBody, unopenedBody } from "./bodies.ts";
import type { Grammar } from "./grammar.ts";
import { pastScopedName, scopedName } from "./names.ts";
import { semicolon } from "./recovery.ts";
import { indirection, namedType, plainType } from "./types.ts";
import { variables } from "./variables.ts";

/** Tells `struct A {` and `struct A;` from `struct A *f();`. */
export function atClass($: Grammar, distance = 1): boolean {
  if (!$.at(T.ClassKey, distance)) return false;
  const next = pastScopedName($, distance + 1);
  const opensBody = (at: number): boolean => $.at(T.OpenBrace, at) || $.at(T.Colon, at);
  if ($.at(T.Name, next)) return $.atWord("final", next) || $.atWord("final", next + 1) || opensBody(next + 1);
  return !["*", "&", "&&", "<", "(", "const", "operator"].includes($.peek(next).image);
}

export function classItem($: Grammar): Item[] {
  const first = $.peek();
  const node = $.rule(classDefinition);
  if (node.name === "") $.fail(unsupportedSyntax(`a ${node.keyword} with no name`), first);
  return withInstances($, node);
}

/** Ends a class or an enum, which may declare variables as in `struct A {} a;`. */
export function withInstances($: Grammar, node: ClassNode | EnumNode): Item[] {
  const instances = (): Item[] => {
    const name = $.act(() => node.name ?? $.fail(unsupportedSyntax("a variable of an enum with no name"), $.peek()));
    return [node, ...variables($, [], { ...plainType($, $.peek(), name), span: node.span, ...indirection($) })];
  };
  return $.branch($.at(T.CloseBrace, 0) && ($.at(T.Name) || $.at(T.Star)) && !$.startsLine(), instances, () => {
    semicolon($);
    return [node];
  });
}

/** The name is empty if there is none. */
export function classDefinition($: Grammar): ClassNode {
  const keyword = $.token(T.ClassKey);
  const first = $.peek();
  const name = $.maybe(scopedName);
  const span = name === undefined ? $.span(keyword) : $.spanFrom(first);
  if ($.at(T.Name) && !$.atWord("final") && !$.startsLine()) {
    $.fail(unsupportedSyntax("a macro before the name of a class"), first, `Remove "${name}".`);
  }
  const isFinal = $.atWord("final") && Boolean($.skip());
  const bases = $.maybe(baseList) ?? [];
  const list = annotations($);
  const outer = $.enclosingClass;
  try {
    $.enclosingClass = $.act(() => name?.split("::").at(-1));
    const lacksBrace = !$.at(T.OpenBrace) && ($.at(T.Access) || (bases.length > 0 && !$.at(T.Semicolon)));
    const items = lacksBrace ? unopenedBody($, keyword) : $.maybe(itemBody);
    const common = { span, name: name ?? "", bases, isFinal, annotations: list };
    return { kind: "class", keyword: keyword.image as ClassNode["keyword"], ...common, ...(items ? { items } : {}) };
  } finally {
    $.enclosingClass = outer;
  }
}

function baseList($: Grammar): ClassNode["bases"] {
  $.token(T.Colon);
  return $.list(base);
}

/** In a spec a base is public unless it says otherwise, even for a `class`. */
function base($: Grammar): ClassNode["bases"][number] {
  const acceptVirtual = (): boolean => $.atWord("virtual") && Boolean($.skip());
  const isVirtual = acceptVirtual();
  const access = ($.accept(T.Access)?.image ?? "public") as Access;
  return { access, isVirtual: isVirtual || acceptVirtual(), type: $.rule(namedType) };
}

export function accessLabel($: Grammar): AccessNode[] {
  const keyword = $.token(T.Access);
  if ($.atWord("slots") || $.atWord("Q_SLOTS")) $.skip();
  $.token(T.Colon);
  return [{ kind: "access", span: $.span(keyword), access: keyword.image as Access, isSignals: false }];
}

export function atSignalsLabel($: Grammar): boolean {
  return $.at(T.Colon, 2) && ($.atWord("signals") || $.atWord("Q_SIGNALS"));
}

export function signalsLabel($: Grammar): AccessNode[] {
  const keyword = $.token(T.Name);
  $.token(T.Colon);
  return [{ kind: "access", span: $.span(keyword), access: "public", isSignals: true }];
}

export const classRules = [classItem, classDefinition, baseList, base, accessLabel, signalsLabel];
