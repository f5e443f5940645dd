// Gives wrappers their records, and hears from the garbage collector when they have gone.
import type { Chunk } from "./chunks.ts";
import { discard, drain, tryDestroyUnasked } from "./destruction.ts";
import { Instance, InstanceRecord, isDeleted, linksOf, setSources, sourcesOf, type Tie } from "./instance.ts";
import { signalPressure, unfinalized } from "./pressure.ts";
import { settle } from "./small-values.ts";
import { ABOVE, above, keepsAnything, released, tie, tiesFrom, tiesTo, untie } from "./ties.ts";

const MOST_UNREGISTERED = 128;

const registry = new FinalizationRegistry<InstanceRecord>(onCollected);
// Registering waits for the end of the job, or for a batch. What is disposed of by then never costs a registration,
// which a loop that does not yield could never get back.
const unregistered: InstanceRecord[] = [];
const job = {
  isScheduled: false,
};

export function watch(instance: Instance, record: InstanceRecord): InstanceRecord {
  if (unregistered.length >= MOST_UNREGISTERED) registerAll();
  instance.record = record;
  record.young = instance;
  unregistered.push(record);
  if (!job.isScheduled) {
    job.isScheduled = true;
    queueMicrotask(endJob);
  }
  return record;
}

function endJob(): void {
  job.isScheduled = false;
  registerAll();
  signalPressure();
}

function registerAll(): void {
  for (const record of unregistered) {
    const instance = record.young;
    record.young = undefined;
    if (instance === undefined || record.state === "destroyed") continue;
    instance.token = {};
    registry.register(instance.token, record);
    record.wrappers++;
    unfinalized.count++;
    if (record.isFindable) record.weak = new WeakRef(instance);
  }
  unregistered.length = 0;
}

/** The instance's record, made if need be, from which its wrapper can be found again. */
export function recordOf(instance: Instance): InstanceRecord {
  const record = instance.record ?? newRecord(instance);
  if (!record.isFindable) {
    record.isFindable = true;
    if (!record.young) record.weak = new WeakRef(instance);
  }
  return record;
}

function newRecord(instance: Instance): InstanceRecord {
  settle(instance);
  instance.mayMove = false;
  const [container] = instance.links?.isMember ? sourcesOf(instance) : [];
  const record = new InstanceRecord(instance, container ? "container" : "js");
  if (container ? isDeleted(instance) : instance.address === 0) record.state = "destroyed";
  else if (container) tie(record, "ends", ABOVE, [recordOf(container)]);
  else record.chunk = instance.storage as Chunk;
  return watch(instance, record);
}

/** The wrapper for an instance that C++ hands out again: a new one if the last was collected or has expired. */
export function revive(record: InstanceRecord): Instance {
  const last = record.instance;
  if (last && !record.isOrphan) return last;
  // An instance that would have said so if it had gone is still the same one.
  const instance = last && record.notifies ? last : new Instance(record.type, 0, record.isJsCreated);
  instance.address = record.state === "deleted" ? 0 : record.address;
  if (record.state === "collected") record.state = "alive";
  record.isOrphan = false;
  record.isFindable = true;
  if (instance !== last) {
    instance.storage = record.chunk;
    linksOf(instance).held = last?.links?.held;
    if (record.rooted) record.rooted = instance;
    watch(instance, record);
  }
  const next = above(record);
  if (next && (record.owner !== "parent" || next.owner !== "unknown")) {
    const source = revive(next);
    setSources(instance, record.owner === "unknown" ? rootsOf(source) : [source]);
    linksOf(instance).isMember = record.owner === "container";
  }
  return instance;
}

/** What a loan of this instance holds. Loans do not chain, so it is never another loan that has a lender. */
export function rootsOf(instance: Instance): readonly Instance[] {
  const sources = sourcesOf(instance);
  if (instance.links?.isMember && sources[0]) return rootsOf(sources[0]);
  return instance.record?.owner === "unknown" && sources.length > 0 ? sources : [instance];
}

function isUnwrapped(record: InstanceRecord): boolean {
  return record.wrappers === 0 && record.young === undefined;
}

function onCollected(record: InstanceRecord): void {
  unfinalized.count--;
  record.wrappers--;
  if (!isUnwrapped(record) || record.state !== "alive") return;
  if (record.owner === "js") {
    record.state = "collected";
    tryDestroyUnasked(record);
    return;
  }
  // C++ owns it, so only our record goes, and then each lender's that was waiting for it.
  const pending = [record];
  for (const each of pending) {
    if (each.state !== "alive" || !isForgettable(each)) continue;
    for (const { needed } of tiesFrom(each)) pending.push(...needed);
    for (const loan of [...tiesTo(each)]) passOn(loan, each);
    discard(each);
  }
  drain();
}

function isForgettable(record: InstanceRecord): boolean {
  if (record.owner === "js" || !isUnwrapped(record) || record.states !== 0 || keepsAnything(record)) return false;
  const canBeSkipped = record.owner === "unknown" && !record.type.changesOwner && record.needs?.size === 1;
  for (const { kind, holder } of tiesTo(record))
    if (!canBeSkipped || kind !== "ends" || holder.owner !== "unknown") return false;
  return true;
}

/** Takes a step out of a chain of loans. */
function passOn(loan: Tie, step: InstanceRecord): void {
  const waiting = released.length;
  untie(loan);
  released.length = waiting;
  tie(loan.holder, "ends", loan.key, [
    ...new Set(loan.needed.flatMap((each) => (each === step ? lendersOf(step) : each))),
  ]);
}

function lendersOf(record: InstanceRecord): readonly InstanceRecord[] {
  return [...tiesFrom(record)].flatMap(({ needed }) => needed);
}
