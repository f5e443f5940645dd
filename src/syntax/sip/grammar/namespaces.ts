import { unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { Item } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { itemBody } from "./bodies.ts";
import type { Grammar } from "./grammar.ts";
import { scopedName } from "./names.ts";
import { semicolon } from "./recovery.ts";

/** `namespace a::b {}` gives one node inside another. */
export function namespaceItem($: Grammar): Item[] {
  const keyword = $.token(T.Namespace);
  if ($.at(T.OpenBrace)) $.fail(unsupportedSyntax("a namespace with no name"), keyword);
  const first = $.peek();
  const written = $.rule(scopedName);
  const span = $.spanFrom(first);
  if ($.at(T.Equals)) $.fail(unsupportedSyntax("a namespace alias"), first);
  const names = $.RECORDING_PHASE ? [""] : written.split("::").filter(Boolean);
  let list = annotations($);
  const body = $.nested(() => $.maybe(itemBody), names.length - 1);
  if (!body) semicolon($);
  let items = body ?? [];
  for (const name of names.reverse()) {
    items = [{ kind: "namespace", span, name, annotations: list, items }];
    list = [];
  }
  return items;
}

/** `extern "C" {}` and `inline namespace v1 {}` declare their content in the scope around them. */
export function atTransparentScope($: Grammar): boolean {
  return (
    ($.atWord("extern") && $.at(T.Text, 2) && $.at(T.OpenBrace, 3)) || ($.atWord("inline") && $.at(T.Namespace, 2))
  );
}

export function transparentScope($: Grammar): Item[] {
  $.token(T.Specifier);
  $.accept(T.Text);
  $.accept(T.Namespace);
  $.accept(T.Name);
  return $.rule(itemBody);
}

export const namespaceRules = [namespaceItem, transparentScope];
