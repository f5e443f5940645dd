import { misplaced, missingArgument, unknownArgument, wrongValue } from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Block, Directive, Item } from "../../syntax/tree.ts";
import { DIRECTIVES, PLACES, type Place } from "./directive-table.ts";
import { BOOLEAN } from "./values.ts";

type Placement = readonly [what: string, places: readonly Place[]];

const SCOPES: readonly Place[] = ["module", "namespace", "class"];
const CAST: Placement = ["A cast", ["class"]];
const DECLARATIONS: Readonly<Record<string, Placement>> = {
  access: ["An access label", ["class"]],
  class: ["A class", SCOPES],
  enum: ["An enum", [...SCOPES, "mappedType"]],
  function: ["A function", [...SCOPES, "mappedType"]],
  namespace: ["A namespace", SCOPES],
  typedef: ["A typedef", SCOPES],
  variable: ["A variable", SCOPES],
};

export function anyOf(phrases: readonly string[]): string {
  return phrases.length < 2 ? phrases.join("") : `${phrases.slice(0, -1).join(", ")} or ${phrases.at(-1)}`;
}

function placement(item: Item): Placement {
  const declaration = item.kind === "function" && item.role === "cast" ? CAST : DECLARATIONS[item.kind];
  if (declaration) return declaration;
  const isNamed = item.kind === "directive" || item.kind === "block";
  const name = isNamed ? item.name : item.kind === "mappedType" ? "MappedType" : "Exception";
  return [`%${name}`, DIRECTIVES.get(name)?.places ?? []];
}

export function checkPlace(item: Item, place: Place, diagnostics: Diagnostics): boolean {
  const [what, places] = placement(item);
  if (places.includes(place)) return true;
  const home = `It belongs ${anyOf(places.map((each) => PLACES[each]))}.`;
  const fitting = [...DIRECTIVES].filter(([, rule]) => rule.places.includes(place)).map(([name]) => `%${name}`);
  const nearest = what.startsWith("%") ? didYouMean(what, fitting) : undefined;
  diagnostics.add(misplaced(what, PLACES[place]), item.span, nearest ? `${home} ${nearest}` : home);
  return false;
}

/** Leaves only valid arguments, with booleans as `True` and `False`. Undefined if a required one is lacking. */
export function checkArguments<Node extends Directive | Block>(node: Node, diagnostics: Diagnostics): Node | undefined {
  const { name, span } = node;
  const { arguments: kinds = {}, required = [] } = DIRECTIVES.get(name) ?? {};
  const valid: Record<string, string> = {};
  let isExplained = node.isMalformed;
  for (const [key, value = ""] of Object.entries(node.arguments)) {
    const kind = Object.hasOwn(kinds, key) ? kinds[key] : undefined;
    if (kind?.accepts(value)) {
      valid[key] = kind === BOOLEAN ? value.charAt(0).toUpperCase() + value.slice(1) : value;
      continue;
    }
    isExplained = true;
    if (!kind) diagnostics.add(unknownArgument(name, key), span, didYouMean(key, Object.keys(kinds)));
    else
      diagnostics.add(
        wrongValue(`"${key}" of %${name}`, kind.description),
        span,
        didYouMean(value, kind.choices ?? []),
      );
  }
  const lacking = required.filter((key) => valid[key] === undefined);
  if (!isExplained) for (const key of lacking) diagnostics.add(missingArgument(name, key), span);
  return lacking.length === 0 ? { ...node, arguments: valid } : undefined;
}
