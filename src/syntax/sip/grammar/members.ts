import type { IToken } from "chevrotain";
import { misnamedDestructor, missingResultType, unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { Item } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { unexpected } from "./failure.ts";
import { type FunctionHead, functionRest } from "./functions.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { pastScopedName } from "./names.ts";
import { namedType, qualifier } from "./types.ts";
import { variables } from "./variables.ts";

const HEAD: Choice<FunctionHead> = {
  expected: "a declaration",
  alternatives: [[constructorHead, atConstructor], [typedHead], [destructorHead], [castHead]],
};

/** A function of any kind, or variables: they look alike up to the name. */
export function member($: Grammar): Item[] {
  const isConstFirst = $.maybe(qualifier, atConstBeforeSpecifier) !== undefined;
  const specifiers = $.repeat(specifier);
  $.act(() => {
    if (atExportMacro($))
      $.fail(unsupportedSyntax("a macro before a declaration"), $.peek(), `Remove ${$.peek().image}.`);
  });
  const written = $.choose(HEAD);
  const head = isConstFirst && written.result ? { ...written, result: { ...written.result, isConst: true } } : written;
  return $.branch(
    head.name === undefined,
    () => variables($, specifiers, head.result),
    () => [functionRest($, specifiers, head)],
  );
}

/** `LIB_API int f();`: a name, and then a whole declaration. */
function atExportMacro($: Grammar): boolean {
  if (!$.at(T.Name) || !/^[A-Z_][A-Z\d_]+$/.test($.peek().image)) return false;
  const start = $.at(T.Qualifier, 2) ? 3 : 2;
  if ([T.Builtin, T.Specifier, T.Tilde].some((type) => $.at(type, start))) return true;
  if (!$.at(T.Name, start)) return false;
  const next = pastScopedName($, start);
  if ($.at(T.OpenParen, next)) return $.peek(start).image === $.enclosingClass;
  return [T.Name, T.Star, T.Ampersand, T.Less, T.Operator].some((type) => $.at(type, next));
}

/** `const static int x;` */
function atConstBeforeSpecifier($: Grammar): boolean {
  return $.atWord("const") && $.at(T.Specifier, 2);
}

function specifier($: Grammar): IToken {
  const token = $.token(T.Specifier);
  // The language in `extern "C"` is the header's concern.
  if (token.image === "extern") $.accept(T.Text);
  return token;
}

function atConstructor($: Grammar): boolean {
  return $.at(T.OpenParen, 2) && !$.at(T.Star, 3);
}

function constructorHead($: Grammar): FunctionHead {
  const name = $.token(T.Name);
  $.act(() => {
    if (name.image === $.enclosingClass) return;
    const hint = $.enclosingClass && `A constructor would be named "${$.enclosingClass}".`;
    $.fail(missingResultType(name.image), name, hint);
  });
  return { role: "constructor", name: name.image, span: $.span(name) };
}

function destructorHead($: Grammar): FunctionHead {
  const tilde = $.token(T.Tilde);
  const name = $.token(T.Name);
  $.act(() => name.image === $.enclosingClass || $.fail(misnamedDestructor(name.image), name));
  return { role: "destructor", name: name.image, span: $.spanFrom(tilde) };
}

function castHead($: Grammar): FunctionHead {
  const keyword = $.token(T.Operator);
  const result = $.rule(namedType);
  return { role: "cast", name: "", span: $.spanFrom(keyword), result };
}

function typedHead($: Grammar): FunctionHead {
  const result = $.rule(namedType);
  const first = $.peek();
  const symbol = $.maybe(operatorSymbol);
  const name = $.maybe(functionName, () => !symbol && $.at(T.OpenParen, 2));
  return { role: symbol ? "operator" : "function", name: symbol ?? name, span: $.spanFrom(first), result };
}

function functionName($: Grammar): string {
  return $.token(T.Name).image;
}

const OPERATORS = new Set(
  "+ - * / % ^ & | ~ ! = < > += -= *= /= %= ^= &= |= << >> <<= >>= == != <= >= <=> && || ++ -- , -> ->* () []".split(
    " ",
  ),
);

function operatorSymbol($: Grammar): string {
  $.token(T.Operator);
  return $.act(() => {
    const first = $.peek();
    if ($.atWord("new") || $.atWord("delete")) $.fail(unsupportedSyntax(`operator ${first.image}`), first);
    if (![T.OpenParen, T.OpenBracket].includes(first.tokenType) && !OPERATORS.has(first.image)) {
      $.fail(unexpected("an operator", first), first);
    }
    let symbol = $.skip().image;
    while ($.peek().image !== "" && OPERATORS.has(symbol + $.peek().image)) symbol += $.skip().image;
    return OPERATORS.has(symbol) ? symbol : $.fail(unexpected("an operator", first), first);
  });
}

export const memberRules = [
  ...[member, specifier, constructorHead, destructorHead, castHead, typedHead, functionName, operatorSymbol],
];
