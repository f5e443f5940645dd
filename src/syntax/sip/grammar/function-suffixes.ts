import type { IToken } from "chevrotain";
import { unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { NamedType } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { takeBracketed } from "./brackets.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { namedType } from "./types.ts";

/** What may stand between a function's parameters and its `= 0`. */
export interface Suffixes {
  readonly isConst?: boolean;
  readonly isFinal?: boolean;
  readonly isOverride?: boolean;
  readonly isNoexcept?: boolean;
  readonly throws?: readonly NamedType[];
  readonly reference?: IToken;
  readonly result?: NamedType;
}

const SUFFIX: Choice<Suffixes> = {
  expected: '";"',
  alternatives: [[constness], [virtuality], [noexcept], [throwList], [lvalueOnly], [rvalueOnly], [trailingResult]],
};

/** SIP and C++ order them differently, so any order is taken. */
export function functionSuffixes($: Grammar): Suffixes {
  const merged: Suffixes = {};
  for (const each of $.repeat(suffix, atSuffix)) Object.assign(merged, each);
  return merged;
}

function atSuffix($: Grammar): boolean {
  if ($.at(T.Name)) return $.atWord("final") || $.atWord("override");
  // After a forgotten semicolon, this `const` starts the next declaration.
  return !($.at(T.Qualifier) && $.startsLine() && ($.at(T.Builtin, 2) || ($.at(T.Name, 2) && !$.at(T.Semicolon, 3))));
}

function suffix($: Grammar): Suffixes {
  return $.choose(SUFFIX);
}

function constness($: Grammar): Suffixes {
  const token = $.token(T.Qualifier);
  if (token.image === "volatile") $.fail(unsupportedSyntax("a volatile method"), token);
  return { isConst: true };
}

function virtuality($: Grammar): Suffixes {
  return $.token(T.Name).image === "final" ? { isFinal: true } : { isOverride: true };
}

function noexcept($: Grammar): Suffixes {
  $.token(T.Noexcept);
  // Only the compiler can evaluate a condition, so such a function is taken to throw.
  return { isNoexcept: !$.at(T.OpenParen) || takeBracketed($).every(({ image }) => /^(?:[()]|true)$/.test(image)) };
}

function throwList($: Grammar): Suffixes {
  $.token(T.Throw);
  $.token(T.OpenParen);
  const throws = $.maybe(thrownTypes) ?? [];
  $.token(T.CloseParen);
  return { throws };
}

function thrownTypes($: Grammar): NamedType[] {
  return $.list(namedType);
}

function lvalueOnly($: Grammar): Suffixes {
  return { reference: $.token(T.Ampersand) };
}

function rvalueOnly($: Grammar): Suffixes {
  return { reference: $.token(T.AndAnd) };
}

function trailingResult($: Grammar): Suffixes {
  $.token(T.Arrow);
  return { result: $.rule(namedType) };
}

export const suffixRules = [suffix, thrownTypes, ...SUFFIX.alternatives.map(([rule]) => rule)];
