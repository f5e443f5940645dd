import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PluginContext } from "rollup";
import type { Outcome } from "../build/build-spec.ts";
import { attempt, isFile, remove } from "../build/files/io.ts";
import { InputWatcher } from "./input-watcher.ts";

export type WatchContext = Pick<PluginContext, "addWatchFile"> & { readonly meta: { readonly watchMode: boolean } };

/** Hands a build's inputs to a bundler's watcher. For those that it cannot follow, a file that it does follow is changed. */
export class BundlerWatch {
  readonly #watcher = new InputWatcher(() => attempt(() => this.#writeSignal()));
  #signalFolder: string | undefined;
  /** Not a flag, since a plugin may go on to serve another watcher. */
  #timesClosed = 0;

  async add(context: WatchContext, spec: string, build: Promise<Outcome>): Promise<Outcome> {
    const timesClosed = this.#timesClosed;
    const outcome = await build;
    if (this.#timesClosed !== timesClosed) return outcome;
    const { files, sourceFolders } = outcome.watch;
    const missing = new Set([...files].filter((path) => !isFile(path)));
    for (const path of files) if (!missing.has(path)) context.addWatchFile(path);
    if (context.meta.watchMode) {
      context.addWatchFile(this.#signalFolder ? join(this.#signalFolder, "signal") : this.#writeSignal());
      this.#watcher.watch(spec, { files: missing, sourceFolders });
    }
    return outcome;
  }

  close(): void {
    this.#timesClosed++;
    this.#watcher.close();
    if (this.#signalFolder) remove(this.#signalFolder);
    this.#signalFolder = undefined;
  }

  #writeSignal(): string {
    this.#signalFolder ??= mkdtempSync(join(tmpdir(), "unplugin-sip-"));
    const path = join(this.#signalFolder, "signal");
    writeFileSync(path, String(Date.now()));
    return path;
  }
}
