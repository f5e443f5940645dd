import type { Item } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { itemBody, items } from "./bodies.ts";
import { accessLabel, atClass, atSignalsLabel, classItem, signalsLabel } from "./classes.ts";
import { conditional } from "./conditions.ts";
import { blockItem, directiveItem, exception, mappedType } from "./directives.ts";
import { atEnum, enumItem } from "./enums.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { atMacro, atStaticAssertion, friend, macro, staticAssertion } from "./header-leftovers.ts";
import { member } from "./members.ts";
import { atTransparentScope, namespaceItem, transparentScope } from "./namespaces.ts";
import { sequence } from "./recovery.ts";
import { templateItem } from "./templates.ts";
import { typedefItem, usingItem } from "./typedefs.ts";

/** Anything parses in any scope. Reading a module checks the places, with better messages than a grammar could give. */
const ITEM: Choice<Item[]> = {
  expected: "a declaration",
  alternatives: [
    [classItem, atClass],
    [enumItem, atEnum],
    [signalsLabel, atSignalsLabel],
    [staticAssertion, atStaticAssertion],
    [macro, atMacro],
    [friend, ($) => $.atWord("friend")],
    [transparentScope, atTransparentScope],
    [member],
    [conditionalItems],
    [blockItem],
    [accessLabel],
    [directiveItem],
    [typedefItem],
    [usingItem],
    [namespaceItem],
    [templateItem],
    [mappedType],
    [exception],
    [emptyItem],
  ],
};

export function file($: Grammar): Item[] {
  return sequence($, items($));
}

export function item($: Grammar): Item[] {
  return $.choose(ITEM);
}

function conditionalItems($: Grammar): Item[] {
  return [conditional($, items($))];
}

/** Also takes the optional `;` after a namespace or a directive's braces. */
function emptyItem($: Grammar): Item[] {
  $.token(T.Semicolon);
  return [];
}

export const itemRules = [file, itemBody, item, conditionalItems, emptyItem, staticAssertion, friend, macro];
