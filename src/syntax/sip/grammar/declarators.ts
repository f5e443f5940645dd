import type { IToken } from "chevrotain";
import { unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { NamedType, Parameter, TypeNode } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { expression, initializer } from "./expressions.ts";
import { unexpected } from "./failure.ts";
import type { Grammar } from "./grammar.ts";
import { pastScopedName, plainName } from "./names.ts";
import { namedType, qualifier } from "./types.ts";

export interface Declarator {
  readonly type: TypeNode;
  readonly name: IToken | undefined;
}

/** What follows a type: `name`, `name[2]`, `name(int)` or `(*name)(int)`. */
export function declarator($: Grammar, base: NamedType, naming: "required" | "optional" | "none"): Declarator {
  const pointer = $.maybe(pointerName, atPointerName);
  const name = $.maybe(plainName, () => !pointer && naming !== "none") ?? pointer?.name;
  if (!name && naming === "required") $.fail(unexpected("a name", $.peek()), $.peek());
  if (name && $.at(T.Scope)) {
    $.fail(unsupportedSyntax($.at(T.Star, 2) ? "a pointer to a member" : "a member outside its class"), name);
  }
  const parameters = $.maybe(functionSuffix);
  const dimensions = $.repeat(dimension);
  const type = $.act((): TypeNode => {
    if (pointer && !parameters) $.fail(unsupportedSyntax("a pointer to an array"), $.peek(0));
    if (!parameters) return dimensions.length > 0 ? { ...base, dimensions } : base;
    if (dimensions.length > 0) $.fail(unsupportedSyntax("a function that returns an array"), $.peek(0));
    const span = { ...base.span, end: $.span($.peek(0)).end };
    return { kind: "function", span, isPointer: pointer !== undefined, result: base, parameters };
  });
  return { type, name };
}

function atPointerName($: Grammar): boolean {
  if (!$.at(T.OpenParen)) return false;
  if ($.at(T.Ampersand, 2)) $.fail(unsupportedSyntax("a reference to an array or a function"), $.peek(2));
  const next = pastScopedName($, 2);
  if ($.at(T.Scope, next) && $.at(T.Star, next + 1)) $.fail(unsupportedSyntax("a pointer to a member"), $.peek(2));
  return $.at(T.Star, 2);
}

function pointerName($: Grammar): { name: IToken | undefined } {
  $.token(T.OpenParen);
  $.token(T.Star);
  $.repeat(qualifier);
  const name = $.accept(T.Name);
  $.token(T.CloseParen);
  return { name };
}

function functionSuffix($: Grammar): Parameter[] {
  return parameterList($);
}

function dimension($: Grammar): string {
  $.token(T.OpenBracket);
  const size = $.act(() => ($.at(T.CloseBracket) ? "" : expression($).text));
  $.token(T.CloseBracket);
  return size;
}

/** `"(" (parameter ("," parameter)*)? ")"` */
export function parameterList($: Grammar): Parameter[] {
  $.token(T.OpenParen);
  if ($.atWord("void") && $.at(T.CloseParen, 2)) $.skip();
  const list = $.nested(() => $.maybe(parameters));
  if (!$.accept(T.CloseParen)) $.fail(unexpected(list ? '"," or ")"' : 'a parameter or ")"', $.peek()), $.peek());
  return $.RECORDING_PHASE ? [] : (list ?? []);
}

function parameters($: Grammar): Parameter[] {
  return $.list(parameter);
}

function parameter($: Grammar): Parameter {
  const { type, name } = declarator($, $.rule(namedType), "optional");
  const before = annotations($);
  const defaultValue = $.maybe(initializer);
  // SIP wants annotations before the default, but they can mean nothing else after it.
  const after = annotations($);
  return $.act(() => {
    const node: { -readonly [Key in keyof Parameter]: Parameter[Key] } = {
      span: name ? $.span(name) : type.span,
      type,
      annotations: after.length > 0 ? [...before, ...after] : before,
    };
    if (name) node.name = name.image;
    if (defaultValue) node.defaultValue = defaultValue;
    return node;
  });
}

export const declaratorRules = [pointerName, functionSuffix, dimension, parameters, parameter, initializer];
