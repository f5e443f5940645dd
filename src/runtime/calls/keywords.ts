import { describe, noOverload } from "../errors.ts";
import { CONVERTED, MISMATCH } from "../values/costs.ts";
import { type Candidate, callBest, type KeywordOverload } from "./declining.ts";

/** Objects of another realm count too. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The arguments in the overload's order, or what is wrong with them. */
function arrange(overload: KeywordOverload, positional: unknown[], named: [string, unknown][]): Candidate | string {
  const { names, isVariadic } = overload;
  const values = [...positional];
  if (isVariadic) values[names.length - 1] = values.splice(names.length - 1);
  if (values.length > names.length) return `takes at most ${names.length} arguments`;
  for (const [name, value] of named) {
    const index = names.indexOf(name);
    if (index === -1) return `has no keyword argument ${JSON.stringify(name)}`;
    if (values[index] !== undefined) return `got argument ${JSON.stringify(name)} twice`;
    values[index] = value;
  }
  return { overload, values };
}

/**
 * The general way to choose an overload: with keywords, with `...`, or with code that can decline.
 * A parameter that itself takes a last plain object comes second to the names in it.
 */
export function callFromTable(
  name: string,
  overloads: readonly KeywordOverload[],
  receiver: unknown,
  given: ArrayLike<unknown>,
): unknown {
  const all = Array.from(given);
  const last = all.at(-1);
  const named =
    isPlainObject(last) && overloads.some(({ names }) => names.some(Boolean)) ? Object.entries(last) : undefined;
  const byPosition = overloads.map((overload) => arrange(overload, all, []));
  const byName = named ? overloads.map((overload) => arrange(overload, all.slice(0, -1), named)) : [];
  // An exact fit by either reading comes before a conversion.
  for (const limit of [CONVERTED, MISMATCH]) {
    for (const arranged of named?.length ? [byName, byPosition] : [byPosition, byName]) {
      const candidates = arranged.filter((candidate) => typeof candidate !== "string");
      const called = callBest(name, candidates, receiver, all, limit);
      if (called) return called.result;
    }
  }

  const [only] = overloads.length === 1 ? (named ? byName : byPosition) : [];
  if (typeof only === "string") throw new TypeError(`${name} ${only}`);
  // Calling it gives the error that names the parameter.
  if (only) return only.overload.call.apply(receiver, only.values);
  const error = noOverload(
    name,
    overloads.map((overload) => overload.signature),
    all,
  );
  if (named)
    error.message += `\nThe keywords were: ${named.map(([key, value]) => `${key}: ${describe(value)}`).join(", ")}`;
  throw error;
}
