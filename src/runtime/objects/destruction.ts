// Ends instances: not while C++ uses them, and before whatever they keep a reference to.
import { anyAddon, Request } from "../addon.ts";
import { trace } from "../calls/notices.ts";
import { ClassRequest } from "./class-type.ts";
import { forget } from "./identity.ts";
import { type Instance, release, suspend } from "./instance.ts";
import { type Kept, type Lifetime, pinned } from "./lifetime.ts";
import { isInUse, mayBeInUse } from "./usage.ts";

/** Doomed instances that a call on the stack is using. */
const deferred = new Set<Lifetime>();
/** Doomed instances to look at again, because something that held them has let go. */
const queue: Lifetime[] = [];
/** The living holder that each last waited for, which spares walking a long chain again until something lets go. */
const awaited = new Map<Lifetime, Lifetime>();
let isDraining = false;

/** Destroys a doomed instance now if it can, and otherwise when what prevents that has ended. */
export function tryDestroy(lifetime: Lifetime): void {
  if (!lifetime.dependents && !lifetime.holders && !lifetime.jobs && !mayBeInUse()) destroyNow(lifetime);
  else for (const doomed of destructionOrder(lifetime)) if (doomed.isDoomed) destroyNow(doomed);
  if (queue.length > 0) drain();
}

export function drain(): void {
  if (isDraining) return;
  isDraining = true;
  try {
    for (let next = queue.pop(); next; next = queue.pop()) if (next.isDoomed) tryDestroy(next);
  } finally {
    isDraining = false;
  }
}

/** For when running destructors now would disturb a call. */
export function queueDrain(): void {
  if (queue.length > 0) queueMicrotask(drain);
}

export function settle(): void {
  const waiting = [...deferred];
  deferred.clear();
  for (const lifetime of waiting) if (lifetime.isDoomed) tryDestroy(lifetime);
}

function defer(lifetime: Lifetime): void {
  // An override that another thread called has no returning call to wait for.
  if (deferred.size === 0) setImmediate(settle);
  deferred.add(lifetime);
  anyAddon().ask(Request.requestSettling);
}

function* holderRoots(root: Lifetime): Generator<Lifetime> {
  for (const member of root.family()) for (const holder of member.holders?.keys() ?? []) yield holder.root;
}

/** The instance and all that hold it, holders first; empty if one of them has to stay. Cycles go together. */
function destructionOrder(start: Lifetime): Lifetime[] {
  const order: Lifetime[] = [];
  const seen = new Set<Lifetime>();
  const path: [Lifetime, Generator<Lifetime>][] = [];
  for (let next: Lifetime | undefined = start; next || path.length > 0; ) {
    if (next && !seen.has(next)) {
      const survivor = !next.isDoomed ? next : awaited.get(next)?.state === "alive" ? awaited.get(next) : undefined;
      if (survivor) for (const [waiting] of path) awaited.set(waiting, survivor);
      if (survivor || next.jobs?.length) return [];
      if (isInUse(next)) {
        defer(next);
        return [];
      }
      seen.add(next);
      path.push([next, holderRoots(next)]);
    }
    const [current, holders] = path.at(-1) as (typeof path)[number];
    next = holders.next().value;
    if (!next) {
      order.push(current);
      path.pop();
    }
  }
  return order;
}

function destroyNow(lifetime: Lifetime): void {
  const { type, address, share, states } = lifetime;
  lifetime.state = "destroyed";
  // The destructor may call back, and by then it may have freed any of these. Subclass instances will say so.
  if (lifetime.dependents) for (const member of lifetime.family()) if (member.states === 0) invalidate(member);
  invalidate(lifetime);
  forget(lifetime);
  if (states !== 0) type.ask(ClassRequest.bind, address, -1);
  lifetime.states = 0;
  try {
    if (type.facts.isTraced) trace(0x14, `${type.name} is destroyed`);
    if (share) share.addon.perform(Request.releaseShare, share.address);
    else if (lifetime.chunk === undefined) runDestructor(lifetime, states === 0 ? 0 : 1);
  } finally {
    markDestroyed(lifetime);
  }
}

function runDestructor({ type, address }: Lifetime, isDerived: number): void {
  const { beforeDestroy, delayDestroy } = type.facts;
  if (beforeDestroy !== undefined) type.addon.performThunk(beforeDestroy, address);
  if (delayDestroy !== undefined) type.addon.performThunk(delayDestroy, address, isDerived);
  else type.perform(ClassRequest.destroy, address, isDerived);
}

export function invalidate(lifetime: Lifetime): void {
  const instance = lifetime.instance;
  if (instance) suspend(instance, true);
}

/** Records that the instance is gone, and with it all that depends on it. Call `drain` when it is safe to. */
export function markDestroyed(lifetime: Lifetime): void {
  if (!lifetime.dependents) discard(lifetime);
  else for (const member of lifetime.family().reverse()) discard(member);
}

/** Drops every record of one instance. */
export function discard(lifetime: Lifetime): void {
  const instance = lifetime.instance;
  lifetime.state = "destroyed";
  forget(lifetime);
  detach(lifetime, instance);
  if (lifetime.kept) {
    for (const kept of lifetime.kept.values()) letGo(lifetime, kept);
    lifetime.kept = undefined;
  }
  if (instance) {
    suspend(instance, true);
    instance.backing = undefined;
    if (instance.ties) instance.ties.retained = undefined;
  }
  lifetime.releaseId();
}

/** Takes an instance from its owner or lender. */
export function detach(lifetime: Lifetime, instance: Instance | undefined): void {
  const { parent } = lifetime;
  if (instance && pinned.size > 0) pinned.delete(instance);
  if (!parent) return;
  parent.dependents?.delete(lifetime);
  release(parent.instance, lifetime);
  lifetime.parent = lifetime.relation = undefined;
  // What was kept for this one no longer holds up its old owner.
  reconsider(parent.root);
}

export function reconsider(root: Lifetime): void {
  if (awaited.size > 0) awaited.clear();
  if (root.isDoomed) queue.push(root);
}

export function letGo(holder: Lifetime, kept: Kept): void {
  kept.release?.();
  release(holder.instance, kept);
  for (const held of kept.lifetimes ?? []) {
    const count = held.holders?.get(holder) ?? 0;
    if (count > 1) held.holders?.set(holder, count - 1);
    else held.holders?.delete(holder);
    reconsider(held.root);
  }
}
