import { join, sep } from "node:path";
import { markUsed } from "../cache/items.ts";
import { readRecord, writeRecord } from "../cache/record.ts";
import { binaryDirOf, type CMakeCommands } from "../cmake/commands.ts";
import { attempt, namesIn, remove, statIfPresent } from "../files/io.ts";
import type { FileObserver, FileState } from "../files/observer.ts";
import { readUnits, shadowsOf, type Unit } from "./units.ts";

/** What the last build left behind. */
export interface TreeState {
  readonly generation: number;
  readonly commands: CMakeCommands;
  readonly sources: readonly string[];
  readonly cmakeInputs: readonly string[];
  /** Each input as it was when the objects were made. */
  readonly files: Readonly<Record<string, FileState>>;
  readonly objects: Readonly<Record<string, string>>;
}

function objectSignature(path: string): string {
  const stats = statIfPresent(path);
  return `${stats?.size}:${stats?.mtimeMs}`;
}

/**
 * A CMake project that is kept between builds of one spec, so that an edit compiles only what it touches.
 * Its state is taken away on opening and put back by `save`: a build that dies leaves none, and the next starts afresh.
 */
export class BuildTree {
  readonly previous: TreeState | undefined;
  readonly project: string;
  readonly binaryDir: string;
  readonly #statePath: string;
  readonly #generation: number;
  readonly #observer: FileObserver;
  readonly #includeDirs: readonly string[];

  constructor(folder: string, observer: FileObserver, includeDirs: readonly string[]) {
    this.#statePath = join(folder, "state");
    this.#observer = observer;
    this.#includeDirs = includeDirs;
    this.previous = readRecord<TreeState>(this.#statePath);
    remove(this.#statePath);
    markUsed(folder);
    // A new folder, since the compilers of a killed build may still be writing to the last one.
    const names = namesIn(folder);
    this.#generation = this.previous?.generation ?? Math.max(0, ...names.map(Number).filter(Number.isInteger)) + 1;
    for (const name of names) if (name !== String(this.#generation)) attempt(() => remove(join(folder, name)));
    this.project = join(folder, String(this.#generation));
    this.binaryDir = binaryDirOf(this.project);
    for (const [path, state] of Object.entries(this.previous?.files ?? {})) observer.observe(path, state);
  }

  isOutside(path: string): boolean {
    return !path.startsWith(this.project + sep);
  }

  hasChanged(path: string): boolean {
    return this.isOutside(path) && this.#observer.observe(path).digest !== this.previous?.files[path]?.digest;
  }

  /** Ninja and Make go by timestamps, and so miss a file that was replaced by an older one. */
  removeStaleObjects(): void {
    for (const unit of readUnits(this.binaryDir)) {
      const isDamaged = objectSignature(unit.object) !== this.previous?.objects[unit.object];
      if (isDamaged || this.inputsOf(unit).some((path) => this.hasChanged(path))) remove(unit.object);
    }
  }

  inputsOf(unit: Unit): string[] {
    return [...unit.reads, ...shadowsOf(unit, this.#includeDirs)].filter((path) => this.isOutside(path));
  }

  save(
    state: Pick<TreeState, "commands" | "sources" | "cmakeInputs">,
    units: readonly Unit[],
    inputs: Iterable<string>,
  ): void {
    const paths = new Set([...inputs, ...units.flatMap((unit) => this.inputsOf(unit))]);
    const states = [...paths]
      .filter((path) => this.isOutside(path))
      .map((path) => [path, this.#observer.observe(path)] as const);
    // Nobody knows which version of these the compiler saw, so they must count as changed next time.
    const unreliable = new Set(this.#observer.changedFiles());
    writeRecord(this.#statePath, {
      ...state,
      generation: this.#generation,
      files: Object.fromEntries(states.filter(([path]) => !unreliable.has(path))),
      objects: Object.fromEntries(units.map(({ object }) => [object, objectSignature(object)])),
    } satisfies TreeState);
  }
}
