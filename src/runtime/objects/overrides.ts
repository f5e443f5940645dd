// Tells C++ which virtual methods an instance overrides. Assigning one cannot be noticed, so C++ asks.
import { Request } from "../addon.ts";
import { holdForThreads } from "../calls/grace.ts";
import type { ClassType, Virtual } from "./class-type.ts";
import { recordOf } from "./collection.ts";
import { type Instance, type InstanceRecord, instanceOf } from "./instance.ts";
import { watchShares } from "./shares.ts";

interface Constructor {
  readonly prototype: object;
}

/** Whether an object, or a prototype up to the wrapped class's own, has another method in place of the generated one. */
function replaces(object: object, type: ClassType, { name, original }: Virtual): boolean {
  if (Reflect.get(object, name) === original) return false;
  const wrapped: object = type.wrapperClass.prototype;
  for (let own = object; own; own = own === wrapped ? undefined : Object.getPrototypeOf(own))
    if (Object.hasOwn(own, name)) return true;
  return false;
}

export function isOverridden(record: InstanceRecord, method: number): boolean {
  const { type, instance } = record;
  const object = instance?.wrapper ?? type.wrapperClass.prototype;
  const isReplaced = replaces(object, type, type.virtuals[method] as Virtual);
  if (isReplaced && instance) needWrapper(instance);
  return isReplaced && instance?.wrapper !== undefined;
}

function needWrapper(instance: Instance): void {
  const record = recordOf(instance);
  if (record.share && !record.hasOverrides) watchShares(record);
  record.hasOverrides = true;
}

/**
 * Other threads cannot ask, so they are told: of a subclass's methods by `new`, and of the wrapper's own at its first
 * use and at each asynchronous call. C++ never asks again about a method that a subclass declares.
 */
export function announceOverrides(instance: Instance, subclass?: Constructor): void {
  const { type, record } = instance;
  const object = subclass?.prototype ?? instance.wrapper;
  if (!object || !record || record.states === 0) return;
  type.virtuals.forEach((virtual, method) => {
    const isDeclared = subclass !== undefined && declares(subclass, type.wrapperClass, virtual.name);
    const isSet = subclass ? isDeclared : replaces(object, type, virtual);
    if (isSet || record.hasOverrides)
      type.addon.ask(Request.setOverride, record.states, method, Number(isSet), Number(isDeclared));
    if (!isSet) return;
    needWrapper(instance);
    if (virtual.startsThread) holdForThreads();
  });
}

function declares(subclass: Constructor, wrapped: Constructor, name: string): boolean {
  for (let own = subclass.prototype; own && own !== wrapped.prototype; own = Object.getPrototypeOf(own))
    if (Object.hasOwn(own, name)) return true;
  return false;
}

export function overridesAny(subclass: Constructor, wrapped: Constructor, names: readonly string[]): boolean {
  return names.some((name) => declares(subclass, wrapped, name));
}

/** For handwritten code: a wrapped method that runs although it is overridden was reached through `super`. */
export function isSuperCall(receiver: unknown, key: string): number {
  const record = instanceOf(receiver)?.record;
  const method = record?.states ? record.type.virtuals.findIndex((virtual) => virtual.key === key) : -1;
  return method >= 0 && isOverridden(record as InstanceRecord, method) ? 1 : 0;
}

/** As in SIP, protected members are for instances that JavaScript made. */
export function checkCreatedByJs(receiver: unknown, name: string): void {
  if (instanceOf(receiver)?.isJsCreated === false)
    throw new TypeError(`${name} is protected, and C++ created this instance`);
}
