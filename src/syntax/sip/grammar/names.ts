import type { IToken } from "chevrotain";
import * as T from "../lexer/tokens.ts";
import type { Grammar } from "./grammar.ts";

/** `"::"? Name ("::" Name)*` */
export function scopedName($: Grammar): string {
  const root = $.accept(T.Scope) ? "::" : "";
  const first = root + $.token(T.Name).image;
  const inner = $.repeat(innerName);
  return inner.length === 0 ? first : first + inner.join("");
}

function innerName($: Grammar): string {
  $.token(T.Scope);
  return `::${$.token(T.Name).image}`;
}

export function plainName($: Grammar): IToken {
  return $.token(T.Name);
}

/** The distance of the first token after the scoped name, if any, that starts at `distance`. */
export function pastScopedName($: Grammar, distance: number): number {
  let next = $.at(T.Name, distance) ? distance + 1 : distance;
  while ($.at(T.Scope, next) && $.at(T.Name, next + 1)) next += 2;
  return next;
}

export const nameRules = [scopedName, innerName, plainName];
