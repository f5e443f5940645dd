import { ignoredSyntax, unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { Item, TypeNode } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { atClass, classItem } from "./classes.ts";
import { mappedType } from "./directives.ts";
import type { Choice, Grammar } from "./grammar.ts";
import { skipDeclaration } from "./recovery.ts";
import { namedType, plainType } from "./types.ts";

const TEMPLATED: Choice<Item[]> = { expected: "a class or %MappedType", alternatives: [[classItem], [mappedType]] };

export function templateItem($: Grammar): Item[] {
  const keyword = $.token(T.Template);
  $.token(T.Less);
  if ($.at(T.Greater)) $.fail(unsupportedSyntax("a template specialization"), keyword);
  const templateParameters = $.list(templateParameter);
  $.token(T.Greater);
  if (!$.RECORDING_PHASE && !atClass($) && !T.DIRECTIVE_TOKENS.includes($.peek().tokenType)) {
    const hint = "Only a class or a %MappedType can be a template. Declare each instance that you need.";
    $.report(ignoredSyntax("template"), keyword, hint);
    skipDeclaration($, keyword, ";");
    return [];
  }
  const items = $.choose(TEMPLATED);
  return $.act(() => items.map((item, index) => (index === 0 ? { ...item, templateParameters } : item)));
}

/** SIP's `T` or `T *`, or C++'s `typename T`, `class T` or `int N`. */
function templateParameter($: Grammar): TypeNode {
  const { keyword: _, ...type } = $.rule(namedType);
  const name = $.accept(T.Name);
  if ($.at(T.Equals)) $.fail(unsupportedSyntax("a default template argument"), $.peek(), "Give it in each typedef.");
  return name ? plainType($, name, name.image) : type;
}

export const templateRules = [templateItem, templateParameter];
