import { statIfPresent } from "../build/files/io.ts";
import { InputWatcher } from "../plugin/input-watcher.ts";
import type { Report } from "./report.ts";

/** Files are stamped by a clock that lags `Date` by up to a tick. */
const CLOCK_LAG_MS = 20;

/** Runs a command again after each change, one run at a time, until the process is ended. */
export async function runOnChanges(run: () => Promise<Report>): Promise<never> {
  let wake = (): void => {};
  const watcher = new InputWatcher(() => wake());
  // The watchers do not keep a process alive, since under a bundler they must not.
  setInterval(() => {}, 2 ** 30);
  for (const known = new Set<string>(); ; ) {
    const startMs = Date.now() - CLOCK_LAG_MS;
    const changed = new Promise<void>((resolve) => {
      wake = resolve;
    });
    const { watch } = await run();
    if (watch) watcher.watch("command", watch);
    // A file that this run was the first to read had no watcher yet.
    const fresh = [...(watch?.files ?? [])].filter((path) => !known.has(path));
    for (const path of fresh) known.add(path);
    if (!fresh.some((path) => (statIfPresent(path)?.ctimeMs ?? 0) >= startMs)) await changed;
  }
}
