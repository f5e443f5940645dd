// The one relation between instances: a holder needs others. Each tie is known from both ends.
import { type InstanceRecord, linksOf, NONE, type Resource, type Tie } from "./instance.ts";

/** The key of the tie to an instance's parent, container or first lender. */
export const ABOVE = Symbol("above");

/** Instances that something has let go of, and that may be waiting for just that. */
export const released: InstanceRecord[] = [];

/** Returns the new tie. Any other under its key must have been untied or given a new key. */
export function tie(
  holder: InstanceRecord,
  kind: Tie["kind"],
  key: unknown,
  needed: readonly InstanceRecord[],
  resource?: Resource,
): Tie {
  const made: Tie = { kind, holder, key, needed, resource, home: undefined };
  made.key ??= made;
  holder.needs ??= new Map();
  holder.needs.set(made.key, made);
  if (resource) resource.users = (resource.users ?? 0) + 1;
  for (const record of needed) {
    record.neededBy ??= new Set();
    record.neededBy.add(made);
    // A callback of an asynchronous call can reach more of what that call has locked.
    if (kind === "ends" && record.jobs?.size && !holder.jobs?.size) holder.jobs = record.jobs;
  }
  return made;
}

/** Frees the tie's key for another, and leaves the tie in force. */
export function setAside(old: Tie): void {
  old.holder.needs?.delete(old.key);
  old.key = old;
  old.holder.needs?.set(old, old);
}

export function untie(old: Tie | undefined): void {
  if (old === undefined || old.holder.needs?.get(old.key) !== old) return;
  const { holder, home, resource } = old;
  holder.needs?.delete(old.key);
  if (home) holdingsOf(home)?.delete(old);
  for (const record of old.needed) {
    record.neededBy?.delete(old);
    if (old.kind !== "ends" || holder.state === "alive") released.push(record);
    if (holder.jobs && holder.jobs === record.jobs) holder.jobs = undefined;
  }
  if (resource) releaseResource(resource);
}

export function releaseResource(resource: Resource): void {
  if (--(resource.users as number) === 0) resource.release?.();
}

export function tiesFrom(record: InstanceRecord): Iterable<Tie> {
  return record.needs?.values() ?? NONE;
}

export function tiesTo(record: InstanceRecord): Iterable<Tie> {
  return record.neededBy ?? NONE;
}

export function keepsAnything(record: InstanceRecord): boolean {
  for (const { kind } of tiesFrom(record)) if (kind !== "ends") return true;
  return false;
}

export function above(record: InstanceRecord): InstanceRecord | undefined {
  return record.needs?.get(ABOVE)?.needed[0];
}

export function topOf(record: InstanceRecord): InstanceRecord {
  let top = record;
  for (let next = above(top); next; next = above(top)) top = next;
  return top;
}

/** The instance and all that end with it, each after the one through which it was reached. */
export function familyOf(record: InstanceRecord): Set<InstanceRecord> {
  const family = new Set([record]);
  for (const member of family) for (const { kind, holder } of tiesTo(member)) if (kind === "ends") family.add(holder);
  return family;
}

/** Whether the instance is the other, or ends with it. */
export function isWithin(record: InstanceRecord, other: InstanceRecord): boolean {
  if (!other.neededBy?.size) return record === other;
  const reached = new Set([record]);
  for (const each of reached)
    for (const { kind, needed } of tiesFrom(each)) if (kind === "ends") for (const next of needed) reached.add(next);
  return reached.has(other);
}

/** A loan's wrapper holds its lender, so it cannot be kept for the sake of what it holds. Its record holds instead. */
function holdingsOf(home: InstanceRecord): Map<Tie, unknown> | undefined {
  return home.held ?? home.instance?.links?.held;
}

/** Keeps a tie's JavaScript value from the collector for as long as `home` is, or with `isRooted`, until it is untied. */
export function hold(held: Tie, value: unknown, home: InstanceRecord, isRooted = false): void {
  if (held.home) holdingsOf(held.home)?.delete(held);
  const instance = isRooted || home.owner === "unknown" ? undefined : home.instance;
  if (instance && !home.held) linksOf(instance).held ??= new Map();
  else rootHoldings(home);
  holdingsOf(home)?.set(held, value);
  held.home = home;
}

export function heldValueOf(held: Tie): unknown {
  return held.home && holdingsOf(held.home)?.get(held);
}

/** Moves what a wrapper holds to its record, where it outlives the wrapper. */
export function rootHoldings(record: InstanceRecord): void {
  const links = record.instance?.links;
  record.held ??= links?.held ?? new Map();
  if (links) links.held = undefined;
}

/** The reverse, which lets a cycle through the wrapper be collected. */
export function unrootHoldings(record: InstanceRecord): void {
  const { instance, held } = record;
  if (!instance || !held) return;
  linksOf(instance).held = held;
  record.held = undefined;
}
