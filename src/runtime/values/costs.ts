// How well a value fits a parameter: the overload with the lowest sum wins.

/** Fits by type and will be refused by value. It wins only if nothing else fits, for the sake of the better error. */
export const OUT_OF_RANGE = 1 << 12;
/** More than any call's arguments can cost together without a conversion. */
export const CONVERTED = 1 << 18;
export const MISMATCH = 1 << 25;

/** Ranks a fit below every exact one. A conversion inside another counts once, so that no sum reaches MISMATCH. */
export function asConversion(cost: number): number {
  return cost >= MISMATCH ? MISMATCH : CONVERTED + (cost % CONVERTED);
}

/** The cost of the element that fits worst. */
export function worstCost(elements: Iterable<unknown>, costOf: (element: unknown) => number): number {
  let worst = 0;
  for (const element of elements) {
    worst = Math.max(worst, costOf(element));
    if (worst >= MISMATCH) break;
  }
  return worst;
}
