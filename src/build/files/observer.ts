import { digestOf } from "./digest.ts";
import { readIfPresent, statIfPresent } from "./io.ts";

/** Longer than the coarsest timestamps in use, within which a second write would leave no trace. */
const SETTLING_MS = 2000;

export interface FileState {
  /** Null when there is no such file. */
  readonly digest: string | null;
  readonly signature: string;
  /** The file was old enough for any later write to change its signature. */
  readonly isSettled: boolean;
}

const MISSING: FileState = { digest: null, signature: "", isSettled: true };

/** Reads a file's state, without reading its content if `previous` proves it unchanged. */
export function fileState(path: string, previous?: FileState): FileState {
  const stats = statIfPresent(path);
  if (!stats?.isFile()) return MISSING;
  const signature = `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
  if (previous?.isSettled && previous.signature === signature) return previous;
  const isSettled = Date.now() - stats.ctimeMs > SETTLING_MS;
  const content = readIfPresent(path);
  return content ? { digest: digestOf(content), signature, isSettled } : MISSING;
}

/** Remembers each file as a build first saw it, to tell afterwards whether any changed under the build. */
export class FileObserver {
  readonly #states = new Map<string, FileState>();
  readonly #suspects = new Set<string>();

  observe(path: string, previous?: FileState): FileState {
    let state = this.#states.get(path);
    if (!state) {
      state = fileState(path, previous);
      this.#states.set(path, state);
    }
    return state;
  }

  /** Observes a file that a tool has read already, at some time after `startMs` by the file system's clock. */
  observeAfterUse(path: string, startMs: number): void {
    if (this.#states.has(path)) return;
    this.observe(path);
    if ((statIfPresent(path)?.ctimeMs ?? startMs) >= startMs) this.suspect(path);
  }

  suspect(path: string): void {
    this.#suspects.add(path);
  }

  changedFiles(): string[] {
    for (const [path, before] of this.#states) {
      const now = fileState(path, before);
      if (now.signature !== before.signature || now.digest !== before.digest) this.suspect(path);
    }
    return [...this.#suspects];
  }
}
