// Calls on the thread pool. Those that share an object run in the order they were made.

import { type Addon, Request } from "../addon.ts";
import { workerThreads } from "../node.ts";
import { link } from "../objects/collection.ts";
import { drain, reconsider } from "../objects/destruction.ts";
import { type Instance, instancesIn } from "../objects/instance.ts";
import type { Lifetime } from "../objects/lifetime.ts";
import { resetArena } from "../scratch.ts";
import { Table } from "../table.ts";
import { Effects } from "./effects.ts";
import { lock, locks, unlock } from "./locks.ts";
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
  id: number;
  address: number;
  roots: readonly Lifetime[];
  isStarted: boolean;
  /** What a callback threw. */
  failure?: { readonly error: unknown };
}

export const jobs: Table<Job> = new Table();

/** A transferred buffer would free the memory under C++. */
export function holdBuffersInPlace(used: readonly unknown[]): void {
  for (const value of used) if (ArrayBuffer.isView(value)) workerThreads().markAsUntransferable(value.buffer);
}

function checkBuffers(used: readonly unknown[], name: string): void {
  if (used.some((value) => ArrayBuffer.isView(value) && Reflect.get(value.buffer, "resizable"))) {
    throw new TypeError(`${name} cannot take a resizable ArrayBuffer, which could shrink during the call`);
  }
}

/** `prepare` writes the slots as for a synchronous call. */
export function callAsync(
  addon: Addon,
  name: string,
  used: unknown[],
  prepare: Prepare,
  finish: Finish,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    checkBuffers(used, name);
    const effects = new Effects();
    const instances = instancesIn(used);
    const job: Job = {
      addon,
      name,
      used,
      instances,
      effects,
      finish,
      resolve,
      reject,
      id: 0,
      address: 0,
      roots: [],
      isStarted: false,
    };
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
    job.id = jobs.add(job);
    job.address = addon.ask(Request.prepareJob, job.id);
    holdBuffersInPlace(used);
    job.roots = lock(job, instances);
    startIfFirst(job);
  });
}

function startIfFirst(job: Job): void {
  if (job.isStarted) return;
  for (const root of job.roots) if (root.jobs?.[0] !== job) return;
  job.isStarted = true;
  const lost = job.instances.find((instance) => link(instance).state === "destroyed");
  job.addon.ask(Request.startJob, job.address, lost ? 0 : 1);
  if (!lost) return;
  job.effects.rollBack();
  job.reject(new Error(`${job.name}: its ${lost.type.name} was deleted before the call could start`));
  // Not at once, since a long line of such calls would nest as deep.
  queueMicrotask(() => end(job));
}

function end(job: Job): void {
  jobs.remove(job.id);
  unlock(job, job.roots);
  for (const root of job.roots) {
    const next = root.jobs?.[0];
    if (next) startIfFirst(next as Job);
    else reconsider(root);
  }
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

export function onJobDone(id: number): void {
  const job = jobs.entries[id] as Job;
  // The result may be lent by an object that this job still has locked.
  locks.waiting = job;
  try {
    job.resolve(resultOf(job));
  } catch (error) {
    job.reject(error);
  } finally {
    locks.waiting = undefined;
    end(job);
  }
}
