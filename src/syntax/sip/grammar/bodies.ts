// Sequences of declarations.
import type { IToken } from "chevrotain";

import type { Item } from "../../tree.ts";
import { unexpected } from "./failure.ts";
import type { Grammar } from "./grammar.ts";
import type { Content } from "./recovery.ts";
import { braced, sequence } from "./recovery.ts";
export function items($: Grammar): Content<Item> {
  return { rule: $.item, separator: ";" };
}

export function itemBody($: Grammar): Item[] {
  return braced($, items($));
}

/** Reads on as if a forgotten `{` were there. */
export function unopenedBody($: Grammar, owner: IToken): Item[] {
  $.report(unexpected('"{"', $.peek()), $.peek());
  $.reporter.isUnbalanced = true;
  return $.nested(() => sequence($, items($), owner));
}
