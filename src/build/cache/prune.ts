import { rmdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { isSystemError } from "../failure.ts";
import { attempt, namesIn, remove } from "../files/io.ts";
import { type CacheItem, itemsOldestFirst, totalSize } from "./items.ts";
import { isHeld, withLockIfFree } from "./lock.ts";
import { readRecord, writeRecord } from "./record.ts";

/** Measuring reads every folder, so it is put off for a while when there was this much room to spare. */
const AMPLE_ROOM = 256 * 2 ** 20;
const MEASUREMENT_LIFE_MS = 5 * 60_000;

export interface Pruning {
  readonly removed: readonly CacheItem[];
  readonly remainingBytes: number;
  /** Why the system would not delete an item. Windows refuses that of an addon that is loaded. */
  readonly refusal: string | undefined;
}

function isAnyBuildRunning(cache: string): boolean {
  const trees = join(cache, "trees");
  return namesIn(trees).some((name) => name.endsWith(".lock") && isHeld(join(trees, name)));
}

/** Leaves what a running build uses, and says whether the item is gone. */
function tryToRemove(cache: string, { kind, path }: CacheItem): boolean {
  if (kind === "runtimes" && isAnyBuildRunning(cache)) return false;
  if (kind === "trees" || kind === "runtimes") return withLockIfFree(`${path}.lock`, () => remove(path));
  remove(path);
  if (kind === "entries") attempt(() => rmdirSync(dirname(path)));
  return true;
}

/** Deletes the items that have gone unused for longest, until the rest fit. */
export function pruneCache(cache: string, maxBytes: number, isKept = (_: CacheItem): boolean => false): Pruning {
  const items = itemsOldestFirst(cache);
  const removed: CacheItem[] = [];
  let refusal: string | undefined;
  let remainingBytes = totalSize(items);
  for (const item of items) {
    if (remainingBytes <= maxBytes && maxBytes > 0) break;
    try {
      if (isKept(item) || !tryToRemove(cache, item)) continue;
      removed.push(item);
      remainingBytes -= item.bytes;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      refusal ??= error.message;
    }
  }
  return { removed, remainingBytes, refusal };
}

/** Prunes after a build has added to the cache. */
export function keepWithinLimit(cache: string, maxBytes: number, isKept: (item: CacheItem) => boolean): void {
  const path = join(cache, "size");
  const last = readRecord<{ bytes: number; atMs: number }>(path);
  if (last && maxBytes - last.bytes > AMPLE_ROOM && Date.now() - last.atMs < MEASUREMENT_LIFE_MS) return;
  const { remainingBytes } = pruneCache(cache, maxBytes, isKept);
  attempt(() => writeRecord(path, { bytes: remainingBytes, atMs: Date.now() }));
}
