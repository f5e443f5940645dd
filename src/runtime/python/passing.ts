// JavaScript values on their way to or from handwritten code. A cell is a value's number here.
import { locks } from "../calls/locks.ts";

const values = new Map<number, unknown>();
let last = 0;
let isScheduled = false;

export function passValue(value: unknown): number {
  if (!isScheduled) queueMicrotask(dropUnclaimed);
  isScheduled = true;
  values.set(++last, value);
  return last;
}

export function takeValue(cell: number): unknown {
  const value = values.get(cell);
  values.delete(cell);
  return value;
}

// A call that fails half way leaves its values behind. One on the thread pool may yet come for them.
function dropUnclaimed(): void {
  isScheduled = false;
  if (locks.count === 0) values.clear();
}
