// Moves instances between JavaScript and C++.
import { anyAddon, Request } from "../addon.ts";
import { isDeleted, usableInstance } from "./access.ts";
import { ClassRequest, type ClassType } from "./class-type.ts";
import { link, revive } from "./collection.ts";
import { detach, drain, invalidate, markDestroyed, queueDrain, tryDestroy } from "./destruction.ts";
import { lifetimeById } from "./dormancy.ts";
import { findExact, forget, remember } from "./identity.ts";
import { Instance, retain, suspend, wrapperOf } from "./instance.ts";
import { type Lifetime, lifetimes, pinned } from "./lifetime.ts";
import { locate } from "./loans.ts";
import { abandonShare, holdWhileShared } from "./shares.ts";
import { isInUse } from "./usage.ts";

/** Keeps a wrapper for as long as its C++ object lives, which matters once C++ depends on what the wrapper holds. */
export function anchor(instance: Instance): void {
  for (let lifetime = link(instance), current = instance; ; ) {
    if (lifetime.share) holdWhileShared(current);
    if (lifetime.ownership === "js" || lifetime.state !== "alive") return;
    if (!lifetime.parent) {
      pinned.add(current);
      return;
    }
    const parent = revive(lifetime.parent);
    if (parent.ties?.retained?.has(lifetime)) return;
    retain(parent, lifetime, current);
    current = parent;
    lifetime = lifetime.parent;
  }
}

/** C++ can only own what it can delete. */
export function moveToHeap(instance: Instance, where: string): void {
  const lifetime = link(instance);
  if (lifetime.chunk === undefined) return;
  if (lifetime.holders?.size || isInUse(lifetime))
    throw new Error(`${where} cannot change owner while C++ is using it`);
  const address = instance.type.ask(ClassRequest.allocate);
  anyAddon().ask(Request.copyMemory, address, instance.address, instance.type.size);
  for (const dependent of [...(lifetime.dependents ?? [])])
    if (dependent.relation === "member") markDestroyed(dependent);
  suspend(instance, true);
  forget(lifetime);
  instance.address = lifetime.address = address;
  instance.backing = lifetime.chunk = undefined;
  lifetime.id = lifetimes.add(lifetime);
  remember(lifetime);
}

/** Refuses what would have C++ delete an instance twice, or delete what it cannot. */
export function checkTransferable(instance: Instance, owner: Instance | undefined, where: string): void {
  const lifetime = link(instance);
  if (lifetime.relation === "member") throw new Error(`${where} is part of another object, so it cannot change owner`);
  if (lifetime.share) throw new Error(`${where} is managed by a shared_ptr, so it cannot change owner`);
  if (owner && link(owner).isWithin(lifetime)) throw new Error(`${where} cannot be owned by itself or by what it owns`);
}

export function giveToCpp(instance: Instance, owner: Instance | undefined): void {
  const lifetime = link(instance);
  if (lifetime.state !== "alive") return;
  if (lifetime.relation !== "loan" || lifetime.parent !== owner?.lifetime) instance.backing = undefined;
  detach(lifetime, instance);
  lifetime.ownership = "cpp";
  if (owner) lifetime.attach(link(owner), "child");
  if (owner && isDeleted(owner) && !link(owner).isDoomed) markDestroyed(lifetime);
  // With no owner and no word of its end, a wrapper that C++ cannot need would be held for ever.
  else if (owner || lifetime.states || lifetime.type.isTracked || lifetime.kept || lifetime.dependents)
    anchor(instance);
}

export function giveToJs(instance: Instance): void {
  const lifetime = link(instance);
  if (lifetime.state !== "alive" || lifetime.ownership === "js" || lifetime.relation === "member") return;
  detach(lifetime, instance);
  instance.backing = undefined;
  lifetime.ownership = "js";
  lifetime.id ||= lifetimes.add(lifetime);
}

/** For a result marked /TransferBack/, or a unique_ptr. */
export function takeOver(type: ClassType, address: number): object | null {
  if (address === 0) return null;
  const [instance] = locate(type, address);
  giveToJs(instance);
  return wrapperOf(instance);
}

/** For a result marked /Factory/, which is new unless an override made it. */
export function takeNew(type: ClassType, address: number): object | null {
  const known = findExact(type, address);
  if (known && known.ownership !== "js" && known.states === 0) markDestroyed(known);
  return takeOver(type, address);
}

/** Lets a JavaScript subclass know, while its C++ object can still be used. */
function callDestructorHook(instance: Instance | undefined): void {
  const wrapper = instance?.wrapper as { __dtor__?: unknown } | undefined;
  if (typeof wrapper?.__dtor__ !== "function" || notified.has(wrapper)) return;
  notified.add(wrapper);
  wrapper.__dtor__();
}
const notified = new WeakSet<object>();

export function isJsOwned({ lifetime, backing, address }: Instance): boolean {
  return address !== 0 && (lifetime ? lifetime.ownership === "js" : !(backing instanceof Instance));
}

/** The generated subclass can call a protected destructor. */
export function hasNoDestructor({ type, lifetime }: Instance): boolean {
  return type.facts.isUndestroyable === true && !lifetime?.states;
}

export function isDeletable(instance: Instance): boolean {
  if (hasNoDestructor(instance)) return false;
  return instance.lifetime ? instance.lifetime.ownership !== "cpp" : !(instance.backing instanceof Instance);
}

/** The wrapper is dead at once. The destructor runs when nothing native is using the instance. */
export function deleteInstance(instance: Instance): void {
  try {
    callDestructorHook(instance);
  } finally {
    if (!isDeleted(instance) && isDeletable(instance)) doom(instance);
  }
}

function doom(instance: Instance): void {
  // A call that is using a pooled value keeps its chunk alive by way of the wrapper.
  const lifetime = instance.lifetime;
  suspend(instance, true);
  if (!lifetime || (lifetime.share && abandonShare(instance, lifetime))) return;
  lifetime.state = "deleted";
  tryDestroy(lifetime);
  if (lifetime.isDoomed) for (const member of lifetime.family()) invalidate(member);
}

/** C++ is deleting an instance of a generated subclass; `isIntact` is false if it already has. */
export function onDestroyedByCpp(id: number, isIntact: boolean): void {
  const lifetime = lifetimeById(id) as Lifetime;
  try {
    if (!isIntact) invalidate(lifetime);
    // From here on JavaScript has nothing to delete.
    lifetime.ownership = "cpp";
    callDestructorHook(lifetime.instance);
  } finally {
    lifetime.states = 0;
    markDestroyed(lifetime);
    // The rest of its destructor has yet to run, and may use what it kept.
    queueDrain();
  }
}

export function forgetInstance(value: unknown, where: string): void {
  const instance = usableInstance(value, undefined, where);
  markDestroyed(link(instance));
  drain();
}
