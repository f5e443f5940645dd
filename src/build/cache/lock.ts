import { randomUUID } from "node:crypto";
import { renameSync, rmdirSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isSystemError } from "../failure.ts";
import { digestOf } from "../files/digest.ts";
import { attempt, makeFolder, namesIn, remove, statIfPresent } from "../files/io.ts";
import type { Progress } from "../log.ts";

const POLL_MS = 25;
const HEARTBEAT_MS = 2000;
const SILENCE_LIMIT_MS = 30_000;

const TAKEN_CODES = ["ENOTEMPTY", "EEXIST", ...(process.platform === "win32" ? ["EPERM"] : [])];

const machine = (): string => digestOf(hostname());
const newOwner = (): string => `${machine()}.${process.pid}.${randomUUID()}`;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return isSystemError(error) && error.code === "EPERM";
  }
}

function isAbandoned(lock: string, owner: string): boolean {
  const [ownerMachine, pid] = owner.split(".");
  if (ownerMachine === machine() && !isRunning(Number(pid))) return true;
  return Date.now() - (statIfPresent(join(lock, owner))?.mtimeMs ?? 0) > SILENCE_LIMIT_MS;
}

function tryToTake(lock: string, owner: string): boolean {
  const offer = `${lock}.${owner}`;
  makeFolder(offer);
  try {
    writeFileSync(join(offer, owner), "");
    renameSync(offer, lock);
    return true;
  } catch (error) {
    remove(offer);
    if (isSystemError(error) && error.syscall === "rename" && TAKEN_CODES.includes(error.code ?? "")) return false;
    throw error;
  }
}

function release(lock: string, owner: string): void {
  attempt(() => remove(join(lock, owner)));
  attempt(() => rmdirSync(lock));
}

function breakIfAbandoned(lock: string): void {
  for (const name of namesIn(lock)) if (isAbandoned(lock, name)) remove(join(lock, name));
  // Windows does not rename onto a folder, however empty.
  attempt(() => rmdirSync(lock));
}

export function isHeld(lock: string): boolean {
  return namesIn(lock).some((name) => !isAbandoned(lock, name));
}

/** Does short work under a lock without waiting for it, and says whether it did. */
export function withLockIfFree(lock: string, work: () => void): boolean {
  const owner = newOwner();
  breakIfAbandoned(lock);
  if (!tryToTake(lock, owner)) return false;
  try {
    work();
    return true;
  } finally {
    release(lock, owner);
  }
}

/**
 * Waits until no other thread or process holds the lock, and holds it until the result is disposed of.
 *
 * The lock is a folder with one file that names its owner. A rename onto it succeeds only while it is empty, and
 * breaking it removes that one name, so two waiters that both find it abandoned cannot both take it.
 */
export async function takeLock(lock: string, progress: Progress, holder: string): Promise<Disposable> {
  const owner = newOwner();
  while (!tryToTake(lock, owner)) {
    progress.begin(`waiting for ${holder}`);
    breakIfAbandoned(lock);
    await sleep(POLL_MS);
  }
  const beat = (): void => attempt(() => utimesSync(join(lock, owner), new Date(), new Date()));
  const heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
  return {
    [Symbol.dispose]() {
      clearInterval(heartbeat);
      release(lock, owner);
    },
  };
}
