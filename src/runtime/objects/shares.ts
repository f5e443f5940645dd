// Instances that a std::shared_ptr manages. A wrapper holds one share, and lets go of it when it dies.
import { type Addon, Request } from "../addon.ts";
import { readCell, writeCells } from "../scratch.ts";
import { usableInstance } from "./access.ts";
import type { ClassType } from "./class-type.ts";
import { link, revive } from "./collection.ts";
import { type Instance, tiesOf, wrapperOf } from "./instance.ts";
import type { Lifetime } from "./lifetime.ts";
import { locate } from "./loans.ts";
import { giveToJs, hasNoDestructor, moveToHeap } from "./ownership.ts";

/** Wrappers with state that C++ needs while it has a share. Nothing tells when it lets go, so each collection asks. */
const held = new Set<Instance>();
const afterCollection = new FinalizationRegistry<undefined>(() => {
  sweep();
  isWatching = false;
  watchCollections();
});
let isWatching = false;

function isSharedWithCpp({ share, state }: Lifetime): boolean {
  return share !== undefined && state !== "destroyed" && share.addon.ask(Request.countShares, share.address) > 1;
}

function sweep(): void {
  for (const instance of held) if (!isSharedWithCpp(link(instance))) held.delete(instance);
}

function watchCollections(): void {
  if (isWatching || held.size === 0) return;
  isWatching = true;
  afterCollection.register({}, undefined);
}

export function holdWhileShared(instance: Instance): void {
  held.add(instance);
  watchCollections();
}

/** Moves what a deleted wrapper keeps to a new one, if C++ still needs it. Returns whether it did. */
export function abandonShare(instance: Instance, lifetime: Lifetime): boolean {
  held.delete(instance);
  if (!lifetime.kept?.size || !isSharedWithCpp(lifetime)) return false;
  instance.awakeLifetime = lifetime.young = lifetime.weak = undefined;
  const heir = revive(lifetime);
  tiesOf(heir).retained = instance.ties?.retained;
  holdWhileShared(heir);
  return true;
}

export function writeShared(value: unknown, type: ClassType, where: string): number {
  if (value === null) return 0;
  const instance = usableInstance(value, type, where);
  const lifetime = link(instance);
  if (!lifetime.share) {
    const { addon, facts } = instance.type;
    if (lifetime.ownership !== "js" || facts.manage === undefined || hasNoDestructor(instance)) {
      throw new TypeError(`${where} is owned by C++, so it cannot be passed as a shared_ptr`);
    }
    moveToHeap(instance, where);
    const address = addon.ask(Request.newShare, facts.manage, instance.address, lifetime.states === 0 ? 0 : 1);
    lifetime.share = { addon, address };
  }
  const isSubclassed = Object.getPrototypeOf(wrapperOf(instance)) !== instance.type.wrapperClass.prototype;
  if (isSubclassed || lifetime.overridden || lifetime.kept || lifetime.dependents) holdWhileShared(instance);
  return writeCells(instance.type.upcast(instance.address, type), lifetime.share.address);
}

export function readShared(type: ClassType, block: number, addon: Addon): object | null {
  if (block === 0) return null;
  const share = { addon, address: readCell(block, 1) };
  const [instance] = locate(type, readCell(block, 0));
  const lifetime = link(instance);
  if (lifetime.ownership === "js" || lifetime.relation === "member") {
    // It is kept alive already, so this is never the last share.
    addon.ask(Request.releaseShare, share.address);
  } else {
    lifetime.share = share;
    giveToJs(instance);
  }
  return wrapperOf(instance);
}
