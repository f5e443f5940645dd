import { ignoredSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { Item } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { takeBracketed } from "./brackets.ts";
import { accessLabel, atClass, atSignalsLabel, classItem, signalsLabel } from "./classes.ts";
import { conditional } from "./conditions.ts";
import { blockItem, directiveItem, exception, mappedType } from "./directives.ts";
import { atEnum, enumItem } from "./enums.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { member } from "./members.ts";
import { atTransparentScope, namespaceItem, transparentScope } from "./namespaces.ts";
import { braced, type Content, sequence, skipDeclaration } from "./recovery.ts";
import { templateItem } from "./templates.ts";
import { typedefItem, usingItem } from "./typedefs.ts";

const ITEMS: Content<Item> = { rule: item, separator: ";" };

/** Anything parses in any scope. Reading a module checks the places, with better messages than a grammar could give. */
const ITEM: Choice<Item[]> = {
  expected: "a declaration",
  alternatives: [
    [classItem, atClass],
    [enumItem, atEnum],
    [signalsLabel, atSignalsLabel],
    [staticAssertion, ($) => $.atWord("static_assert") && $.at(T.OpenParen, 2)],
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
  return sequence($, ITEMS);
}

export function itemBody($: Grammar): Item[] {
  return braced($, ITEMS);
}

function item($: Grammar): Item[] {
  return $.choose(ITEM);
}

function conditionalItems($: Grammar): Item[] {
  return [conditional($, ITEMS)];
}

/** Also takes the optional `;` after a namespace or a directive's braces. */
function emptyItem($: Grammar): Item[] {
  $.token(T.Semicolon);
  return [];
}

function staticAssertion($: Grammar): Item[] {
  $.token(T.Name);
  $.act(() => takeBracketed($));
  return [];
}

function friend($: Grammar): Item[] {
  const keyword = $.token(T.Specifier);
  $.act(() => {
    const isClass = atClass($) || $.at(T.Semicolon, 2);
    if (!isClass) $.report(ignoredSyntax("friend function"), keyword, "To bind it, declare it outside the class.");
    skipDeclaration($, keyword, ";");
  });
  return [];
}

export const itemRules = [file, itemBody, item, conditionalItems, emptyItem, staticAssertion, friend];
