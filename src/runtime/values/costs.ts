// How well a value fits a parameter: the overload with the lowest sum wins.

/** Fits by type and will be refused by value. It wins only if nothing else fits, for the sake of the better error. */
export const OUT_OF_RANGE = 1 << 12;
export const MISMATCH = 1 << 20;

/** The cost of the element that fits worst. */
export function worstCost(elements: Iterable<unknown>, costOf: (element: unknown) => number): number {
  let worst = 0;
  for (const element of elements) {
    worst = Math.max(worst, costOf(element));
    if (worst >= MISMATCH) break;
  }
  return worst;
}
