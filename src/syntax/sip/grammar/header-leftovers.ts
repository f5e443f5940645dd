import { ignoredSyntax, unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { Item } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { takeBracketed } from "./brackets.ts";
import { atClass } from "./classes.ts";
import type { Grammar } from "./grammar.ts";
import { skipDeclaration } from "./recovery.ts";

// What comes along when a class is pasted from its header, and declares nothing to bind.

export function atStaticAssertion($: Grammar): boolean {
  return $.atWord("static_assert") && $.at(T.OpenParen, 2);
}

export function staticAssertion($: Grammar): Item[] {
  $.token(T.Name);
  $.act(() => takeBracketed($));
  return [];
}

export function friend($: Grammar): Item[] {
  const keyword = $.token(T.Specifier);
  $.act(() => {
    const isClass = atClass($) || $.at(T.Semicolon, 2);
    if (!isClass) $.report(ignoredSyntax("friend function"), keyword, "To bind it, declare it outside the class.");
    skipDeclaration($, keyword, ";");
  });
  return [];
}

/** `Q_OBJECT` or `DISALLOW_COPY(A)`. A name in capitals may also be a type, or the class's own. */
export function atMacro($: Grammar): boolean {
  const { image } = $.peek();
  const standsAlone = $.at(T.OpenParen, 2) ? !$.at(T.Star, 3) : $.at(T.Access, 2) || $.at(T.CloseBrace, 2);
  return image === "Q_OBJECT" || (standsAlone && image !== $.enclosingClass && /^[A-Z]+_[A-Z\d_]+$/.test(image));
}

export function macro($: Grammar): Item[] {
  const name = $.token(T.Name);
  $.report(unsupportedSyntax("a macro"), name, `Remove ${name.image}, or write out what it declares.`);
  if ($.at(T.OpenParen)) takeBracketed($);
  return [];
}
