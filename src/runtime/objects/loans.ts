// Wraps instances that C++ hands out by address.
import { type Addon, anyAddon, Request } from "../addon.ts";
import { slots, TURN } from "../scratch.ts";
import type { Chunk } from "./chunks.ts";
import { ClassRequest, type ClassType } from "./class-type.ts";
import { recordOf, revive, rootsOf, watch } from "./collection.ts";
import { endKeepers, expire, markDestroyed, queueDrain } from "./destruction.ts";
import { findAsBase, findExact, forget, recordsAt, remember } from "./identity.ts";
import {
  Instance,
  InstanceRecord,
  instanceOf,
  instancesIn,
  isDeleted,
  linksOf,
  refinedWrappers,
  setSources,
  sourcesOf,
  wrapperOf,
} from "./instance.ts";
import { holdChild } from "./keeping.ts";
import { ABOVE, above, isWithin, tie, tiesFrom, tiesTo, topOf, untie } from "./ties.ts";
import { activeValues, callbackDepth } from "./usage.ts";

/** The key of the tie to the last of a loan's other lenders. */
const LATEST = Symbol("latest lender");

/** The loans that callbacks were given lately. One may turn out to be the `this` of a running constructor. */
export const sightings: { readonly record: InstanceRecord; readonly turn: number }[] = [];
const MOST_SIGHTINGS = 64;

/** What will be gone when the running callbacks return, the innermost's last. */
export const fleeting: InstanceRecord[] = [];

/** C++ may have deleted the object unnoticed, and made one of another class in its place. */
function isReplaced(record: InstanceRecord, type: ClassType, address: number): boolean {
  if (record.owner === "js" || record.states !== 0 || record.state === "destroying") return false;
  const dynamicType = type.ask(ClassRequest.identify, address);
  if (dynamicType === 0 || dynamicType === record.dynamicType) return false;
  const [actual, actualAddress] = type.mostDerived(address);
  // While its constructors run, an object goes through the classes of its bases.
  const mayBeSame = !record.dynamicType || sightings.some((each) => each.record === record);
  if (!mayBeSame || !actual.isA(record.type)) return true;
  if (record.dynamicType && actual !== record.type) refine(revive(record), actual, actualAddress);
  record.dynamicType = dynamicType;
  return false;
}

/** Turns a wrapper into one of a more derived class, which keeps it the only one. */
export function refine(instance: Instance, type: ClassType, address: number): void {
  const record = recordOf(instance);
  forget(record);
  instance.type = record.type = type;
  instance.address = record.address = address;
  instance.checkedAt = 0;
  linksOf(instance).isRefined = true;
  if (instance.wrapper) {
    Reflect.setPrototypeOf(instance.wrapper, type.wrapperClass.prototype);
    refinedWrappers.set(instance.wrapper, instance);
  }
  remember(record);
}

/** The instance that an address already has, or else a new loan that has no lender yet. */
export function locate(declared: ClassType, declaredAddress: number): readonly [Instance, isNew: boolean] {
  const known = findExact(declared, declaredAddress);
  if (known && !isReplaced(known, declared, declaredAddress)) return [found(known, declared), false];
  if (known) markDestroyed(known);

  const [type, address] = declared.mostDerived(declaredAddress);
  const partial = findAsBase(type, address);
  if (partial && !partial.isJsCreated) {
    const instance = revive(partial);
    refine(instance, type, address);
    claimOtherBases(instance);
    return [instance, false];
  }
  const instance = new Instance(type, address);
  const record = watch(instance, new InstanceRecord(instance, "unknown"));
  record.dynamicType = type.ask(ClassRequest.identify, address);
  remember(recordOf(instance));
  return [instance, true];
}

/** Without RTTI, each base of an object may have got a wrapper before the whole was seen. */
function claimOtherBases(whole: Instance): void {
  for (const base of whole.type.hasOneAddress ? [] : whole.type.ancestors.keys()) {
    for (const other of recordsAt(whole.type.upcast(whole.address, base)))
      if (other !== whole.record && other.type === base && other.owner === "unknown") makeMember(revive(other), whole);
  }
}

function found(record: InstanceRecord, declared: ClassType): Instance {
  const { isOrphan } = record;
  const instance = revive(record);
  if (isOrphan && record.owner === "parent") holdChild(record);
  if (record.state === "destroying") {
    // A destructor has handed out `this`, of which the parts that derive from the declared class may be gone.
    record.remains = declared;
    instance.address = record.address;
  }
  return instance;
}

function encloses(outer: Instance, address: number): boolean {
  return address >= outer.address && address < outer.address + outer.type.size;
}

/** A class that the spec leaves out can join two bases, which then need a wrapper each. The one that owns it is the whole. */
function isOtherSide({ record, type, address }: Instance, side: InstanceRecord): boolean {
  if (!side.dynamicType || record?.dynamicType !== side.dynamicType || record.owner !== "js" || !address) return false;
  return type.wholeOf(address) === side.type.wholeOf(side.address);
}

function isStatic(address: number): boolean {
  return anyAddon().ask(Request.isStatic, address) === 1;
}

function removeLenders(record: InstanceRecord): void {
  for (const each of [...tiesFrom(record)]) if (each.kind === "ends") untie(each);
}

export function makeMember(instance: Instance, container: Instance): void {
  const record = recordOf(instance);
  removeLenders(record);
  record.owner = "container";
  tie(record, "ends", ABOVE, [recordOf(container)]);
  setSources(instance, [container]);
  linksOf(instance).isMember = true;
  if (isDeleted(container)) markDestroyed(record);
}

/** What a view lends belongs to what it is a view of. */
function realLenders(lender: Instance): readonly Instance[] {
  const isView = (lender.record?.owner ?? "js") === "js" && !lender.links?.isMember && sourcesOf(lender).length > 0;
  return isView ? sourcesOf(lender) : [lender];
}

/** Whether there is a better reason than lending for the one to know the other. */
function isRelated(loan: Instance, lender: Instance): boolean {
  const [record, roots] = [recordOf(loan), sourcesOf(loan)];
  if (rootsOf(lender).some((root) => root === loan || roots.includes(root))) return true;
  if (!lender.record) return false;
  const top = roots.length > 0 ? topOf(recordOf(rootsOf(lender)[0] as Instance)) : undefined;
  if (roots.some((root) => topOf(recordOf(root)) === top)) return true;
  for (const { holder } of tiesTo(record)) if (holder === lender.record) return true;
  return isWithin(lender.record, record);
}

/** A loan ends with its first lender and with its latest, since its address may have gone to another's object. */
function lend(instance: Instance, given: readonly Instance[]): void {
  const record = recordOf(instance);
  const roots = sourcesOf(instance);
  const lenders = given.flatMap(realLenders).filter((lender) => !isRelated(instance, lender));
  if (lenders.length === 0) return;
  const first = record.needs?.get(ABOVE);
  untie(record.needs?.get(LATEST));
  tie(record, "ends", first ? LATEST : ABOVE, lenders.map(recordOf));
  const kept = first ? roots.slice(0, 1) : [];
  setSources(instance, [...new Set([...kept, ...lenders.flatMap(rootsOf)])]);
  instance.checkedAt = 0;
  if (lenders.some(isDeleted)) expire(record);
}

/** A child of a loan holds it only once it has been handed out, since the loan's record may hold the child for good. */
function holdOwners(child: InstanceRecord): void {
  const [owner, instance] = [above(child), child.instance];
  if (instance && owner && sourcesOf(instance).length === 0) setSources(instance, [revive(owner)]);
}

function sameAmong(candidates: readonly Instance[], type: ClassType, address: number): Instance | undefined {
  return candidates.find(
    (each) => each.address > 0 && each.type.isA(type) && each.type.upcast(each.address, type) === address,
  );
}

/** Returns whether its address tells how long the loan lasts. */
function place(instance: Instance, address: number, objects: readonly Instance[], addon: Addon): boolean {
  const record = recordOf(instance);
  const container = objects.find(
    (each) => each !== instance && (encloses(each, address) || isOtherSide(each, record)) && !isPartOf(each, record),
  );
  if (container) makeMember(instance, container);
  else if (callbackDepth.now > 0 && addon.ask(Request.isTemporary, address) === 1) makeFleeting(instance, objects);
  else return false;
  return true;
}

function isPartOf({ record }: Instance, whole: InstanceRecord): boolean {
  return record !== undefined && isWithin(record, whole);
}

function makeFleeting(instance: Instance, objects: readonly Instance[]): void {
  const record = recordOf(instance);
  linksOf(instance).neighbours = objects.flatMap(realLenders).filter((each) => !each.record?.isFleeting);
  record.isFleeting = true;
  fleeting.push(record);
}

/**
 * For a result, which may be one of the call's objects, or lie inside one. The receiver lends it, and the first
 * `lenderCount` of the `others`. The rest may well own it too, but deleting them proves nothing about it.
 */
export function borrow(
  type: ClassType,
  address: number,
  receiver?: unknown,
  lenderCount = 0,
  ...others: unknown[]
): object | null {
  if (address === 0) return null;
  const objects = instancesIn([receiver, others]);
  const lenders = instancesIn([receiver, others.slice(0, lenderCount)]);
  const same = sameAmong(objects, type, address);
  if (same) return wrapperOf(same);
  const [instance, isNew] = locate(type, address);
  const record = recordOf(instance);
  if (record.owner === "parent" && lenders.length > 0) holdOwners(record);
  if (record.owner === "unknown" && !record.isFleeting && !place(instance, address, objects, type.addon)) {
    if (isNew && objects.length > lenders.length) linksOf(instance).neighbours = objects.flatMap(rootsOf);
    // A singleton that a function has returned outlives every object that points to it.
    const isSingleton = (): boolean => !above(record) && !(isNew && receiver) && isStatic(address);
    if (lenders.length > 0 && !isSingleton()) lend(instance, lenders);
  }
  return wrapperOf(instance);
}

/** For an argument of a callback. It counts as lent by the object whose method is running, if there is one. */
export function borrowForCallback(type: ClassType, address: number, addon: Addon, isElement = false): object | null {
  if (address === 0) return null;
  const known = findExact(type, address);
  const objects = known && known.owner !== "unknown" ? [] : instancesIn(activeValues());
  const same = known ? undefined : sameAmong(objects, type, address);
  if (same) return wrapperOf(same);
  const [instance, isNew] = locate(type, address);
  const record = recordOf(instance);
  if (record.owner !== "unknown" || record.isFleeting || place(instance, address, objects, addon))
    return wrapperOf(instance);
  if (isNew && isElement) makeFleeting(instance, objects);
  else if (objects.length > 0 && (isNew || above(record))) {
    // JavaScript stands between this call and those around it, so the end of their objects proves nothing.
    const [lender] = callbackDepth.now > 1 ? instancesIn(activeValues(true)) : objects;
    if (lender) lend(instance, [lender]);
    else if (isNew) linksOf(instance).neighbours = objects.flatMap(rootsOf);
  }
  if (sightings.push({ record, turn: slots[TURN] as number }) > 2 * MOST_SIGHTINGS) sightings.splice(0, MOST_SIGHTINGS);
  return wrapperOf(instance);
}

export function endFleeting(from: number): void {
  while (fleeting.length > from) {
    const record = fleeting.pop() as InstanceRecord;
    endKeepers(record);
    markDestroyed(record);
  }
  queueDrain();
}

/** The wrapper of a field that is itself an instance. */
export function member(type: ClassType, address: number, parentWrapper: unknown, name: unknown): object {
  const parent = instanceOf(parentWrapper) as Instance;
  const links = linksOf(parent);
  links.members ??= new Map();
  let instance = links.members.get(name);
  if (instance?.address !== address || !instance.type.isA(type)) {
    if (type.isTracked) {
      [instance] = locate(type, address);
      if (recordOf(instance).owner === "unknown") makeMember(instance, parent);
    } else {
      instance = new Instance(type, address);
      instance.storage = parent.storage as Chunk | undefined;
      setSources(instance, [parent]);
      linksOf(instance).isMember = true;
    }
    links.members.set(name, instance);
  }
  return wrapperOf(instance);
}
