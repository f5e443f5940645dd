// While an asynchronous call is unfinished, its objects and all that they own or keep are locked.
import { link } from "../objects/collection.ts";
import { type Instance, suspend } from "../objects/instance.ts";
import type { Lifetime } from "../objects/lifetime.ts";
import { coveringLifetime } from "../objects/usage.ts";

export const locks = {
  /** The unfinished calls, with or without objects. */
  count: 0,
  /** Another asynchronous call is being prepared. It will wait its turn, so it may name locked objects. */
  isQueueing: false,
  /** The job whose thread is waiting for the running callback, or "unknown" for a thread of the library's own. */
  waiting: undefined as object | "unknown" | undefined,
};

const keptBy = ({ kept }: Lifetime): Lifetime[] => [...(kept?.values() ?? [])].flatMap((each) => each.lifetimes ?? []);
const holdersOf = ({ holders }: Lifetime): Iterable<Lifetime> => holders?.keys() ?? [];

/** The roots of all the families that references of one direction lead to, with those that it starts from. */
function reach(start: Iterable<Lifetime>, next: (member: Lifetime) => Iterable<Lifetime>): Set<Lifetime> {
  const roots = new Set(start);
  for (const root of roots) for (const member of root.family()) for (const other of next(member)) roots.add(other.root);
  return roots;
}

/** Throws if the instance cannot be used now. Returns false if it can, but only for now. */
export function checkUnlocked(instance: Instance, where: string): boolean {
  const root = locks.count === 0 ? undefined : coveringLifetime(instance)?.root;
  const running = root ? [...reach([root], keptBy)].flatMap(({ jobs }) => jobs?.[0] ?? []) : [];
  if (running.length === 0) return true;
  if (locks.isQueueing || locks.waiting === "unknown" || running.every((job) => job === locks.waiting)) return false;
  throw new Error(`${where} is in use by an asynchronous call: await that first, or use an Async method too`);
}

/** Returns the roots that `job` now has a place in line for. */
export function lock(job: object, instances: readonly Instance[]): readonly Lifetime[] {
  locks.count++;
  if (instances.length === 0) return [];
  const roots = reach(
    instances.map((instance) => link(instance).root),
    keptBy,
  );
  for (const root of roots) {
    root.jobs ??= [];
    root.jobs.push(job);
  }
  // Whatever keeps a locked instance could use it, so that has to ask too.
  for (const root of reach(roots, holdersOf))
    for (const { instance } of root.family()) if (instance) suspend(instance, false);
  return [...roots];
}

export function unlock(job: object, roots: readonly Lifetime[]): void {
  for (const root of roots) {
    root.jobs?.splice(root.jobs.indexOf(job), 1);
    if (root.jobs?.length === 0) root.jobs = undefined;
  }
  locks.count--;
}
