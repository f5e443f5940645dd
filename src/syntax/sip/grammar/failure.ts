import { defaultParserErrorProvider, EOF, type IParserErrorMessageProvider, type IToken, tokenLabel } from "chevrotain";
import { expected, unclosed } from "../../../diagnostics/catalog/syntax.ts";
import { Abandonment } from "../../../diagnostics/limit-reached.ts";
import type { Problem } from "../../../diagnostics/problem.ts";
import * as T from "../lexer/tokens.ts";
import { quote } from "../reporter.ts";

/** Thrown to give up a declaration. */
export class Failure extends Abandonment {}

/** Makes the message of a chevrotain exception just the thing that was expected, for `unexpected` to complete. */
export const MESSAGES: IParserErrorMessageProvider = {
  ...defaultParserErrorProvider,
  buildMismatchTokenMessage: ({ expected: type }) => tokenLabel(type),
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
};

export function unexpected(wanted: string, found: IToken): Problem {
  if (found.tokenType === T.UnclosedText) return unclosed("string", "quote");
  if (found.tokenType === EOF) return expected(wanted, "the end of the file");
  const isDirective = T.DIRECTIVE_TOKENS.includes(found.tokenType);
  return expected(wanted, isDirective ? (/%\w+/.exec(found.image)?.[0] ?? "a directive") : quote(found.image));
}
