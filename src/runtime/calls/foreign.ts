// Callbacks that another thread is waiting for.
import { process } from "../node.ts";
import { type Job, jobs } from "./async.ts";
import { locks } from "./locks.ts";

/** How long the process stays up for a thread that may yet call back. Nothing tells when such a thread has ended. */
const GRACE_MS = 1000;
let grace: NodeJS.Timeout | undefined;

export function holdForThreads(): void {
  grace ??= setTimeout(() => {
    grace = undefined;
  }, GRACE_MS);
  grace.refresh();
}

/** Throws to refuse the callback, as a synchronous call does once an earlier one has thrown. */
export function enterForeign(jobId: number): void {
  const job = jobs.entries[jobId];
  locks.waiting = job ?? "unknown";
  if (job?.failure) throw job.failure.error;
  if (!job) grace?.refresh();
}

export function leaveForeign(hasFailed: boolean, error: unknown): void {
  const { waiting } = locks;
  locks.waiting = undefined;
  if (!hasFailed) return;
  // A thread that the library started most likely works for the only call that is running.
  const running = jobs.entries.filter((job) => job?.isStarted);
  const job = waiting !== "unknown" ? (waiting as Job) : running.length === 1 ? running[0] : undefined;
  if (job) {
    job.failure ??= { error };
    return;
  }
  process.nextTick(() => {
    throw error;
  });
}
