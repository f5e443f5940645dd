// Moves instances between JavaScript and C++.
import { anyAddon, Request } from "../addon.ts";
import { ClassRequest, type ClassType } from "./class-type.ts";
import { recordOf, rootsOf } from "./collection.ts";
import { beginDestruction, doom, endKeepers, expire, markDestroyed, outermostOf, queueDrain } from "./destruction.ts";
import { forget, remember } from "./identity.ts";
import {
  disable,
  type Instance,
  type InstanceRecord,
  isDeleted,
  NONE,
  records,
  setSources,
  sourcesOf,
  tick,
  wrapperOf,
} from "./instance.ts";
import { checkLasting, holdChild, keep } from "./keeping.ts";
import { locate } from "./loans.ts";
import { canUnshare, share, unshare, watchShares } from "./shares.ts";
import {
  ABOVE,
  above,
  familyOf,
  isWithin,
  keepsAnything,
  tie,
  tiesFrom,
  tiesTo,
  topOf,
  unrootHoldings,
  untie,
} from "./ties.ts";
import { isInUse, running } from "./usage.ts";

/** C++ can only own what it can delete. */
export function moveToHeap(instance: Instance, where: string, isArgument = false): void {
  const record = recordOf(instance);
  if (record.chunk === undefined) return;
  const { type, address } = instance;
  const isKept = [...familyOf(record)].some((member) => [...tiesTo(member)].some(({ kind }) => kind !== "ends"));
  if (isKept || isInUse(record, isArgument ? instance : undefined) || record.jobs?.size || instance.links?.isViewed)
    throw new Error(`${where} cannot change owner while C++ is using it`);
  if (anyAddon().ask(Request.pointsInto, address, type.size, address, type.size) === 1)
    throw new Error(`${where} points into itself, so it cannot be moved to where C++ could own it`);
  const moved = type.ask(ClassRequest.allocate);
  anyAddon().ask(Request.copyMemory, moved, address, type.size);
  moveParts(instance, record, moved - address);
  record.chunk = undefined;
  record.id = records.add(record);
  remember(record);
  tick();
}

/** Members move with their container. */
function moveParts(instance: Instance, record: InstanceRecord, distance: number): void {
  const parts = new Set([instance]);
  const moved = [...familyOf(record)].filter((each) => each === record || each.owner === "container");
  for (const { instance: part } of moved) if (part && encloses(record, part)) parts.add(part);
  for (const part of parts) for (const member of part.links?.members?.values() ?? []) parts.add(member);
  for (const each of moved.filter((part) => encloses(record, part)).reverse()) {
    const wasRemembered = each.addresses !== undefined;
    forget(each);
    each.address += distance;
    if (wasRemembered) remember(each);
  }
  for (const part of parts) {
    if (part.address !== 0) part.address += distance;
    part.storage = undefined;
  }
}

function encloses({ address, type }: InstanceRecord, part: { readonly address: number }): boolean {
  return part.address >= address && part.address < address + type.size;
}

/** Refuses what would have C++ delete an instance twice, or delete what it cannot. */
export function checkTransferable(instance: Instance, owner: Instance | undefined, where: string): void {
  const record = recordOf(instance);
  if (record.owner === "container") throw new Error(`${where} is part of another object, so it cannot change owner`);
  checkLasting([instance], where);
  if (owner && isWithin(recordOf(owner), record))
    throw new Error(`${where} cannot be owned by itself or by what it owns`);
  if (!canUnshare(record)) throw new Error(`${where} is managed by a shared_ptr, so it cannot change owner`);
}

/** Takes an instance from its owner or lenders. What it has lent now depends on it alone. */
function detach(instance: Instance, record: InstanceRecord): void {
  const wasLoan = record.owner === "unknown";
  const [former, formerRoots] = [above(record), sourcesOf(instance)];
  for (const each of [...tiesFrom(record)]) if (each.kind === "ends") untie(each);
  if (instance.links) instance.links.sources = NONE;
  if (record.rooted) record.rooted = undefined;
  unrootHoldings(record);
  record.owner = "cpp";
  for (const member of wasLoan ? familyOf(record) : NONE) {
    const [loan, lender] = [member.instance, above(member)];
    if (loan && lender && member.owner === "unknown") setSources(loan, rootsOf(lender.instance ?? instance));
  }
  // A loan of its own kind may be a sibling, which stays behind.
  for (const { kind, holder } of former ? [...tiesTo(record)] : NONE) {
    const isKin =
      holder.type.isA(record.type) ||
      record.type.isA(holder.type) ||
      holder.type.bases.some(({ type }) => record.type.isA(type));
    if (kind !== "ends" || holder.owner !== "unknown" || !isKin) continue;
    tie(holder, "ends", undefined, [former as InstanceRecord]);
    if (holder.instance) setSources(holder.instance, [...sourcesOf(holder.instance), ...formerRoots]);
  }
}

export function giveToCpp(instance: Instance, owner: Instance | undefined): void {
  const record = recordOf(instance);
  if (record.state !== "alive") return;
  unshare(record);
  const viewed = record.owner === "js" ? sourcesOf(instance) : NONE;
  detach(instance, record);
  if (viewed.length > 0) keep(instance, "keeps", undefined, viewed);
  const parent = owner && recordOf(owner);
  if (parent && parent.state !== "destroyed") {
    record.owner = "parent";
    tie(record, "ends", ABOVE, [parent]);
    if (outermostOf(parent).owner !== "unknown") setSources(instance, [owner]);
  } else if (parent) {
    expire(record);
    return;
  }
  // With no owner and no word of its end, a wrapper that C++ cannot need would be held for ever.
  if (parent || record.states || record.type.isTracked || keepsAnything(record) || record.neededBy?.size)
    holdChild(record);
}

export function giveToJs(instance: Instance): void {
  const record = recordOf(instance);
  if (record.state !== "alive" || record.owner === "js" || record.owner === "container" || record.isFleeting) return;
  detach(instance, record);
  record.owner = "js";
  record.id ||= records.add(record);
  if (record.type.sharesItself && !record.share) share(record);
  if (record.hasOverrides || keepsAnything(record)) watchShares(record);
}

/** C++ can destroy what a unique_ptr holds at any time, and only a subclass instance would say so. */
export function markConsumed(instance: Instance): void {
  const record = recordOf(instance);
  if (record.state !== "alive" || record.notifies) return;
  endKeepers(record);
  expire(record);
}

/** For a result marked /TransferBack/, or a unique_ptr. */
export function takeOver(type: ClassType, address: number): object | null {
  if (address === 0) return null;
  const [instance] = locate(type, address);
  const record = recordOf(instance);
  // Its owner has been deleted, but was still waiting for this call.
  if (record.state === "alive" && topOf(record).state === "deleted") instance.address = record.address;
  giveToJs(instance);
  return wrapperOf(instance);
}

/** Lets a JavaScript subclass know, while its C++ object can still be used. */
function callDestructorHook(instance: Instance | undefined): void {
  const wrapper = instance?.wrapper as { __dtor__?: unknown } | undefined;
  if (typeof wrapper?.__dtor__ !== "function" || notified.has(wrapper)) return;
  notified.add(wrapper);
  wrapper.__dtor__();
}
const notified = new WeakSet<object>();

export function isJsOwned(instance: Instance): boolean {
  return !isDeleted(instance) && (instance.record ? instance.record.owner === "js" : !instance.links?.isMember);
}

/** The generated subclass can call a protected destructor. */
export function hasNoDestructor({ type, record }: Instance): boolean {
  return type.facts.isUndestroyable === true && !record?.states;
}

export function isDeletable(instance: Instance): boolean {
  const { record } = instance;
  if (hasNoDestructor(instance) || (record && record.state !== "alive")) return false;
  return record ? record.owner === "js" || record.owner === "manual" : !instance.links?.isMember;
}

export function deleteInstance(instance: Instance): void {
  try {
    callDestructorHook(instance);
  } finally {
    if (!isDeleted(instance) && isDeletable(instance)) {
      disable(instance);
      if (instance.record) doom(instance.record);
    }
  }
}

/** C++ has begun to delete an instance of a generated subclass. `isIntact` is false if that is on another thread. */
export function onDestroying(id: number, isIntact: boolean): void {
  const record = records.entries[id] as InstanceRecord;
  if (record.state === "destroyed") return;
  const { instance } = record;
  if (!isIntact) disable(instance);
  // From here on JavaScript has nothing to delete.
  if (record.owner === "js" || record.owner === "manual") record.owner = "cpp";
  record.state = "alive";
  running.push(record);
  try {
    callDestructorHook(instance);
  } finally {
    running.pop();
    // The destruction of its owner has seen to the whole family.
    const isForeseen = above(record)?.state === "destroying" && record.owner === "parent";
    beginDestruction(record, isForeseen);
    if (!record.isFindable) tick();
    if (!isForeseen) endKeepers(record);
  }
}

export function onDestroyed(id: number): void {
  const record = records.entries[id] as InstanceRecord;
  record.states = 0;
  markDestroyed(record);
  queueDrain();
}

/** The program or a spec says that C++ has destroyed the instance. */
export function noteDestroyed(instance: Instance): void {
  const record = recordOf(instance);
  if (record.state === "destroyed") return;
  endKeepers(record);
  markDestroyed(record);
}
