import type { IToken } from "chevrotain";
import type { Expression } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { endOf, type Grammar } from "./grammar.ts";

/** Keywords that the grammar has no other use for, and so arrive as names. */
const NOT_NAMES = new Set([
  ...["true", "false", "nullptr", "new", "sizeof", "alignof", "decltype", "return"],
  ...["static_cast", "const_cast", "dynamic_cast", "reinterpret_cast"],
]);

/** Spells tokens on one line, and notes where the names are. */
export function toExpression($: Grammar, tokens: readonly IToken[]): Expression {
  let text = "";
  const names: { start: number; end: number }[] = [];
  let name: { start: number; end: number } | undefined;
  let previous: IToken | undefined;
  for (const token of tokens) {
    const { tokenType, image } = token;
    const before = previous?.tokenType;
    const isInName = before === T.Scope || (tokenType === T.Scope && before === T.Name && name !== undefined);
    const isSpaced = previous !== undefined && endOf(previous) < token.startOffset && !isInName;
    if (isSpaced) text += " ";
    const start = text.length;
    text += image;
    previous = token;
    if (isInName) {
      if (name && tokenType === T.Name) name.end = text.length;
      continue;
    }
    const isMember = before === T.Dot || before === T.Arrow;
    const isAttached = !isSpaced && (before === T.Text || (tokenType === T.Scope && before === T.Greater));
    const startsName = tokenType === T.Scope || (tokenType === T.Name && !NOT_NAMES.has(image));
    name = startsName && !isMember && !isAttached ? { start, end: text.length } : undefined;
    if (name) names.push(name);
  }
  return { span: $.spanFrom(tokens[0] ?? $.peek(0)), text, names };
}
