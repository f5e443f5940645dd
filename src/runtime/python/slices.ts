import { pythonError } from "./exceptions.ts";
import { isRecord } from "./identity.ts";

export interface Slice {
  start?: number | bigint | null;
  stop?: number | bigint | null;
  step?: number | bigint | null;
}

export function isSlice(value: unknown): value is Slice {
  if (!isRecord(value)) return false;
  const keys = Object.keys(value);
  return keys.length > 0 && keys.every((key) => key === "start" || key === "stop" || key === "step");
}

/** The positions that a slice picks from a sequence, in order. */
export function slicePositions(slice: Slice, length: number): number[] {
  const step = Number(slice.step ?? 1);
  if (step === 0) throw pythonError("ValueError", "a slice's step cannot be zero");
  const [first, last] = step > 0 ? [0, length] : [-1, length - 1];
  const clip = (bound: number): number => Math.min(Math.max(bound < 0 ? bound + length : bound, first), last);
  const start = clip(Number(slice.start ?? -step * Infinity));
  const stop = clip(Number(slice.stop ?? step * Infinity));
  return Array.from({ length: Math.ceil((stop - start) / step) }, (_, index) => start + index * step);
}

export const sliceHelpers = {
  isSlice,
  newSlice: (start: Slice["start"], stop: Slice["stop"], step: Slice["step"]): Slice => ({ start, stop, step }),
};
