// While an asynchronous call is unfinished, its objects and all that they own or keep are locked.
import { link } from "../objects/collection.ts";
import { type Instance, suspend } from "../objects/instance.ts";
import type { Lifetime } from "../objects/lifetime.ts";
import { coveringLifetime } from "../objects/usage.ts";

export const locks = {
  count: 0,
  /** Another asynchronous call is being prepared. It will wait its turn, so it may name locked objects. */
  isQueueing: false,
  /** The job whose thread is waiting for the running callback, or "unknown" for a thread of the library's own. */
  waiting: undefined as object | "unknown" | undefined,
};

/** Throws if the instance cannot be used now. Returns false if it can, but only for now. */
export function checkUnlocked(instance: Instance, where: string): boolean {
  const jobs = locks.count === 0 ? undefined : coveringLifetime(instance)?.root.jobs;
  if (!jobs?.length) return true;
  if (locks.isQueueing || locks.waiting === "unknown" || locks.waiting === jobs[0]) return false;
  throw new Error(`${where} is in use by an asynchronous call: await that first, or use an Async method too`);
}

/** Returns the roots that `job` now has a place in line for. */
export function lock(job: object, instances: readonly Instance[]): Set<Lifetime> {
  const roots = new Set(instances.map((instance) => link(instance).root));
  for (const root of roots) {
    root.jobs ??= [];
    root.jobs.push(job);
    for (const member of root.family()) {
      const instance = member.instance;
      if (instance) suspend(instance, false);
      for (const kept of member.kept?.values() ?? []) for (const held of kept.lifetimes ?? []) roots.add(held.root);
    }
  }
  locks.count++;
  return roots;
}

export function unlock(job: object, roots: Iterable<Lifetime>): void {
  for (const root of roots) {
    root.jobs?.splice(root.jobs.indexOf(job), 1);
    if (root.jobs?.length === 0) root.jobs = undefined;
  }
  locks.count--;
}
