import type { IToken } from "chevrotain";
import type { Annotation } from "../../tree.ts";
import { unquote } from "../lexer/strings.ts";
import * as T from "../lexer/tokens.ts";
import { unexpected } from "./failure.ts";
import { type Grammar, NONE } from "./grammar.ts";

/** `("/" annotation ("," annotation)* "/")?` */
export function annotations($: Grammar): readonly Annotation[] {
  return $.maybe(annotationList) ?? NONE;
}

function annotationList($: Grammar): Annotation[] {
  $.token(T.Slash);
  const list = $.list(annotation);
  $.token(T.Slash);
  return list;
}

function annotation($: Grammar): Annotation {
  const name = $.token(T.Name);
  const value = $.maybe(annotationValue);
  return { span: $.span(name), name: name.image, ...(value === undefined ? {} : { value }) };
}

/** A string, or the pieces of a dotted name, a signed number or an API range. */
function annotationValue($: Grammar): string {
  $.token(T.Equals);
  return $.act(() => {
    if ($.at(T.Text)) return unquote($.skip().image);
    let value = "";
    while (isJoint($.peek()) || (isWord($.peek()) && !isWord($.peek(0)))) value += $.skip().image;
    return value || $.fail(unexpected("a value", $.peek()), $.peek());
  });
}

function isWord({ tokenType, image }: IToken): boolean {
  return tokenType === T.Name || tokenType === T.Numeral || T.KEYWORDS.has(image);
}

function isJoint({ tokenType }: IToken): boolean {
  return tokenType === T.Dot || tokenType === T.Colon || tokenType === T.Minus;
}

/** Whether the next `/` opens annotations. In `a / B / c` an operand follows the second one, so it divides. */
export function atAnnotations($: Grammar): boolean {
  if (!$.at(T.Slash) || !$.at(T.Name, 2)) return false;
  let next = 3;
  for (; !$.at(T.Slash, next); next++) {
    const token = $.peek(next);
    if (!isWord(token) && !isJoint(token) && ![T.Comma, T.Equals, T.Text].includes(token.tokenType)) return false;
  }
  const after = $.peek(next + 1).tokenType;
  return [T.Comma, T.CloseParen, T.CloseBrace, T.OpenBrace, T.Semicolon, T.If, T.End].includes(after);
}

export const annotationRules = [annotationList, annotation, annotationValue];
