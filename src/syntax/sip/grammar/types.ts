import type { IToken } from "chevrotain";
import { invalidType, nestedTooDeeply, unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import { MAX_NESTING } from "../../limits.ts";
import type { NamedType, TypeNode } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { builtinName } from "./builtin-types.ts";
import { declarator, parameterList } from "./declarators.ts";
import { expression } from "./expressions.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { pastScopedName, scopedName } from "./names.ts";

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

export const typeRules = [
  ...[namedType, qualifier, pointer, rvalueReference, ellipsis, builtinType, userType, slotArguments],
  ...[templateArguments, templateArgumentList, templateArgument, typeArgument, valueArgument],
];
