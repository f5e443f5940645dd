// Wraps instances that C++ hands out by address.
import { type Addon, Request } from "../addon.ts";
import { isDeleted } from "./access.ts";
import { ClassRequest, type ClassType } from "./class-type.ts";
import { link, revive, watch } from "./collection.ts";
import { markDestroyed } from "./destruction.ts";
import { findAsBase, findExact, forget, remember } from "./identity.ts";
import { Instance, instanceOf, instancesIn, refinedWrappers, tiesOf, wrapperOf } from "./instance.ts";
import { Lifetime, type Relation } from "./lifetime.ts";
import { activeValues } from "./usage.ts";

/** C++ may have deleted the object unnoticed, and made one of another class in its place. */
function isReplaced(lifetime: Lifetime, type: ClassType, address: number): boolean {
  if (lifetime.ownership === "js" || lifetime.states !== 0) return false;
  const dynamicType = type.ask(ClassRequest.identify, address);
  if (dynamicType === 0 || dynamicType === lifetime.dynamicType) return false;
  if (lifetime.dynamicType !== 0) return true;
  lifetime.dynamicType = dynamicType;
  return !type.mostDerived(address)[0].isA(lifetime.type);
}

/** Turns a wrapper into one of a more derived class, which keeps it the only one. */
export function refine(instance: Instance, type: ClassType, address: number): void {
  const lifetime = link(instance);
  forget(lifetime);
  instance.type = lifetime.type = type;
  instance.address = lifetime.address = address;
  instance.isReady = false;
  tiesOf(instance).isRefined = true;
  if (instance.wrapper) {
    Reflect.setPrototypeOf(instance.wrapper, type.wrapperClass.prototype);
    refinedWrappers.set(instance.wrapper, instance);
  }
  remember(lifetime);
}

/** The instance that an address already has, or else a new one that C++ owns and that has no lender yet. */
export function locate(declared: ClassType, declaredAddress: number): readonly [Instance, isNew: boolean] {
  const known = findExact(declared, declaredAddress);
  if (known && !isReplaced(known, declared, declaredAddress)) return [revive(known), false];
  if (known) markDestroyed(known);

  const [type, address] = declared.mostDerived(declaredAddress);
  const partial = findAsBase(type, address);
  if (partial && !partial.isJsCreated) {
    const instance = revive(partial);
    refine(instance, type, address);
    return [instance, false];
  }
  const instance = new Instance(type, address, undefined, false);
  const lifetime = new Lifetime(type, address, "cpp");
  lifetime.dynamicType = type.ask(ClassRequest.identify, address);
  watch(instance, lifetime);
  remember(link(instance));
  return [instance, true];
}

function lendFrom(instance: Instance, lender: Instance, relation: Relation): void {
  instance.backing = lender;
  link(instance).attach(link(lender), relation);
  if (isDeleted(lender)) markDestroyed(link(instance));
}

/** A child that a method hands out is a loan too, so it holds each owner up to the lender. */
function holdOwners(child: Lifetime, lender: Lifetime): void {
  for (let at = child; at !== lender && at.parent; at = at.parent) {
    const { instance } = at;
    if (instance && at.relation === "child") instance.backing = at.parent.instance;
  }
}

function encloses(outer: Instance, address: number): boolean {
  return address >= outer.address && address < outer.address + outer.type.size;
}

/** `others` are the call's other objects. The result may be one of them, or lie inside one. */
export function borrow(type: ClassType, address: number, receiver?: unknown, ...others: unknown[]): object | null {
  if (address === 0) return null;
  const lender = instanceOf(receiver);
  const candidates = instancesIn(others, lender ? [lender] : []);
  for (const candidate of candidates) {
    const isSame = candidate.address !== 0 && candidate.type.isA(type);
    if (isSame && candidate.type.upcast(candidate.address, type) === address) return wrapperOf(candidate);
  }
  const [instance, isNew] = locate(type, address);
  if (isNew) {
    const container = candidates.find((candidate) => encloses(candidate, address));
    if (container) lendFrom(instance, container, "member");
    else if (lender) lendFrom(instance, lender, "loan");
    // A function's result may well belong to an argument, but deleting that proves nothing about it.
    else if (candidates.length > 0) instance.backing = candidates;
  } else if (lender?.lifetime && instance.lifetime?.isWithin(lender.lifetime)) {
    holdOwners(instance.lifetime, lender.lifetime);
  }
  return wrapperOf(instance);
}

/** The wrapper of a field that is itself an instance. */
export function member(type: ClassType, address: number, parentWrapper: unknown, name: unknown): object {
  const parent = instanceOf(parentWrapper) as Instance;
  const ties = tiesOf(parent);
  ties.members ??= new Map();
  let instance = ties.members.get(name);
  if (instance?.address !== address || instance.type !== type) {
    if (type.isTracked) {
      const [found, isNew] = locate(type, address);
      if (isNew) lendFrom(found, parent, "member");
      instance = found;
    } else {
      instance = new Instance(type, address, parent, parent.isReady && type.hasPlainChain);
    }
    ties.members.set(name, instance);
  }
  return wrapperOf(instance);
}

/** Wrappers of objects on the stack of a C++ function that is calling back. */
export const transients: Lifetime[] = [];

/** For an argument of a callback. It counts as lent by the object whose method is running, if there is one. */
export function borrowForCallback(type: ClassType, address: number, addon: Addon): object | null {
  if (address === 0) return null;
  const known = findExact(type, address);
  if (known && !isReplaced(known, type, address)) return wrapperOf(revive(known));
  if (addon.ask(Request.isOnCallerStack, address) === 0) return borrow(type, address, ...activeValues());
  const [instance, isNew] = locate(type, address);
  if (isNew) transients.push(link(instance));
  return wrapperOf(instance);
}

export function expireTransients(keep: number): void {
  while (transients.length > keep) markDestroyed(transients.pop() as Lifetime);
}
