import { EOF, type IToken, type TokenType } from "chevrotain";
import { nestedTooDeeply } from "../../../diagnostics/catalog/syntax.ts";
import { MAX_NESTING } from "../../limits.ts";
import * as T from "../lexer/tokens.ts";
import { unexpected } from "./failure.ts";
import type { Grammar } from "./grammar.ts";

const CLOSERS = new Map([
  [T.OpenParen, T.CloseParen],
  [T.OpenBracket, T.CloseBracket],
  [T.OpenBrace, T.CloseBrace],
]);
const NOT_CODE = new Set([...CLOSERS.values(), ...T.DIRECTIVE_TOKENS, T.UnclosedText, T.Stray, EOF]);

export function atOpeningBracket($: Grammar): boolean {
  return CLOSERS.has($.peek().tokenType);
}

/** Takes the next bracket and all up to its partner. What lies between is for the compiler to judge. */
export function takeBracketed($: Grammar, taken: IToken[] = []): IToken[] {
  const awaited: TokenType[] = [];
  do {
    const token = $.peek();
    const { tokenType } = token;
    const closer = CLOSERS.get(tokenType);
    if (closer) awaited.push(closer);
    else if (tokenType === awaited.at(-1)) awaited.pop();
    else if (NOT_CODE.has(tokenType) || (tokenType === T.Semicolon && !awaited.includes(T.CloseBrace))) {
      $.fail(unexpected(awaited.at(-1)?.LABEL ?? "a bracket", token), token);
    }
    if (awaited.length > MAX_NESTING) $.fail(nestedTooDeeply(MAX_NESTING), token);
    taken.push($.skip());
  } while (awaited.length > 0);
  return taken;
}

const MAX_TEMPLATE_TOKENS = 256;
const IN_TEMPLATE = new Set([
  ...[T.Name, T.Builtin, T.Qualifier, T.ClassKey, T.Enum, T.Typename, T.Scope, T.Numeral, T.Character],
  ...[T.Comma, T.Star, T.Ampersand, T.Minus, T.OtherOperator, T.OpenBracket, T.CloseBracket],
]);
const OPERANDS = new Set([T.Name, T.Numeral, T.Character, T.Text]);

/** How many tokens the template arguments at the next `<` take, or 0 if it is a comparison or a shift. */
export function templateArgumentsLength($: Grammar): number {
  if (!$.at(T.Less) || $.at(T.Less, 2)) return 0;
  let angles = 0;
  let parentheses = 0;
  for (let next = 1; next <= MAX_TEMPLATE_TOKENS && parentheses >= 0; next++) {
    const { tokenType } = $.peek(next);
    if (tokenType === T.Less) angles++;
    else if (tokenType === T.Greater) angles--;
    else if (tokenType === T.OpenParen) parentheses++;
    else if (tokenType === T.CloseParen) parentheses--;
    else if (!IN_TEMPLATE.has(tokenType)) return 0;
    if (angles === 0) return parentheses === 0 && !OPERANDS.has($.peek(next + 1).tokenType) ? next : 0;
  }
  return 0;
}
