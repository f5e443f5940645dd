// Calls on the thread pool. Those that share an object run in the order they were made.
import { type Addon, Request } from "../addon.ts";
import { Event, handlers } from "../events.ts";
import { recordOf } from "../objects/collection.ts";
import { drain } from "../objects/destruction.ts";
import { type Instance, instancesIn } from "../objects/instance.ts";
import { checkLasting } from "../objects/keeping.ts";
import { firstInLine, type Lock, lock, locks, reachOf, unlock } from "../objects/locks.ts";
import { announceOverrides } from "../objects/overrides.ts";
import { withSources } from "../objects/usage.ts";
import { isInsideCall, resetArena } from "../scratch.ts";
import { Table } from "../table.ts";
import { holdInPlace } from "../values/buffers.ts";
import { Effects } from "./effects.ts";
import { type Finish, finishWithEffects, ignoringErrors, type Prepare } from "./with-effects.ts";

export interface Job {
  readonly addon: Addon;
  readonly name: string;
  /** Held so that the arguments stay alive. */
  readonly used: readonly unknown[];
  readonly instances: readonly Instance[];
  readonly effects: Effects;
  readonly finish: Finish;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly lock: Lock;
  id: number;
  address: number;
  isStarted: boolean;
  /** What a callback threw first. */
  failure?: { readonly error: unknown };
  /** The error for which callbacks are being refused, and since when. */
  pause?: { readonly error: unknown; readonly since: number } | undefined;
}

export const jobs: Table<Job> = new Table();
const jobsByLock = new Map<Lock, Job>();

/** `prepare` writes the slots as for a synchronous call. */
export function callAsync(
  addon: Addon,
  name: string,
  used: unknown[],
  prepare: Prepare,
  finish: Finish,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    holdInPlace(used, name);
    const effects = new Effects();
    const instances = withSources(instancesIn(used));
    checkLasting(instances, `${name}: an argument`);
    const records = instances.map(recordOf);
    for (const record of records.length > 0 ? reachOf(records) : [])
      if (record.states && record.instance) announceOverrides(record.instance);
    // The job copies the arena, in which an earlier call may have left much.
    resetArena();
    locks.isQueueing = true;
    try {
      prepare(effects);
    } catch (error) {
      effects.rollBack();
      throw error;
    } finally {
      locks.isQueueing = false;
    }
    const job: Job = {
      addon,
      name,
      used,
      instances,
      effects,
      finish,
      resolve,
      reject,
      lock: lock(records),
      id: 0,
      address: 0,
      isStarted: false,
    };
    handlers[Event.jobDone] = onJobDone;
    job.id = jobs.add(job);
    job.address = addon.ask(Request.prepareJob, job.id);
    if (records.length > 0) jobsByLock.set(job.lock, job);
    // The synchronous call that is calling back may be in one of its objects.
    if (records.length > 0 && isInsideCall()) queueMicrotask(() => startIfFirst(job));
    else startIfFirst(job);
  });
}

function startIfFirst(job: Job): void {
  if (job.isStarted) return;
  for (const record of job.lock.reach) if ((firstInLine(record) ?? job.lock) !== job.lock) return;
  job.isStarted = true;
  const lost = job.instances.find((instance) => recordOf(instance).state === "destroyed");
  job.addon.ask(Request.startJob, job.address, lost ? 0 : 1);
  if (!lost) return;
  job.effects.rollBack();
  job.reject(new Error(`${job.name}: its ${lost.type.name} was deleted before the call could start`));
  // Not at once, since a long line of such calls would nest as deep.
  queueMicrotask(() => end(job));
}

function end(job: Job): void {
  jobs.remove(job.id);
  jobsByLock.delete(job.lock);
  unlock(job.lock);
  for (const next of new Set(Array.from(job.lock.reach, firstInLine)))
    if (next) startIfFirst(jobsByLock.get(next) as Job);
  drain();
}

function resultOf(job: Job): unknown {
  let cell: number;
  try {
    cell = job.addon.perform(Request.finishJob, job.address);
  } catch (error) {
    job.effects.rollBack();
    throw job.failure ? job.failure.error : error;
  }
  if (!job.failure) return finishWithEffects(job.finish, cell, job.effects);
  ignoringErrors(() => finishWithEffects(job.finish, cell, job.effects));
  throw job.failure.error;
}

function onJobDone(id: number): void {
  const job = jobs.entries[id] as Job;
  // The result may be lent by an object that this job still has locked.
  locks.finishing = job.lock;
  try {
    job.resolve(resultOf(job));
  } catch (error) {
    job.reject(error);
  } finally {
    locks.finishing = undefined;
    end(job);
  }
}
