// Tells C++ which virtual methods an instance overrides.
import { Request } from "../addon.ts";
import { holdForThreads } from "../calls/foreign.ts";
import { isJsCreated, link } from "./collection.ts";
import { type Instance, instanceOf } from "./instance.ts";
import type { Lifetime } from "./lifetime.ts";

/** As in sip::Link. */
const OVERRIDDEN = 1;
const SUPER_CALL = 2;

function setState(lifetime: Lifetime, method: number, state: number): void {
  lifetime.type.addon.ask(Request.writeByte, lifetime.states + method, state);
}

function markOverridden(instance: Instance, isOverride: (name: string) => boolean): void {
  const lifetime = link(instance);
  lifetime.type.virtuals.forEach((virtual, method) => {
    if (lifetime.overridden?.[method] || !isOverride(virtual.name)) return;
    lifetime.overridden ??= [];
    lifetime.overridden[method] = true;
    setState(lifetime, method, OVERRIDDEN);
    if (virtual.startsThread) holdForThreads();
  });
}

interface Constructor {
  readonly prototype: object;
}

function overrides(subclass: Constructor, wrapped: Constructor, name: string): boolean {
  for (let own = subclass.prototype; own && own !== wrapped.prototype; own = Object.getPrototypeOf(own)) {
    if (Object.hasOwn(own, name)) return true;
  }
  return false;
}

export function overridesAny(subclass: Constructor, wrapped: Constructor, names: readonly string[]): boolean {
  return names.some((name) => overrides(subclass, wrapped, name));
}

export function readOverrides(instance: Instance, subclass: Constructor): void {
  markOverridden(instance, (name) => overrides(subclass, instance.type.wrapperClass, name));
}

/** Class fields and assignments come after the constructor, so they are read at the instance's first use. */
export function readOwnOverrides(instance: Instance): void {
  const { wrapper } = instance;
  markOverridden(instance, (name) => wrapper !== undefined && Object.hasOwn(wrapper, name));
}

function setStateByKey(instance: Instance | undefined, key: string, state: number): boolean {
  const lifetime = (instance?.ties?.original ?? instance)?.lifetime;
  if (!lifetime?.overridden || lifetime.states === 0 || lifetime.state === "destroyed") return false;
  const method = lifetime.type.virtuals.findIndex((virtual) => virtual.key === key);
  if (!lifetime.overridden[method]) return false;
  setState(lifetime, method, state);
  return true;
}

/** A wrapped method that runs although it is overridden was reached through `super`, so C++ must not call back. */
export function skipOverride(instance: Instance | undefined, key: string): boolean {
  return setStateByKey(instance, key, SUPER_CALL);
}

/** For handwritten code, which may never have made the call that ends the skipping. */
export function restoreOverride(instance: Instance | undefined, key: string): void {
  setStateByKey(instance, key, OVERRIDDEN);
}

/** As in SIP, protected members are for instances that JavaScript made. */
export function checkCreatedByJs(receiver: unknown, name: string): void {
  const instance = instanceOf(receiver);
  if (instance && !isJsCreated(instance)) throw new TypeError(`${name} is protected, and C++ created this instance`);
}
