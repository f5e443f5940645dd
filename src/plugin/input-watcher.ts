import { existsSync, type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { attempt } from "../build/files/io.ts";
import { isInside } from "../build/files/paths.ts";
import { isSource } from "../build/options/named-files.ts";
import type { WatchList } from "../build/watch-list.ts";

/** One save makes several events. */
const SETTLE_MS = 10;

export function isAffected({ files, sourceFolders }: WatchList, path: string, isCreatedOrDeleted: boolean): boolean {
  if (files.has(path)) return true;
  return isCreatedOrDeleted && isSource(path) && [...sourceFolders].some((folder) => isInside(folder, path));
}

function nearestExisting(folder: string): string {
  return existsSync(folder) || folder === dirname(folder) ? folder : nearestExisting(dirname(folder));
}

/**
 * Watches what bundlers do not: files that do not exist yet, and folders for new sources. Given a folder, a bundler
 * would watch all that is below it, its own output included.
 */
export class InputWatcher {
  readonly #onChange: (spec: string) => void;
  readonly #watchers = new Map<string, FSWatcher[]>();
  readonly #timers = new Map<string, NodeJS.Timeout>();

  constructor(onChange: (spec: string) => void) {
    this.#onChange = onChange;
  }

  /** Replaces what is watched for a spec. */
  watch(spec: string, list: WatchList): void {
    const wanted = [...new Set([...[...list.files].map(dirname), ...list.sourceFolders])];
    const absent = wanted.filter((folder) => !existsSync(folder));
    const watchers = [...new Set(wanted.map(nearestExisting))].flatMap((folder) => {
      const onEvent = (event: string, name: string | null): void => {
        const path = join(folder, name ?? "");
        if (isAffected(list, path, event === "rename") || absent.some((each) => isInside(path, each)))
          this.#notify(spec);
      };
      // A watcher fails when its folder goes, which the next build finds out by itself.
      return attempt(() => watch(folder, { persistent: false }, onEvent).on("error", () => this.#notify(spec))) ?? [];
    });
    for (const watcher of this.#watchers.get(spec) ?? []) watcher.close();
    this.#watchers.set(spec, watchers);
  }

  close(): void {
    for (const watcher of [...this.#watchers.values()].flat()) watcher.close();
    for (const timer of this.#timers.values()) clearTimeout(timer);
    this.#watchers.clear();
  }

  #notify(spec: string): void {
    clearTimeout(this.#timers.get(spec));
    this.#timers.set(spec, setTimeout(() => this.#onChange(spec), SETTLE_MS).unref());
  }
}
