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

const caller = {
  /** The job whose thread is waiting, if it is one of the pool's or has shown itself to work for one. */
  waiting: undefined as Job | undefined,
  isUnknown: false,
};

/** Throws to refuse the callback, as a synchronous call does once an earlier one has thrown. */
export function enterForeign(jobId: number): void {
  caller.waiting = jobs.entries[jobId];
  caller.isUnknown = caller.waiting === undefined;
  // Handwritten code says nothing of whom it calls.
  locks.isWaiting = (lock) => caller.isUnknown || lock === caller.waiting?.lock;
  if (caller.waiting?.pause) {
    if (process.uptime() - caller.waiting.pause.since < LONGEST_PAUSE_SECONDS) throw caller.waiting.pause.error;
    showError(caller.waiting.pause.error);
    caller.waiting.pause = undefined;
  }
  if (caller.isUnknown) noteThreadActivity();
}

function startedJobs(): Job[] {
  return jobs.entries.filter((job): job is Job => job?.isStarted === true);
}

/** A thread that the library started may use a call's objects only if it runs an override or a function of theirs. */
export function identifyCaller(target: InstanceRecord | Callback): void {
  if (!caller.isUnknown) return;
  caller.isUnknown = false;
  const giver = "handle" in target ? target.giver : target;
  const candidates = startedJobs().filter(
    ({ used, lock }) =>
      giver === "constructor" ||
      (giver !== undefined && lock.reach.has(giver)) ||
      ("handle" in target && used.includes(target.function)),
  );
  locks.isWaiting = (lock: Lock) => candidates.some((job) => job.lock === lock);
  if (candidates.length === 1) caller.waiting = candidates[0];
}

export function leaveForeign(hasFailed: boolean, error: unknown): void {
  // A thread that the library started most likely works for the only call that is running.
  const running = hasFailed && !caller.waiting ? startedJobs() : [];
  const job = caller.waiting ?? (running.length === 1 ? running[0] : undefined);
  locks.isWaiting = caller.waiting = undefined;
  caller.isUnknown = false;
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
