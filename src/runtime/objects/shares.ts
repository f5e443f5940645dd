// Instances that a std::shared_ptr manages. A record has one share, and lets go of it when its wrapper ends.
// Nothing tells when C++ takes or drops a share, so the ones that matter are counted again and again.
import { Request } from "../addon.ts";
import { settlers } from "../events.ts";
import { ClassRequest } from "./class-type.ts";
import type { Instance, InstanceRecord } from "./instance.ts";

/** Wrappers with overrides or ties, which C++ needs while it has a share. */
const watched = new Map<InstanceRecord, Instance | undefined>();
/** The latest of them are counted after each job that calls C++, and the others after each collection. */
const recent = new Set<InstanceRecord>();
const MOST_RECENT = 256;

/** Told of each orphan whose last share C++ has dropped. */
export const lastShare = { onDropped: (_: InstanceRecord): void => {} };

export function countShares({ share }: InstanceRecord): number {
  return share ? share.addon.ask(Request.countShares, share.address) : 0;
}

/** Makes the first share in an instance that JavaScript owns. */
export function share(record: InstanceRecord): void {
  const { type, address, states } = record;
  const { addon, facts } = type;
  const destroyer = addon.ask(Request.newDestroyer, facts.manage, address, states === 0 ? 0 : 1);
  const made = type.sharesItself
    ? type.ask(ClassRequest.share, address, destroyer)
    : addon.ask(Request.newShare, destroyer);
  if (made !== 0) record.share = { addon, address: made };
}

/** Whether it is in no shared_ptr, or in one that we made and that nobody else has. */
export function canUnshare({ share }: InstanceRecord): boolean {
  return !share || share.addon.ask(Request.dissolveShare, share.address, 0) === 1;
}

export function unshare(record: InstanceRecord): void {
  const { share } = record;
  if (share?.addon.ask(Request.dissolveShare, share.address, 1) === 1) record.share = undefined;
}

export function watchShares(record: InstanceRecord): void {
  if (!record.share) return;
  if (!counting.isStarted) settlers.unshift(noteCall);
  counting.isStarted = true;
  watched.set(record, record.instance);
  recent.delete(record);
  recent.add(record);
  if (recent.size > MOST_RECENT) recent.delete(recent.values().next().value as InstanceRecord);
  countSoon();
  countAfterCollection();
}

function count(records: Iterable<InstanceRecord>): void {
  for (const record of records) {
    const shares = countShares(record);
    if (shares > 0) {
      watched.set(record, shares > 1 || record.isOrphan ? record.instance : undefined);
      continue;
    }
    watched.delete(record);
    recent.delete(record);
    if (record.isOrphan && record.share) lastShare.onDropped(record);
  }
}

const counting = {
  isStarted: false,
  isCounting: false,
  isAwaitingCollection: false,
};

function countSoon(): void {
  if (counting.isCounting) return;
  counting.isCounting = true;
  queueMicrotask(() => {
    counting.isCounting = false;
    count(recent);
    // A weak_ptr can become a share in any call, so the next one says that it has happened.
    const [any] = recent;
    any?.type.addon.ask(Request.requestSettling);
  });
}

/** After a call, holds the wrappers that it may have taken a share in, until they have been counted. */
function noteCall(): void {
  if (counting.isCounting || recent.size === 0) return;
  for (const record of recent) watched.set(record, record.instance);
  countSoon();
}

const collections = new FinalizationRegistry<undefined>(() => {
  counting.isAwaitingCollection = false;
  count([...watched.keys()]);
  countAfterCollection();
});

function countAfterCollection(): void {
  if (counting.isAwaitingCollection || watched.size === 0) return;
  counting.isAwaitingCollection = true;
  collections.register({}, undefined);
}
