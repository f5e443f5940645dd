// Types and declarators, each of which can hold the other.
import type { IToken } from "chevrotain";
import { invalidType, nestedTooDeeply, unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import { MAX_NESTING } from "../../limits.ts";
import type { NamedType, Parameter, TypeNode } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { builtinName } from "./builtin-types.ts";
import { expression, initializer } from "./expressions.ts";
import { unexpected } from "./failure.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { pastScopedName, plainName, scopedName } from "./names.ts";

type Draft = { -readonly [Key in keyof NamedType]: NamedType[Key] };

const BASE_TYPE: Choice<Draft> = { expected: "a type", alternatives: [[builtinType], [userType], [ellipsis]] };

/** `qualifier* baseType qualifier* pointer* reference?` */
export function namedType($: Grammar): NamedType {
  const first = $.peek();
  const leading = $.repeat(qualifier);
  const type = $.choose(BASE_TYPE);
  const trailing = $.repeat(qualifier);
  const { pointers, reference } = indirection($);
  return $.act(() => {
    for (const token of trailing.length > 0 ? [...leading, ...trailing] : leading) {
      if (token.image === "const") type.isConst = true;
      // On a plain value it makes no difference to a caller.
      else if (pointers.length > 0 || reference)
        $.report(unsupportedSyntax("a pointer or reference to volatile"), token);
    }
    type.span = $.spanFrom(first);
    type.pointers = pointers;
    if (reference) type.reference = reference;
    return type;
  });
}

export function indirection($: Grammar): Pick<NamedType, "pointers" | "reference"> {
  const pointers = $.repeat(pointer);
  if (pointers.length > MAX_NESTING) $.fail(nestedTooDeeply(MAX_NESTING), $.peek(0));
  const reference = $.accept(T.Ampersand) ? "&" : undefined;
  return { pointers, reference: $.maybe(rvalueReference, () => !reference) ?? reference };
}

export function plainType($: Grammar, first: IToken, name: string): Draft {
  return { kind: "named", span: $.spanFrom(first), name, isConst: false, pointers: [] };
}

export function qualifier($: Grammar): IToken {
  return $.token(T.Qualifier);
}

function pointer($: Grammar): boolean {
  $.token(T.Star);
  return $.repeat(qualifier).some((token) => token.image === "const");
}

function rvalueReference($: Grammar): "&&" {
  $.token(T.AndAnd);
  return "&&";
}

function ellipsis($: Grammar): Draft {
  return plainType($, $.token(T.Ellipsis), "...");
}

function builtinType($: Grammar): Draft {
  const first = $.token(T.Builtin);
  return $.act(() => {
    const words = [first.image];
    while ($.at(T.Builtin) || ($.atWord("const") && $.at(T.Builtin, 2))) words.push($.skip().image);
    if (words.length === 1 && !first.image.endsWith("signed")) return plainType($, first, first.image);
    const name = builtinName(words.filter((word) => word !== "const").slice(0, 5));
    const type = plainType($, first, name ?? $.fail(invalidType(words.slice(0, 5).join(" ")), first));
    type.isConst = words.includes("const");
    return type;
  });
}

function userType($: Grammar): Draft {
  const first = $.peek();
  $.accept(T.Typename);
  const classKey = $.accept(T.ClassKey);
  const keyword = $.accept(T.Enum) ?? classKey;
  const name = $.rule(scopedName);
  const slotTypes = $.maybe(slotArguments, atSlotArguments);
  const list = $.maybe(templateArguments) ?? slotTypes;
  const type = plainType($, first, name);
  if (keyword) type.keyword = keyword.image as NamedType["keyword"];
  if (list) type.arguments = list;
  if (list && $.at(T.Scope)) {
    $.fail(
      unsupportedSyntax("a type that is a member of a template instance"),
      $.peek(2),
      "Name the type it stands for.",
    );
  }
  return type;
}

function atSlotArguments($: Grammar): boolean {
  return $.atWord("SIP_SLOT_CON", 0) || $.atWord("SIP_SLOT_DIS", 0);
}

function slotArguments($: Grammar): TypeNode[] {
  return parameterList($).map((parameter) => parameter.type);
}

const TEMPLATE_ARGUMENT: Choice<TypeNode> = {
  expected: "a type",
  alternatives: [[typeArgument, ($) => !atValue($)], [valueArgument]],
};

function templateArguments($: Grammar): TypeNode[] {
  $.token(T.Less);
  const list = $.nested(() => $.maybe(templateArgumentList, () => !$.at(T.Greater)));
  $.token(T.Greater);
  return list ?? [];
}

function templateArgumentList($: Grammar): TypeNode[] {
  return $.list(templateArgument);
}

function templateArgument($: Grammar): TypeNode {
  return $.choose(TEMPLATE_ARGUMENT);
}

/** Whether a template argument that starts with a name can only be a value. */
function atValue($: Grammar): boolean {
  if (!$.at(T.Name)) return false;
  if ($.atWord("true") || $.atWord("false") || $.atWord("sizeof")) return true;
  const next = pastScopedName($, 1);
  if ($.at(T.Star, next)) return $.at(T.Numeral, next + 1) || $.at(T.Name, next + 1);
  return $.at(T.OtherOperator, next) || $.at(T.Minus, next) || $.at(T.Slash, next);
}

/** A type with no name: `int`, `int[]`, `int(int)` or `int (*)(int)`. */
export function typeArgument($: Grammar): TypeNode {
  return declarator($, $.rule(namedType), "none").type;
}

function valueArgument($: Grammar): TypeNode {
  const value = expression($, true);
  return $.act(() => ({ kind: "value", span: value.span, text: value.text }));
}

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

export const typeRules = [
  ...[namedType, qualifier, pointer, rvalueReference, ellipsis, builtinType, userType, slotArguments],
  ...[templateArguments, templateArgumentList, templateArgument, typeArgument, valueArgument],
  ...[pointerName, functionSuffix, dimension, parameters, parameter, initializer],
];
