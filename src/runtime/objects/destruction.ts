// Ends instances: not while anything needs them, and before whatever they need.
import { anyAddon, Request } from "../addon.ts";
import { trace } from "../calls/notices.ts";
import { process } from "../node.ts";
import { ClassRequest } from "./class-type.ts";
import { forget, remember } from "./identity.ts";
import { disable, type InstanceRecord, NONE, records, type Tie, tick } from "./instance.ts";
import { locks } from "./locks.ts";
import { countShares, lastShare, unshare, watchShares } from "./shares.ts";
import {
  ABOVE,
  above,
  familyOf,
  isWithin,
  keepsAnything,
  released,
  rootHoldings,
  setAside,
  tiesFrom,
  tiesTo,
  topOf,
  untie,
} from "./ties.ts";
import { isInUse, mayBeInUse } from "./usage.ts";

/** What has to wait for the calls on the stack: doomed instances, and ties whose pointer C++ may have loaded. */
const deferred = new Set<InstanceRecord>();
const retiring: Tie[] = [];
/** A call that is an event loop never returns. */
const MOST_RETIRING = 10_000;
/** The living holder that each last waited for, which spares walking a long chain again until something lets go. */
const awaited = new Map<InstanceRecord, InstanceRecord>();
const draining = {
  isDraining: false,
};

/** Destroys a doomed instance now if it can, and otherwise when what prevents that has ended. */
export function tryDestroy(record: InstanceRecord): void {
  // The destructor may wait for the thread that waits for this callback.
  if (locks.isWaiting) defer(record);
  else if (!record.neededBy && !record.jobs && !mayBeInUse()) destroyNow(record);
  else for (const doomed of destructionOrder(record)) if (doomed.isDoomed) destroyNow(doomed);
  if (released.length > 0) drain();
}

/** For when no caller could catch that a destructor has waited in vain for a thread. */
export function tryDestroyUnasked(record: InstanceRecord): void {
  try {
    tryDestroy(record);
  } catch (error) {
    if ((error as { code?: unknown } | null)?.code !== "ERR_SIP_THREAD_BLOCKED") throw error;
    const message = `The destructor of ${record.type.name} waited for a thread that was calling JavaScript`;
    process.emitWarning(`${message}, so that callback was skipped`, { code: "ERR_SIP_THREAD_BLOCKED" });
  }
}

export function drain(): void {
  if (draining.isDraining) return;
  draining.isDraining = true;
  try {
    for (let next = released.pop(); next; next = released.pop()) {
      if (awaited.size > 0) awaited.clear();
      const top = topOf(next);
      if (top.isDoomed) tryDestroyUnasked(top);
    }
  } finally {
    draining.isDraining = false;
  }
}

/** For when running destructors now would disturb a call. */
export function queueDrain(): void {
  if (released.length > 0) queueMicrotask(drain);
}

function requestSettling(): void {
  // An override that another thread called has no returning call to wait for.
  if (deferred.size + retiring.length === 0) setImmediate(settleDeferred);
  anyAddon().ask(Request.requestSettling);
}

function defer(record: InstanceRecord): void {
  requestSettling();
  deferred.add(record);
}

export function settleDeferred(): void {
  if (!mayBeInUse()) for (const old of retiring.splice(0)) untie(old);
  else if (retiring.length > 0) requestSettling();
  const waiting = [...deferred];
  deferred.clear();
  for (const record of waiting) if (record.isDoomed) tryDestroyUnasked(record);
  drain();
}

/** Unties what the holder no longer points to, once no call can be using it through the holder. */
export function retire(old: Tie): void {
  const { holder } = old;
  if (!holder.isFleeting && !isInUse(holder)) {
    untie(old);
    return;
  }
  requestSettling();
  setAside(old);
  if (retiring.push(old) > 2 * MOST_RETIRING) for (const oldest of retiring.splice(0, MOST_RETIRING)) untie(oldest);
}

function* keepersOf(record: InstanceRecord): Generator<InstanceRecord> {
  for (const member of familyOf(record)) {
    for (const { kind, holder } of tiesTo(member)) {
      const top = kind === "ends" ? record : topOf(holder);
      // Nothing tells when an expired loan has gone, so the program may say that it has.
      const isOverruled = top.isOrphan && top.owner === "unknown" && record.state === "deleted";
      if (top !== record && !isOverruled) yield top;
    }
  }
}

/** The instance and all that keep it, keepers first; empty if one of them has to stay. Cycles go together. */
function destructionOrder(start: InstanceRecord): InstanceRecord[] {
  const order: InstanceRecord[] = [];
  const seen = new Set<InstanceRecord>();
  const path: [InstanceRecord, Generator<InstanceRecord>][] = [];
  for (let next: InstanceRecord | undefined = start; next || path.length > 0; ) {
    if (next && !seen.has(next)) {
      const survivor = !next.isDoomed ? next : awaited.get(next)?.state === "alive" ? awaited.get(next) : undefined;
      if (survivor) for (const [waiting] of path) awaited.set(waiting, survivor);
      if (survivor || next.jobs?.size) return [];
      if (isInUse(next)) {
        defer(next);
        return [];
      }
      seen.add(next);
      path.push([next, keepersOf(next)]);
    }
    const [current, keepers] = path.at(-1) as (typeof path)[number];
    next = keepers.next().value;
    if (!next) {
      order.push(current);
      path.pop();
    }
  }
  // C++ may have a share in a keeper, which then outlives its wrapper and still needs the others.
  const shared = order.find((record) => countShares(record) > 1);
  return shared ? [shared] : order;
}

function destroyNow(record: InstanceRecord): void {
  const { type, address, states } = record;
  if (record.share && countShares(record) > 1) {
    leaveToOtherShares(record);
    return;
  }
  if (type.facts.beforeDestroy !== undefined || type.facts.delayDestroy !== undefined) unshare(record);
  beginDestruction(record);
  if (states !== 0) type.ask(ClassRequest.bind, address, -1);
  record.states = 0;
  try {
    if (type.facts.isTraced) trace(0x14, `${type.name} is destroyed`);
    if (record.share) releaseShare(record);
    else if (record.chunk) record.destruct?.();
    else runDestructor(record, states === 0 ? 0 : 1);
  } finally {
    markDestroyed(record);
  }
}

function runDestructor({ type, address }: InstanceRecord, isDerived: number): void {
  const { beforeDestroy, delayDestroy } = type.facts;
  if (beforeDestroy !== undefined) type.addon.performThunk(beforeDestroy, address);
  if (delayDestroy !== undefined) type.addon.performThunk(delayDestroy, address, isDerived);
  else type.perform(ClassRequest.destroy, address, isDerived);
}

function releaseShare(record: InstanceRecord): void {
  const { share } = record;
  record.share = undefined;
  share?.addon.perform(Request.releaseShare, share.address);
}

/** Our share becomes a weak one, which tells when the instance has gone and its ties can. */
function leaveToOtherShares(record: InstanceRecord): void {
  record.state = "alive";
  record.owner = "cpp";
  remember(record);
  record.share?.addon.perform(Request.weakenShare, record.share.address);
  expire(record);
  lastShare.onDropped = (orphan) => {
    markDestroyed(orphan);
    drain();
  };
  watchShares(record);
  if (record.isOrphan) for (const { needed } of tiesFrom(record)) released.push(...needed);
}

/** The destructor may call back, and by then it may have freed any of the family. Some of them will say so. */
export function beginDestruction(record: InstanceRecord, isForeseen = false): void {
  record.state = "destroying";
  if (record.neededBy && !isForeseen)
    for (const member of familyOf(record)) if (!member.notifies) disable(member.instance);
  disable(record.instance);
}

/** Ends the wrappers at once. The destructor runs when nothing needs the instance. */
export function doom(record: InstanceRecord): void {
  record.state = "deleted";
  disable(record.instance);
  if (awaited.size > 0) awaited.clear();
  tryDestroy(record);
  if (record.isDoomed) for (const member of familyOf(record)) disable(member.instance);
}

/**
 * C++ is destroying what others keep, so they end too. One that owns it, or whose method is running, is taken to know.
 * Those that JavaScript owns are destroyed while their destructors can still use it.
 */
export function endKeepers(record: InstanceRecord): void {
  const broken = new Set<InstanceRecord>([record]);
  for (const lost of broken) {
    for (const member of lost.neededBy ? familyOf(lost) : NONE) {
      for (const { kind, holder } of tiesTo(member)) {
        if (kind !== "keeps" || holder.state === "destroying" || isWithin(holder, lost)) continue;
        if (record.isFleeting || !(isWithin(lost, holder) || isInUse(holder))) broken.add(outermostOf(holder));
      }
    }
  }
  broken.delete(record);
  for (const keeper of [...broken].reverse()) {
    if (keeper.owner === "js" && (keeper.state === "alive" || keeper.isDoomed)) doom(keeper);
    else for (const member of familyOf(keeper)) disable(member.instance);
  }
}

export function outermostOf(record: InstanceRecord): InstanceRecord {
  return record.owner === "container" ? outermostOf(above(record) ?? record) : record;
}

/** Records that the instance is gone. Call `drain` when it is safe to. */
export function markDestroyed(record: InstanceRecord): void {
  if (record.neededBy?.size) endFamily(record, true);
  else discard(record);
}

/** Ends the wrapper of an instance that C++ may or may not still have. */
export function expire(record: InstanceRecord): void {
  endFamily(record, false);
}

/** Members and children are as surely gone as what they are part of. Of a loan, nobody knows. */
function endFamily(head: InstanceRecord, isGone: boolean): void {
  const family = [...familyOf(head)];
  const gone = new Set(isGone ? [head] : NONE);
  for (const member of family) {
    const isPart = member.owner === "container" || (member.owner === "parent" && !member.notifies);
    if (member.isFleeting || (isPart && gone.has(above(member) as InstanceRecord))) gone.add(member);
  }
  for (const member of family.reverse()) {
    const mattersToCpp = member.notifies || keepsAnything(member) || hasParts(member);
    if (gone.has(member) || !mattersToCpp) discard(member);
    else orphan(member, member === head);
  }
}

function hasParts(record: InstanceRecord): boolean {
  for (const { kind, holder } of tiesTo(record)) if (kind === "ends" && holder.owner !== "unknown") return true;
  return false;
}

function orphan(record: InstanceRecord, isHead: boolean): void {
  disable(record.instance);
  record.isOrphan = true;
  remember(record);
  if (record.owner === "unknown") for (const each of tiesFrom(record)) if (each.kind === "ends") untie(each);
  if (!isHead || !above(record)) rootWrapper(record);
}

/** For a wrapper that C++ needs, and that no other wrapper can keep alive. */
export function rootWrapper(record: InstanceRecord): void {
  rootHoldings(record);
  if (record.owner !== "unknown") record.rooted = record.instance;
}

/** Drops every trace of one instance. */
export function discard(record: InstanceRecord): void {
  const { instance } = record;
  record.state = "destroyed";
  forget(record);
  if (record.share) releaseShare(record);
  // What it kept can go once the frame that it lay in has.
  for (const each of record.needs ? [...tiesFrom(record)] : NONE)
    if (record.isFleeting && each.kind !== "ends") retire(each);
    else untie(each);
  for (const each of tiesTo(record)) {
    if (each.key === ABOVE && each.holder.owner !== "unknown") each.holder.owner = "cpp";
    if (each.needed.every(({ state }) => state === "destroyed")) untie(each);
  }
  if (record.rooted) record.rooted = undefined;
  disable(instance);
  if (instance?.links && !record.isFleeting) instance.links.held = undefined;
  if (instance?.links) instance.links.sources = NONE;
  // A subclass instance that may still exist keeps its number, by which it may yet call.
  if (record.id !== 0 && record.states === 0) {
    records.remove(record.id);
    record.id = 0;
  }
}

/** For the exit, newest first. */
export function destroyAllOwned(): void {
  const owned = records.entries.filter(
    (record): record is InstanceRecord => record?.owner === "js" && (record.state === "alive" || record.isDoomed),
  );
  for (const record of owned) record.state = "deleted";
  for (const record of owned.reverse()) {
    tick();
    if (record.isDoomed && record.owner === "js") tryDestroyUnasked(record);
  }
}
