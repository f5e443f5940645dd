import { utimesSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../diagnostics/collector.ts";
import { digestOf, digestOfValues } from "../files/digest.ts";
import { attempt, namesIn, readIfPresent, remove, statIfPresent, writeIfChanged } from "../files/io.ts";
import type { FileState } from "../files/observer.ts";
import type { Template } from "../output/template.ts";
import { readRecord, writeRecord } from "./record.ts";

/** How many states of a spec's headers and sources are remembered. It bounds the time that a miss takes. */
const ENTRIES_PER_REQUEST = 32;

/** One finished build and the conditions under which it may be used again. Its paths are portable. */
export interface Entry {
  readonly inputs: readonly (readonly [path: string, state: FileState])[];
  readonly imports: readonly { readonly spec: string; readonly key: string }[];
  readonly sources: readonly string[];
  readonly warnings: readonly Diagnostic[];
  readonly addonName: string;
  readonly addonDigest: string;
  readonly scriptsDigest: string;
}

export interface Scripts {
  readonly glue: Template;
  readonly types: Template;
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

  /** All addons share a folder, in which an importer finds the addons that it links against. */
  addonPath(name: string): string {
    return join(this.#cache, "addons", name);
  }

  *newestFirst(): Generator<Entry> {
    for (const path of this.#pathsNewestFirst()) {
      const entry = readRecord<Entry>(path);
      if (entry) yield entry;
    }
  }

  /** Gives an entry's scripts, provided that they and its addon are intact. */
  open(entry: Entry): Scripts | undefined {
    const addon = readIfPresent(this.addonPath(entry.addonName));
    if (!addon || digestOf(addon) !== entry.addonDigest) return undefined;
    attempt(() => utimesSync(this.#pathOf(entry), new Date(), new Date()));
    return readRecord<Scripts>(this.#scriptsPath(entry.scriptsDigest));
  }

  /** The entry is written last, so that it never names what is not there. */
  store(details: Omit<Entry, "addonDigest" | "scriptsDigest">, addon: Uint8Array, scripts: Scripts): Entry {
    const entry: Entry = { ...details, addonDigest: digestOf(addon), scriptsDigest: digestOfValues(scripts) };
    writeIfChanged(this.addonPath(entry.addonName), addon);
    writeRecord(this.#scriptsPath(entry.scriptsDigest), scripts);
    writeRecord(this.#pathOf(entry), entry);
    for (const path of this.#pathsNewestFirst().slice(ENTRIES_PER_REQUEST)) attempt(() => remove(path));
    return entry;
  }

  #pathOf({ inputs, imports }: Entry): string {
    const contents = inputs.map(([path, { digest }]) => [path, digest]);
    return join(this.#folder, digestOfValues(contents, imports));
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
