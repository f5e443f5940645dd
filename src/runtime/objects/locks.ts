// An unfinished asynchronous call needs its objects, and all that they reach, to itself.
import { asksSources, type Instance, type InstanceRecord, sourcesOf, tick } from "./instance.ts";
import { released, tiesFrom, tiesTo } from "./ties.ts";

export interface Lock {
  /** What the call can touch: its objects, their families, and what those keep. */
  readonly reach: ReadonlySet<InstanceRecord>;
  /** Those that keep one of them. They cannot be used meanwhile, but are not in line for their own sake. */
  readonly keepers: ReadonlySet<InstanceRecord>;
}

export const locks = {
  /** The unfinished calls, with or without objects. */
  count: 0,
  /** Another asynchronous call is being prepared. It will wait its turn, so it may name locked objects. */
  isQueueing: false,
  /** Whether a call's thread is waiting for the running JavaScript, which may then use its objects. */
  isWaiting: undefined as ((lock: Lock) => boolean) | undefined,
  /** The call whose result is being read. */
  finishing: undefined as Lock | undefined,
};

const NO_LOCK: Lock = { reach: new Set(), keepers: new Set() };

function spread(reached: Set<InstanceRecord>, direction: "needed" | "holders"): Set<InstanceRecord> {
  for (const record of reached) {
    for (const { kind, needed } of tiesFrom(record))
      if (kind === "ends" || direction === "needed") for (const other of needed) reached.add(other);
    for (const { kind, holder } of tiesTo(record)) if (kind === "ends" || direction === "holders") reached.add(holder);
  }
  return reached;
}

export function reachOf(used: readonly InstanceRecord[]): Set<InstanceRecord> {
  return spread(new Set(used), "needed");
}

export function lock(used: readonly InstanceRecord[]): Lock {
  if (used.length === 0) {
    locks.count++;
    return NO_LOCK;
  }
  const reach = reachOf(used);
  const keepers = spread(new Set(reach), "holders");
  const made: Lock = { reach, keepers };
  for (const record of keepers) {
    record.jobs ??= new Set();
    record.jobs.add(made);
    if (reach.has(record)) keepers.delete(record);
  }
  locks.count++;
  tick();
  return made;
}

export function unlock(old: Lock): void {
  for (const record of [...old.reach, ...old.keepers]) {
    record.jobs?.delete(old);
    if (record.isDoomed) released.push(record);
  }
  locks.count--;
}

export function firstInLine(record: InstanceRecord): Lock | undefined {
  for (const each of (record.jobs ?? []) as Iterable<Lock>) if (!each.keepers.has(record)) return each;
  return undefined;
}

/** Throws if the instance cannot be used now. Returns false if it can, but only for now. */
export function checkUnlocked(instance: Instance, where: string): boolean {
  if (locks.count === 0) return true;
  const { record } = instance;
  const isViewFree = !asksSources(instance) || sourcesOf(instance).every((each) => checkUnlocked(each, where));
  if (!record?.jobs?.size) return isViewFree;
  const [oldest] = record.jobs;
  const active = firstInLine(record) ?? (oldest as Lock);
  if (locks.isQueueing || locks.finishing === active || locks.isWaiting?.(active)) return false;
  throw new Error(`${where} is in use by an asynchronous call: await that first, or use an Async method too`);
}
