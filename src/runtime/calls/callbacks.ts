// C++ calling an override or a function.

import { lifetimeById } from "../objects/dormancy.ts";
import type { Lifetime } from "../objects/lifetime.ts";
import { expireTransients, transients } from "../objects/loans.ts";
import { activeValues, runningOverrides } from "../objects/usage.ts";
import { cellAt, SERVICE, slots } from "../scratch.ts";
import { type Callback, callbacks } from "../values/functions.ts";
import { lending } from "../values/typed-arrays.ts";
import { holdBuffersInPlace } from "./async.ts";

/** Keeps a callback's result alive until C++ has read it. */
export const lastResult: { value: unknown } = { value: undefined };

export function holdResult<Value>(value: Value): Value {
  if (lastResult.value === undefined) queueMicrotask(dropResult);
  lastResult.value = value ?? null;
  return value;
}

function dropResult(): void {
  lastResult.value = undefined;
}

// Reading a WeakRef costs more than the rest of a callback, and keeps its target until the end of the job anyway.
const lastTarget: { lifetime: Lifetime | undefined; wrapper: object | undefined } = {
  lifetime: undefined,
  wrapper: undefined,
};

function dropTarget(): void {
  lastTarget.lifetime = lastTarget.wrapper = undefined;
}

function findTarget(lifetime: Lifetime): object | undefined {
  const wrapper = lifetime.instance?.wrapper;
  if (wrapper === undefined) return undefined;
  if (lastTarget.lifetime === undefined) queueMicrotask(dropTarget);
  lastTarget.lifetime = lifetime;
  lastTarget.wrapper = wrapper;
  return wrapper;
}

function callOverride(lifetime: Lifetime, method: number): boolean {
  const wrapper = lastTarget.lifetime === lifetime ? lastTarget.wrapper : findTarget(lifetime);
  if (wrapper === undefined) return false;
  runningOverrides.push(lifetime);
  try {
    lifetime.type.virtuals[method]?.handle?.(wrapper);
  } finally {
    runningOverrides.pop();
  }
  return true;
}

function callFunction(callback: Callback): boolean {
  callback.handle(callback.function, callback);
  return true;
}

/** The service slots name the target. The first then tells C++ whether there is a result. */
export function onCallback(): void {
  const id = cellAt(slots, SERVICE) | 0;
  const method = cellAt(slots, SERVICE + 1) | 0;
  if (lending.isActive) {
    lending.isActive = false;
    holdBuffersInPlace(activeValues());
  }
  const outerTransients = transients.length;
  let hasResult: boolean;
  try {
    hasResult =
      method < 0 ? callFunction(callbacks.entries[id] as Callback) : callOverride(lifetimeById(id) as Lifetime, method);
  } finally {
    if (transients.length > outerTransients) expireTransients(outerTransients);
  }
  slots[SERVICE] = hasResult ? 1 : 0;
}
