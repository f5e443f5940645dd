// Tidies a set of overloads. Which one a call takes is decided at run time, by the costs of their conversions.
import { unreachableOverload } from "../../diagnostics/catalog/model.ts";
import { writtenLine } from "../../diagnostics/source.ts";
import { addTo } from "../collections.ts";
import { domainKey } from "../conversions/conversion.ts";
import type { Overload } from "../entities.ts";
import { canonicalOf } from "../names/types.ts";
import type { Resolver } from "../resolver.ts";
import { warnOfHiddenEnums } from "./hidden-enums.ts";
import { keywordNames } from "./overloads.ts";
import { inputsOf, receiverOf } from "./signature.ts";

/** What decides whether one overload takes all the calls of another. */
interface Profile {
  readonly overload: Overload;
  /** For each number of arguments, from none: the domains of that many. */
  readonly prefixes: readonly string[];
  readonly widths: readonly number[];
  readonly keywords: readonly (string | null)[];
  readonly optionals: readonly boolean[];
}

function profileOf(overload: Overload): Profile {
  const inputs = inputsOf(overload);
  const prefixes = [""];
  for (const { input } of inputs) prefixes.push(`${prefixes.at(-1)}${domainKey(input.conversion)};`);
  return {
    overload,
    prefixes,
    widths: inputs.map(({ input }) => input.conversion.width ?? 0),
    keywords: keywordNames(overload),
    optionals: inputs.map(({ defaultValue }) => defaultValue !== undefined),
  };
}

function covers(outer: number, inner: number): boolean {
  return outer === inner || (outer < 0 ? -outer > Math.abs(inner) : inner > 0 && outer > inner);
}

/** Whether its handwritten code can pass a call on to the next overload. */
export function mayDecline({ code, action }: Overload): boolean {
  return code !== undefined && (action.kind === "construct" || /\b(sipError|sipBadCallableArg)\b/.test(code.text));
}

/** For two that can both be called with the domains of `later`. */
function shadows(earlier: Profile, later: Profile): boolean {
  return later.widths.every(
    (width, index) =>
      covers(earlier.widths[index] ?? 0, width) &&
      (earlier.optionals[index] || !later.optionals[index]) &&
      (!later.keywords[index] || later.keywords[index] === earlier.keywords[index]),
  );
}

/** A call with that many arguments is filed under its domains, and again with each keyword that it can have. */
function keysOf({ prefixes, keywords }: Profile, count: number): string[] {
  const named = keywords.slice(0, count).flatMap((keyword, index) => (keyword ? `${index}${keyword}` : []));
  return ["", ...named].map((suffix) => `${prefixes[count]}${suffix}`);
}

/** The overloads so far, filed so that a new one is compared only with those that take the same kinds of values. */
class Rivals {
  readonly #byKey = new Map<string, Profile[]>();

  add(profile: Profile): void {
    const { overload, optionals } = profile;
    if (overload.apis.length > 0 || mayDecline(overload)) return;
    for (let count = optionals.lastIndexOf(false) + 1; count <= optionals.length; count++)
      for (const key of keysOf(profile, count)) addTo(this.#byKey, key, profile);
  }

  /** The first that takes every call which this one could. */
  winnerOver(profile: Profile): Overload | undefined {
    const lists = keysOf(profile, profile.widths.length).map((key) => this.#byKey.get(key) ?? []);
    const shortest = lists.reduce((best, list) => (list.length < best.length ? list : best));
    return shortest.find((earlier) => shadows(earlier, profile))?.overload;
  }
}

function parameterTypes(overload: Overload): string {
  return overload.parameters.map(({ type, role }) => (role === "receiver" ? "" : canonicalOf(type))).join();
}

/** Drops the const twin of a method, as C++ would for an object that is not const, and warns of the unreachable. */
export function pruneOverloads(overloads: Overload[], resolver: Resolver): void {
  if (overloads.length < 2) return;
  const isConst = (overload: Overload): boolean => receiverOf(overload)?.type.isConst === true;
  const mutable = new Set(
    overloads.filter((overload) => !isConst(overload) && overload.apis.length === 0).map(parameterTypes),
  );
  const rivals = new Rivals();
  let hasUnreachable = false;
  for (const overload of overloads.splice(0)) {
    if (isConst(overload) && mutable.has(parameterTypes(overload))) continue;
    const profile = profileOf(overload);
    const winner = rivals.winnerOver(profile);
    // JavaScript has no rvalues, so the twin that moves is not missed.
    const isMoving = overload.parameters.some(({ type }) => type.reference === "&&");
    const isImplied =
      isMoving || overload.negates || (overload.action.kind === "construct" && overload.action.isImplicit);
    if (!winner) {
      overloads.push(overload);
      rivals.add(profile);
    } else if (!isImplied) {
      hasUnreachable = true;
      const line = writtenLine(winner.span);
      resolver.report(unreachableOverload(line), overload.span, "Give it a name of its own with /JsName/.");
    }
  }
  // The graver fault comes first, and renaming overloads to cure it changes which ones compete.
  if (!hasUnreachable) warnOfHiddenEnums(overloads, resolver);
}
