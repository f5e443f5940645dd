// The cache as a list of things that can each be deleted: whatever a build then misses, it makes again.
import { lstatSync, utimesSync } from "node:fs";
import { basename, join } from "node:path";
import { attempt, filesBelow, namesIn, statIfPresent } from "../files/io.ts";

const KINDS = ["entries", "addons", "scripts", "modules", "trees", "runtimes"] as const;

export interface CacheItem {
  readonly kind: (typeof KINDS)[number];
  readonly path: string;
  readonly bytes: number;
  readonly usedAtMs: number;
}

/** An item's date is that of its last use. A cache that is read-only still gives hits. */
export function markUsed(...paths: string[]): void {
  const now = new Date();
  for (const path of paths) attempt(() => utimesSync(path, now, now));
}

function sizeOf(path: string): number {
  const files = statIfPresent(path)?.isDirectory() ? filesBelow(path) : [path];
  return files.reduce((total, file) => total + (attempt(() => lstatSync(file).size) ?? 0), 0);
}

export function totalSize(items: readonly CacheItem[]): number {
  return items.reduce((total, { bytes }) => total + bytes, 0);
}

export function itemsOldestFirst(cache: string): CacheItem[] {
  const pathsIn = (folder: string): string[] => namesIn(folder).map((name) => join(folder, name));
  return KINDS.flatMap((kind) =>
    (kind === "entries" ? pathsIn(join(cache, kind)).flatMap(pathsIn) : pathsIn(join(cache, kind)))
      .filter((path) => !basename(path).includes(".lock"))
      .map((path) => ({ kind, path, bytes: sizeOf(path), usedAtMs: statIfPresent(path)?.mtimeMs ?? 0 })),
  ).sort((a, b) => a.usedAtMs - b.usedAtMs);
}
