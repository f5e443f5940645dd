// JavaScript values on their way to or from handwritten code. A cell is a value's number here.
import { locks } from "../objects/locks.ts";

const values = new Map<number, unknown>();
const passing = {
  last: 0,
  isScheduled: false,
};

export function passValue(value: unknown): number {
  if (!passing.isScheduled) queueMicrotask(dropUnclaimed);
  passing.isScheduled = true;
  values.set(++passing.last, value);
  return passing.last;
}

export function takeValue(cell: number): unknown {
  const value = values.get(cell);
  values.delete(cell);
  return value;
}

/** Thrown, so that all that follows the code in a call is skipped, as it is in SIP. */
class EarlyReturn {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

export function returnEarly(value: unknown): never {
  throw new EarlyReturn(value);
}

/** What handwritten code gave to its own `return`. Anything else is thrown on. */
export function earlyResult(thrown: unknown): unknown {
  if (thrown instanceof EarlyReturn) return thrown.value;
  throw thrown;
}

// A call that fails half way leaves its values behind. One on the thread pool may yet come for them.
function dropUnclaimed(): void {
  passing.isScheduled = false;
  if (locks.count === 0) values.clear();
}
