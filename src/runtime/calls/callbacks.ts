// C++ calling an override or a function.
import { anyAddon, Request } from "../addon.ts";
import { type InstanceRecord, instancesIn, records } from "../objects/instance.ts";
import { endFleeting, fleeting } from "../objects/loans.ts";
import { locks } from "../objects/locks.ts";
import { isOverridden } from "../objects/overrides.ts";
import { countShares } from "../objects/shares.ts";
import { activeValues, callbackDepth, returned, running } from "../objects/usage.ts";
import { cellAt, keepingSlots, SERVICE, slots, TURN } from "../scratch.ts";
import { guardBuffers, lending } from "../values/buffers.ts";
import { callbackAt } from "../values/function-pointers.ts";
import { type Callback, callbacks } from "../values/functions.ts";
import { identifyCaller } from "./foreign.ts";

/** What C++ gives in place of a method's number, as in native-runtime/include/sip/callbacks.h. */
const FUNCTION = -1;
const POINTER = -2;
/** From here down, it only asks whether a method is overridden. */
const QUESTION = -3;

const MOST_RETURNED = 64;
/** Keeps a callback's result alive until C++ has read it. */
const lastResult: { value: unknown } = { value: undefined };

export function holdResult<Value>(value: Value): Value {
  if (lastResult.value === undefined) queueMicrotask(dropResults);
  lastResult.value = value ?? null;
  const entry = { instances: instancesIn(value), turn: cellAt(slots, TURN), depth: callbackDepth.now };
  if (returned.push(entry) > 2 * MOST_RETURNED) returned.splice(0, MOST_RETURNED);
  anyAddon().ask(Request.requestSettling);
  return value;
}

/** For the return of a call, which has then done with what its callbacks gave it. */
export function finishResults(): void {
  for (const entry of returned) if (entry.depth > callbackDepth.now) entry.depth = Number.POSITIVE_INFINITY;
  if (returned.some(({ depth }) => depth <= callbackDepth.now)) anyAddon().ask(Request.requestSettling);
}

function dropResults(): void {
  lastResult.value = undefined;
  returned.length = 0;
}

// Reading a WeakRef costs more than the rest of a callback, and keeps its target until the end of the job anyway.
const lastTarget: { record: InstanceRecord | undefined; wrapper: object | undefined } = {
  record: undefined,
  wrapper: undefined,
};

function dropTarget(): void {
  lastTarget.record = lastTarget.wrapper = undefined;
}

function findTarget(record: InstanceRecord): object | undefined {
  const wrapper = record.instance?.wrapper;
  if (wrapper === undefined) {
    // Any other instance whose wrapper has gone is about to be destroyed.
    if (countShares(record) <= (record.isOrphan ? 0 : 1)) return undefined;
    throw new Error(`C++ took a share in a ${record.type.name} whose wrapper, with its overrides, had been collected`);
  }
  if (lastTarget.record === undefined) queueMicrotask(dropTarget);
  lastTarget.record = record;
  lastTarget.wrapper = wrapper;
  return wrapper;
}

function callOverride(record: InstanceRecord, method: number): boolean {
  const wrapper = lastTarget.record === record ? lastTarget.wrapper : findTarget(record);
  if (wrapper === undefined) return false;
  if (locks.isWaiting) identifyCaller(record);
  running.push(record);
  try {
    record.type.virtuals[method]?.handle?.(wrapper);
  } finally {
    running.pop();
  }
  return true;
}

function callFunction(callback: Callback): boolean {
  if (locks.isWaiting) identifyCaller(callback);
  callback.handle(callback.function, callback);
  return true;
}

function run(id: number, method: number): boolean {
  if (method >= 0) return callOverride(records.entries[id | 0] as InstanceRecord, method);
  if (method === FUNCTION) return callFunction(callbacks.entries[id | 0] as Callback);
  if (method === POINTER) return callFunction(callbackAt(id));
  return isOverridden(records.entries[id | 0] as InstanceRecord, QUESTION - method);
}

/** The service slots name the target. The first then tells C++ whether there is a result. */
export function onCallback(): void {
  const id = cellAt(slots, SERVICE);
  const method = cellAt(slots, SERVICE + 1) | 0;
  const checkBuffers = lending.isActive ? guardBuffers(activeValues()) : undefined;
  const outerFleeting = fleeting.length;
  let hasResult: boolean;
  callbackDepth.now++;
  try {
    hasResult = run(id, method);
  } finally {
    callbackDepth.now--;
    if (fleeting.length > outerFleeting) keepingSlots(() => endFleeting(outerFleeting));
    checkBuffers?.();
  }
  slots[SERVICE] = hasResult ? 1 : 0;
}
