import { dirname, join } from "node:path";
import type { Diagnostic } from "../../diagnostics/collector.ts";
import { digestOf, digestOfValues } from "../files/digest.ts";
import { attempt, namesIn, readIfPresent, remove, statIfPresent, writeIfChanged } from "../files/io.ts";
import type { FileState } from "../files/observer.ts";
import type { Binaries, Scripts } from "../module.ts";
import { markUsed } from "./items.ts";
import { readRecord, writeRecord } from "./record.ts";

/** How many states of a spec's headers and sources are remembered. It bounds the time that a miss takes. */
const ENTRIES_PER_REQUEST = 32;

/** One finished build and the conditions under which it may be used again. Its paths are portable. */
export interface Entry {
  /** For people who list the cache. */
  readonly spec: string;
  readonly inputs: readonly (readonly [path: string, state: FileState])[];
  readonly imports: readonly { readonly spec: string; readonly key: string }[];
  readonly sources: readonly string[];
  readonly warnings: readonly Diagnostic[];
  readonly addonName: string;
  /** The digests of the addon and of the shared libraries beside it, by name. */
  readonly nativeFiles: Readonly<Record<string, string>>;
  readonly scriptsDigest: string;
}

/**
 * The builds of one request: a spec with its options and toolchain. Which files a build reads is known only after it
 * has run, so a request has several entries, each with its own list.
 */
export class Entries {
  readonly #cache: string;
  readonly #folder: string;

  constructor(cache: string, requestKey: string) {
    this.#cache = cache;
    this.#folder = join(cache, "entries", requestKey);
  }

  /** Addons share a folder, in which an importer finds its imports. One with libraries has a folder to itself. */
  addonPath(entry: Entry): string {
    const item = this.#addonItem(entry);
    return Object.keys(entry.nativeFiles).length > 1 ? join(item, entry.addonName) : item;
  }

  *newestFirst(): Generator<Entry> {
    for (const path of this.#pathsNewestFirst()) {
      const entry = readRecord<Entry>(path);
      if (entry) yield entry;
    }
  }

  /** Gives an entry's scripts, provided that they and its binaries are intact. */
  open(entry: Entry): Scripts | undefined {
    for (const [name, digest] of Object.entries(entry.nativeFiles)) {
      const bytes = readIfPresent(join(dirname(this.addonPath(entry)), name));
      if (!bytes || digestOf(bytes) !== digest) return undefined;
    }
    markUsed(...this.itemsOf(entry));
    return readRecord<Scripts>(this.#scriptsPath(entry.scriptsDigest));
  }

  /** The items of the cache that a hit on this entry needs. */
  itemsOf(entry: Entry): string[] {
    return [this.#pathOf(entry), this.#addonItem(entry), this.#scriptsPath(entry.scriptsDigest)];
  }

  /** The entry is written last, so that it never names what is not there. */
  store(details: Omit<Entry, "addonName" | "nativeFiles" | "scriptsDigest">, files: Binaries, scripts: Scripts): Entry {
    const nativeFiles = Object.fromEntries(files.map(({ name, bytes }) => [name, digestOf(bytes)]));
    const entry: Entry = { ...details, addonName: files[0].name, nativeFiles, scriptsDigest: digestOfValues(scripts) };
    for (const { name, bytes } of files) writeIfChanged(join(dirname(this.addonPath(entry)), name), bytes);
    writeRecord(this.#scriptsPath(entry.scriptsDigest), scripts);
    writeRecord(this.#pathOf(entry), entry);
    markUsed(...this.itemsOf(entry));
    for (const path of this.#pathsNewestFirst().slice(ENTRIES_PER_REQUEST)) attempt(() => remove(path));
    return entry;
  }

  #pathOf({ inputs, imports }: Entry): string {
    const contents = inputs.map(([path, { digest }]) => [path, digest]);
    return join(this.#folder, digestOfValues(contents, imports));
  }

  #addonItem({ addonName }: Entry): string {
    return join(this.#cache, "addons", addonName);
  }

  #scriptsPath(digest: string): string {
    return join(this.#cache, "scripts", digest);
  }

  #pathsNewestFirst(): string[] {
    return namesIn(this.#folder)
      .filter((name) => !name.startsWith("."))
      .map((name) => join(this.#folder, name))
      .map((path) => ({ path, usedAt: statIfPresent(path)?.mtimeMs ?? 0 }))
      .sort((a, b) => b.usedAt - a.usedAt)
      .map(({ path }) => path);
  }
}
