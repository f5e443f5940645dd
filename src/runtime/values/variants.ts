import { wrongType } from "../errors.ts";
import { MISMATCH } from "./costs.ts";

type Alternative = readonly [costOf: (value: unknown) => number, accept: (value: unknown) => unknown];

/** The index of the alternative that fits best, or of the first among equals, with the value as that accepts it. */
export function toAlternative(
  value: unknown,
  alternatives: readonly Alternative[],
  expected: string,
  where: string,
): [index: number, accepted: unknown] {
  const costs = alternatives.map(([costOf]) => costOf(value));
  const lowest = Math.min(...costs);
  if (lowest >= MISMATCH) throw wrongType(where, expected, value);
  const index = costs.indexOf(lowest);
  return [index, alternatives[index]?.[1](value)];
}

export function toNull(value: unknown, where: string): null {
  if (value !== null) throw wrongType(where, "null", value);
  return value;
}
