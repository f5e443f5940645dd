import type { IToken } from "chevrotain";
import type { Expression } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { atAnnotations } from "./annotations.ts";
import { atOpeningBracket, takeBracketed, templateArgumentsLength } from "./brackets.ts";
import { toExpression } from "./expression-text.ts";
import { unexpected } from "./failure.ts";
import { endOf, type Grammar } from "./grammar.ts";

const PREFIXES = new Set(["+", "-", "!", "~", "*", "&", "new"]);
const INFIXES = new Set("+ - * / % ^ & | && || < > = ! ? :".split(" "));
const SECOND_HALVES = new Set(["<<", ">>", "<=", ">=", "==", "!="]);
const LITERALS = new Set([T.Numeral, T.Character, T.Text]);

/** `"=" expression` */
export function initializer($: Grammar): Expression {
  $.token(T.Equals);
  return expression($);
}

/**
 * Only the extent of an expression matters, since the compiler evaluates it. So this alternates operands and
 * operators, with no precedence and no recursion.
 */
export function expression($: Grammar, endsAtGreater = false): Expression {
  return $.act(() => {
    const taken: IToken[] = [];
    do takeOperand($, taken);
    while (!(endsAtGreater && $.at(T.Greater)) && takeInfix($, taken));
    return toExpression($, taken);
  });
}

function takeOperand($: Grammar, taken: IToken[]): void {
  for (;;) {
    while (PREFIXES.has($.peek().image) || ($.atWord("sizeof") && !$.at(T.OpenParen, 2))) taken.push($.skip());
    if (!$.at(T.OpenParen)) break;
    takeBracketed($, taken);
    const isCast = startsValue($) || $.at(T.Tilde) || ($.at(T.Bang) && !$.at(T.Equals, 2));
    if (!isCast || $.startsLine()) {
      takeSuffixes($, taken);
      return;
    }
  }
  if (!startsValue($) && !atOpeningBracket($)) $.fail(unexpected("a value", $.peek()), $.peek());
  if (!$.at(T.Scope) && !atOpeningBracket($)) {
    const first = $.skip();
    taken.push(first);
    // `unsigned long(1)`, and strings that the compiler joins.
    if (first.tokenType === T.Builtin || first.tokenType === T.Text) while ($.at(first.tokenType)) taken.push($.skip());
  }
  takeSuffixes($, taken);
}

function startsValue($: Grammar): boolean {
  if ($.at(T.Scope)) return $.at(T.Name, 2);
  return $.at(T.Name) || $.at(T.Builtin) || LITERALS.has($.peek().tokenType);
}

function takeSuffixes($: Grammar, taken: IToken[]): void {
  for (;;) {
    const templateLength = $.at(T.Name, 0) ? templateArgumentsLength($) : 0;
    if (templateLength > 0) for (let count = 0; count < templateLength; count++) taken.push($.skip());
    else if (atOpeningBracket($) && !atCodeBody($)) takeBracketed($, taken);
    else if ($.at(T.Scope) || $.at(T.Dot) || $.at(T.Arrow))
      taken.push($.skip(), $.accept(T.Builtin) ?? $.token(T.Name));
    else if ($.at(T.Text, 0) && $.at(T.Name) && endOf($.peek(0)) === $.peek().startOffset) taken.push($.skip());
    else return;
  }
}

function takeInfix($: Grammar, taken: IToken[]): boolean {
  const { image } = $.peek();
  const isPair = SECOND_HALVES.has(image + $.peek(2).image);
  if (!INFIXES.has(image) || (!isPair && (image === "=" || image === "!")) || atAnnotations($)) return false;
  taken.push($.skip());
  if (isPair) taken.push($.skip());
  return true;
}

/** Whether the next brace holds a variable's `%GetCode` and the like. */
export function atCodeBody($: Grammar): boolean {
  return $.at(T.OpenBrace) && T.DIRECTIVE_TOKENS.includes($.peek(2).tokenType);
}
