// Ties lifetimes to the garbage collector.
import { discard, tryDestroy } from "./destruction.ts";
import { canSleep, lifetimeById, putToSleep } from "./dormancy.ts";
import { Instance, Token } from "./instance.ts";
import { Lifetime } from "./lifetime.ts";
import type { Chunk } from "./pool.ts";
import { noteFinalized, noteRegistered, signalPressure } from "./pressure.ts";

const NURSERY_SIZE = 128;

const registry = new FinalizationRegistry<Lifetime | number>((held) =>
  typeof held === "number" ? onCollectedById(held) : onCollected(held),
);
// Registering waits for the end of the job, or for a batch. What is disposed of by then never costs a registration,
// which a loop that does not yield could never get back.
const nursery: Lifetime[] = [];
let isScheduled = false;

export function watch(instance: Instance, lifetime: Lifetime): void {
  if (nursery.length >= NURSERY_SIZE) promote();
  instance.awakeLifetime = lifetime;
  lifetime.young = instance;
  nursery.push(lifetime);
  if (!isScheduled) {
    isScheduled = true;
    queueMicrotask(endJob);
  }
}

function endJob(): void {
  isScheduled = false;
  promote();
  signalPressure();
}

function promote(): void {
  for (const lifetime of nursery) {
    const instance = lifetime.young;
    lifetime.young = undefined;
    if (instance !== undefined && lifetime.state !== "destroyed") register(instance, lifetime);
  }
  nursery.length = 0;
}

function register(instance: Instance, lifetime: Lifetime): void {
  const token = new Token();
  instance.token = token;
  noteRegistered();
  if (canSleep(lifetime)) {
    putToSleep(lifetime);
    token.dormantId = lifetime.id;
    instance.awakeLifetime = undefined;
    registry.register(token, lifetime.id);
  } else {
    lifetime.wrappers++;
    registry.register(token, lifetime);
    if (lifetime.needsWeak) lifetime.weak = new WeakRef(instance);
  }
}

/** The instance's lifetime, made if need be, from which its wrapper can be found again. */
export function link(instance: Instance): Lifetime {
  let lifetime = instance.lifetime;
  if (!lifetime) {
    const { backing } = instance;
    lifetime = new Lifetime(instance.type, instance.address, backing instanceof Instance ? "cpp" : "js");
    if (backing instanceof Instance) lifetime.attach(link(backing), "member");
    else lifetime.chunk = backing;
    lifetime.isJsCreated = isJsCreated(instance);
    if (instance.address === 0) lifetime.state = "destroyed";
    watch(instance, lifetime);
  }
  if (!lifetime.needsWeak) {
    lifetime.needsWeak = true;
    if (!lifetime.young) lifetime.weak = new WeakRef(instance);
  }
  return lifetime;
}

export function isJsCreated(instance: Instance): boolean {
  return instance.lifetime?.isJsCreated ?? (instance.backing as Partial<Chunk> | undefined)?.isConstructed === true;
}

/** The lifetime's instance: a new one if the last was collected but has not been finalized. */
export function revive(lifetime: Lifetime): Instance {
  const existing = lifetime.instance;
  if (existing) return existing;
  const lender = lifetime.parent && lifetime.relation !== "child" ? revive(lifetime.parent) : undefined;
  const instance = new Instance(lifetime.type, lifetime.address, lender ?? lifetime.chunk, false);
  if (lifetime.state === "collected") lifetime.state = "alive";
  lifetime.needsWeak = true;
  watch(instance, lifetime);
  return instance;
}

function isUnwrapped(lifetime: Lifetime): boolean {
  return lifetime.wrappers === 0 && lifetime.young === undefined;
}

function onCollectedById(id: number): void {
  const lifetime = lifetimeById(id) as Lifetime;
  lifetime.isWatchedById = false;
  if (lifetime.state === "destroyed") lifetime.releaseId();
  onCollected(lifetime);
}

function onCollected(collected: Lifetime): void {
  noteFinalized();
  collected.wrappers--;
  if (!isUnwrapped(collected) || collected.state !== "alive") return;
  if (collected.ownership === "js") {
    collected.state = "collected";
    tryDestroy(collected);
    return;
  }
  // C++ owns it, so only our record goes, and then each lender's that was waiting for it.
  for (let lifetime: Lifetime | undefined = collected; lifetime && isForgettable(lifetime); ) {
    const parent: Lifetime | undefined = lifetime.parent;
    discard(lifetime);
    lifetime = parent;
  }
}

function isForgettable(lifetime: Lifetime): boolean {
  const hasTies = lifetime.dependents?.size || lifetime.kept?.size || lifetime.holders?.size || lifetime.states;
  return lifetime.ownership !== "js" && isUnwrapped(lifetime) && !hasTies;
}
