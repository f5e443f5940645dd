import { join, relative } from "node:path";
import type { Entry } from "../build/cache/entries.ts";
import { type CacheItem, itemsOldestFirst, totalSize } from "../build/cache/items.ts";
import { locateCache } from "../build/cache/location.ts";
import { pruneCache } from "../build/cache/prune.ts";
import { readRecord } from "../build/cache/record.ts";
import { BuildStopped, DISK_HINT } from "../build/failure.ts";
import { SpecLocation } from "../build/files/paths.ts";
import { cacheLimit, formatSize } from "../build/options/cache-size.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";

/** The cache of a spec in the working directory. */
export function cacheHere(option: string | undefined): string {
  return locateCache(option, new SpecLocation(join(process.cwd(), "any.sip")));
}

function describe({ kind, path, bytes, usedAtMs }: CacheItem, cache: string) {
  const spec = kind === "entries" ? readRecord<Entry>(path)?.spec : undefined;
  return { kind, name: relative(join(cache, kind), path), spec, bytes, usedAt: new Date(usedAtMs).toISOString() };
}

function list(cache: string, limit: number): Pick<Report, "lines" | "details"> {
  const all = itemsOldestFirst(cache);
  const [items, bytes] = [all.map((item) => describe(item, cache)), totalSize(all)];
  const lines = items.map(
    ({ usedAt, bytes, kind, spec, name }) =>
      `${usedAt.slice(0, 19)}Z  ${formatSize(bytes).padStart(9)}  ${kind.padEnd(8)}  ${spec ?? name}`,
  );
  return {
    lines: [...lines, `${formatSize(bytes)} of ${formatSize(limit)} in ${cache}`],
    details: { cache, bytes, limit, items },
  };
}

function prune(cache: string, limit: number): Pick<Report, "lines" | "details"> {
  const { removed, remainingBytes: bytes, refusal } = pruneCache(cache, limit);
  if (refusal) throw new BuildStopped(problems.fileSystemFailed(refusal), DISK_HINT);
  const freed = totalSize(removed);
  return {
    lines: [`Removed ${removed.length} items (${formatSize(freed)}). ${formatSize(bytes)} remain in ${cache}`],
    details: { cache, bytes, freed, removed: removed.length },
  };
}

export async function run({ operands: [action], options }: Job): Promise<Report> {
  const cache = cacheHere(options.cacheDir);
  const limit = action === "clear" ? 0 : cacheLimit(options.cacheMaxSize);
  return { diagnostics: [], logLevel: "info", ...(action === "list" ? list : prune)(cache, limit) };
}
