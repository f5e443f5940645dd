import type { Directive, Item, NamedType } from "../../tree.ts";
import { DIRECTIVE_FORMS } from "../directive-forms.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { block } from "./blocks.ts";
import { itemBody } from "./bodies.ts";
import type { Grammar } from "./grammar.ts";
import { plainName, scopedName } from "./names.ts";
import { namedType } from "./types.ts";

export function blockItem($: Grammar): Item[] {
  return [block($)];
}

/** The lexer has read the arguments; this adds what follows them. */
export function directiveItem($: Grammar): Item[] {
  const node: Directive | undefined = $.token(T.Directive).payload;
  const braces = DIRECTIVE_FORMS.get(node?.name ?? "")?.braces;
  const names = $.branch(
    braces === "names",
    () => nameList($),
    () => [],
  );
  const items = $.maybe(itemBody, () => braces === "items") ?? [];
  // The old `%License /Type="gpl", Licensee="..."/`.
  const terms = $.branch(
    node?.name === "License",
    () => annotations($),
    () => [],
  );
  return $.act(() => {
    if (!node) return [];
    const fromTerms = Object.fromEntries(terms.map(({ name, value }) => [name.toLowerCase(), value ?? ""]));
    return [{ ...node, arguments: { ...node.arguments, ...fromTerms }, names, items }];
  });
}

function nameList($: Grammar): string[] {
  $.token(T.OpenBrace);
  const names = [$.token(T.Name), ...$.repeat(plainName)];
  $.token(T.CloseBrace);
  return names.map(({ image }) => image);
}

export function mappedType($: Grammar): Item[] {
  $.token(T.MappedType);
  const type = $.rule(namedType);
  return [{ kind: "mappedType", span: type.span, type, annotations: annotations($), items: $.rule(itemBody) }];
}

export function exception($: Grammar): Item[] {
  $.token(T.Exception);
  const first = $.peek();
  const name = $.rule(scopedName);
  const span = $.spanFrom(first);
  const base = $.maybe(exceptionBase);
  return [
    { kind: "exception", span, name, ...(base && { base }), annotations: annotations($), items: $.rule(itemBody) },
  ];
}

function exceptionBase($: Grammar): NamedType {
  $.token(T.OpenParen);
  const base = $.rule(namedType);
  $.token(T.CloseParen);
  return base;
}

export const directiveRules = [block, blockItem, directiveItem, mappedType, exception, exceptionBase];
