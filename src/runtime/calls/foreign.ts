// Callbacks that another thread is waiting for.
import { process } from "../node.ts";
import type { InstanceRecord } from "../objects/instance.ts";
import { type Lock, locks } from "../objects/locks.ts";
import type { Callback } from "../values/functions.ts";
import { type Job, jobs } from "./async.ts";
import { noteThreadActivity } from "./grace.ts";
import { showError } from "./notices.ts";

/** A call that goes on for longer after an error is taken for an event loop, which needs its callbacks to end. */
const LONGEST_PAUSE_SECONDS = 1;

/** The job whose thread is waiting, if it is one of the pool's or has shown itself to work for one. */
let waiting: Job | undefined;
let isUnknown = false;

/** Throws to refuse the callback, as a synchronous call does once an earlier one has thrown. */
export function enterForeign(jobId: number): void {
  waiting = jobs.entries[jobId];
  isUnknown = waiting === undefined;
  // Handwritten code says nothing of whom it calls.
  locks.isWaiting = (lock) => isUnknown || lock === waiting?.lock;
  if (waiting?.pause) {
    if (process.uptime() - waiting.pause.since < LONGEST_PAUSE_SECONDS) throw waiting.pause.error;
    showError(waiting.pause.error);
    waiting.pause = undefined;
  }
  if (isUnknown) noteThreadActivity();
}

function startedJobs(): Job[] {
  return jobs.entries.filter((job): job is Job => job?.isStarted === true);
}

/** A thread that the library started may use a call's objects only if it runs an override or a function of theirs. */
export function identifyCaller(target: InstanceRecord | Callback): void {
  if (!isUnknown) return;
  isUnknown = false;
  const giver = "handle" in target ? target.giver : target;
  const candidates = startedJobs().filter(
    ({ used, lock }) =>
      giver === "constructor" ||
      (giver !== undefined && lock.reach.has(giver)) ||
      ("handle" in target && used.includes(target.function)),
  );
  locks.isWaiting = (lock: Lock) => candidates.some((job) => job.lock === lock);
  if (candidates.length === 1) waiting = candidates[0];
}

export function leaveForeign(hasFailed: boolean, error: unknown): void {
  // A thread that the library started most likely works for the only call that is running.
  const running = hasFailed && !waiting ? startedJobs() : [];
  const job = waiting ?? (running.length === 1 ? running[0] : undefined);
  locks.isWaiting = waiting = undefined;
  isUnknown = false;
  if (!hasFailed) return;
  if (job) {
    job.failure ??= { error };
    job.pause ??= { error, since: process.uptime() };
    return;
  }
  process.nextTick(() => {
    throw error;
  });
}
