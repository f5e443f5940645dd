import { describe, noOverload } from "../errors.ts";
import { MISMATCH } from "../values/costs.ts";

export interface KeywordOverload {
  readonly signature: string;
  /** By position; null where a parameter cannot be named. */
  readonly names: readonly (string | null)[];
  readonly cost: (...values: unknown[]) => number;
  readonly call: (this: unknown, ...values: unknown[]) => unknown;
}

/** Objects of another realm count too. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The arguments in the overload's order, or what is wrong with the names. */
function arrange(overload: KeywordOverload, positional: unknown[], named: [string, unknown][]): unknown[] | string {
  if (positional.length > overload.names.length) return `takes at most ${overload.names.length} arguments`;
  const values = [...positional];
  for (const [name, value] of named) {
    const index = overload.names.indexOf(name);
    if (index === -1) return `has no keyword argument ${JSON.stringify(name)}`;
    if (values[index] !== undefined) return `got argument ${JSON.stringify(name)} twice`;
    values[index] = value;
  }
  return values;
}

/** For a call whose last argument is a plain object. A parameter that takes such an object itself comes second. */
export function callWithKeywords(
  name: string,
  overloads: readonly KeywordOverload[],
  receiver: unknown,
  given: ArrayLike<unknown>,
): unknown {
  const all = Array.from(given);
  const named = Object.entries(all.at(-1) as object);
  const byName = overloads.map((overload) => [overload, arrange(overload, all.slice(0, -1), named)] as const);
  const byPosition = overloads.map((overload) => [overload, arrange(overload, all, [])] as const);

  for (const candidates of named.length > 0 ? [byName, byPosition] : [byPosition, byName]) {
    let best: readonly [KeywordOverload, unknown[]] | undefined;
    let lowest = MISMATCH;
    for (const [overload, values] of candidates) {
      const cost = typeof values === "string" ? MISMATCH : overload.cost(...values);
      if (cost < lowest) [best, lowest] = [[overload, values as unknown[]], cost];
    }
    if (best) return best[0].call.apply(receiver, best[1]);
  }

  const [only] = byName.length === 1 ? byName : [];
  if (only && typeof only[1] === "string") throw new TypeError(`${name} ${only[1]}`);
  // Calling it gives the error that names the parameter.
  if (only) return only[0].call.apply(receiver, only[1] as unknown[]);
  const error = noOverload(
    name,
    overloads.map((overload) => overload.signature),
    all,
  );
  error.message += `\nThe keywords were: ${named.map(([key, value]) => `${key}: ${describe(value)}`).join(", ")}`;
  throw error;
}
