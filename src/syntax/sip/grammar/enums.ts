import type { EnumItem, EnumNode, Item, TypeNode } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { withInstances } from "./classes.ts";
import { conditional } from "./conditions.ts";
import { initializer } from "./expressions.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { pastScopedName } from "./names.ts";
import { braced, type Content } from "./recovery.ts";
import { namedType } from "./types.ts";

const MEMBERS: Content<EnumItem> = { rule: enumLine, separator: "," };
const LINE: Choice<EnumItem> = { expected: "an enum member", alternatives: [[enumMember], [conditionalMembers]] };

/** Tells `enum A {` from `enum A f();`. */
export function atEnum($: Grammar, distance = 1): boolean {
  if (!$.at(T.Enum, distance)) return false;
  const next = $.peek(pastScopedName($, distance + 1)).tokenType;
  return [T.ClassKey, T.OpenBrace, T.Colon, T.Slash, T.Semicolon].includes(next);
}

export function enumItem($: Grammar): Item[] {
  const node = $.rule(enumDefinition);
  // A forward declaration adds nothing, as names may be used before they are declared.
  const isForward = !$.at(T.CloseBrace, 0);
  const items = withInstances($, node);
  return isForward ? [] : items;
}

export function enumDefinition($: Grammar): EnumNode {
  const keyword = $.token(T.Enum);
  const isScoped = $.accept(T.ClassKey) !== undefined;
  const name = isScoped ? $.token(T.Name) : $.accept(T.Name);
  const before = annotations($);
  const underlyingType = $.maybe(enumBase);
  const after = annotations($);
  const members = name && $.at(T.Semicolon) ? [] : braced($, MEMBERS);
  return $.act(() => ({
    kind: "enum",
    span: $.span(name ?? keyword),
    ...(name ? { name: name.image } : {}),
    ...(underlyingType ? { underlyingType } : {}),
    isScoped,
    annotations: [...before, ...after],
    members,
  }));
}

function enumBase($: Grammar): TypeNode {
  $.token(T.Colon);
  return $.rule(namedType);
}

/** SIP does not insist on the commas. */
function enumLine($: Grammar): EnumItem[] {
  const item = $.choose(LINE);
  $.accept(T.Comma);
  return [item];
}

function enumMember($: Grammar): EnumItem {
  const name = $.token(T.Name);
  const before = annotations($);
  const value = $.maybe(initializer);
  const after = annotations($);
  return $.act(() => ({
    kind: "enumMember",
    span: $.span(name),
    name: name.image,
    annotations: after.length > 0 ? [...before, ...after] : before,
    ...(value ? { value } : {}),
  }));
}

function conditionalMembers($: Grammar): EnumItem {
  return conditional($, MEMBERS);
}

export const enumRules = [enumItem, enumDefinition, enumBase, enumLine, enumMember, conditionalMembers];
