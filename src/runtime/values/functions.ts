import type { Addon } from "../addon.ts";
import { wrongType } from "../errors.ts";
import { type InstanceRecord, instanceOf } from "../objects/instance.ts";
import { Table } from "../table.ts";
import { MISMATCH } from "./costs.ts";

type AnyFunction = (...values: never[]) => unknown;

/** A JavaScript function that C++ holds. */
export interface Callback {
  readonly function: AnyFunction;
  /** The object whose method it was given to. A constructor's is not known yet. */
  readonly giver: InstanceRecord | "constructor" | undefined;
  /** Generated: reads the slots, calls the function and writes its result. */
  readonly handle: (target: AnyFunction, callback: Callback) => void;
  /** What the last result points to. */
  readonly lastResult: unknown[];
}

/** C++ tells these from overrides by calling them with no method number. */
export const callbacks: Table<Callback> = new Table();

export function functionCost(value: unknown, parameterCount: number): number {
  if (typeof value !== "function") return value === null ? 1 : MISMATCH;
  return value.length === parameterCount ? 0 : value.length < parameterCount ? 1 : 2;
}

export function toFunction(value: unknown, where: string): AnyFunction | null {
  if (value !== null && typeof value !== "function") throw wrongType(where, "a function or null", value);
  return value as AnyFunction | null;
}

export function newCallback(target: AnyFunction, handle: Callback["handle"], receiver: unknown): Callback {
  const giver = typeof receiver === "function" ? "constructor" : instanceOf(receiver)?.record;
  return { function: target, giver, handle, lastResult: [] };
}

/** C++ releases it when the last copy of the std::function goes. */
export function writeFunction(target: AnyFunction | null, handle: Callback["handle"], receiver: unknown): number {
  return target === null ? 0 : callbacks.add(newCallback(target, handle, receiver));
}

const nativeFunctions = new FinalizationRegistry<() => void>((destroy) => destroy());

/** `bind` makes the JavaScript function that calls the native one at an address. */
export function readFunction(
  cell: number,
  bind: (address: number) => AnyFunction,
  addon: Addon,
  destroy: number,
): unknown {
  if (cell <= 0) return cell === 0 ? null : callbacks.entries[-cell]?.function;
  const bound = bind(cell);
  nativeFunctions.register(bound, destroyer(addon, destroy, cell));
  return bound;
}

// Apart, so that the closure does not hold the function that it waits for.
function destroyer(addon: Addon, thunk: number, address: number): () => void {
  return () => addon.performThunk(thunk, address);
}
