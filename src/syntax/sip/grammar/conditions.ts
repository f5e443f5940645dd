import { EOF, type IToken } from "chevrotain";
import type { Condition, Conditional, Qualifier } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { unexpected } from "./failure.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { type Content, reportFailure, sequence } from "./recovery.ts";

const CONDITION: Choice<Condition> = {
  expected: "a feature, a platform or a range of versions",
  alternatives: [[range, ($) => $.at(T.Minus) || $.at(T.Minus, 2)], [anyOf]],
};

const NEVER: Condition = { kind: "anyOf", qualifiers: [] };

/** `"%If" "(" condition ")" content* "%End"` */
export function conditional<Node>($: Grammar, content: Content<Node>): Conditional<Node> {
  const keyword = $.token(T.If);
  let condition = NEVER;
  try {
    condition = $.rule(parenthesizedCondition);
  } catch (thrown) {
    // The body is still read, so that its `%End` is no second error.
    reportFailure($, thrown);
    while (!$.startsLine()) $.skip();
  }
  let items: Node[] = [];
  try {
    items = $.nested(() => sequence($, content, keyword));
  } catch (tooDeep) {
    reportFailure($, tooDeep);
    for (let open = 1; open > 0 && !$.at(EOF); $.skip()) open += $.at(T.If) ? 1 : $.at(T.End) ? -1 : 0;
  }
  return { kind: "if", span: $.span(keyword), condition, items };
}

function parenthesizedCondition($: Grammar): Condition {
  $.token(T.OpenParen);
  const condition = $.choose(CONDITION);
  if ($.at(T.AndAnd))
    $.fail(unexpected('"||" or ")"', $.peek()), $.peek(), "To require both, nest one %If in another.");
  $.token(T.CloseParen);
  return condition;
}

function range($: Grammar): Condition {
  const from = $.accept(T.Name);
  $.token(T.Minus);
  const before = from ? $.accept(T.Name) : $.token(T.Name);
  return { kind: "range", ...(from && { from: named($, from) }), ...(before && { before: named($, before) }) };
}

function anyOf($: Grammar): Condition {
  return { kind: "anyOf", qualifiers: [qualifier($), ...$.repeat(alternative)] };
}

function alternative($: Grammar): Qualifier {
  $.token(T.OrOr);
  return qualifier($);
}

function qualifier($: Grammar): Qualifier {
  const isNegated = $.accept(T.Bang) !== undefined;
  return named($, $.token(T.Name), isNegated);
}

function named($: Grammar, name: IToken, isNegated = false): Qualifier {
  return { span: $.span(name), name: name.image, isNegated };
}

export const conditionRules = [parenthesizedCondition, range, anyOf, alternative];
