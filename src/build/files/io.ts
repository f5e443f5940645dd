import { randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped, DISK_HINT, isSystemError } from "../failure.ts";

/** The result of a file operation, or undefined if the system refuses it. */
export function attempt<Result>(operation: () => Result): Result | undefined {
  try {
    return operation();
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}

export function readIfPresent(path: string): Buffer | undefined {
  return attempt(() => readFileSync(path));
}

export function statIfPresent(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

export function realPathOf(path: string): string {
  return attempt(() => realpathSync(path)) ?? path;
}

export function isFile(path: string): boolean {
  return statIfPresent(path)?.isFile() ?? false;
}

export function namesIn(folder: string): string[] {
  return attempt(() => readdirSync(folder).sort()) ?? [];
}

export function filesBelow(folder: string): string[] {
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .flatMap((entry) => (entry.isDirectory() ? filesBelow(join(folder, entry.name)) : join(folder, entry.name)))
    .sort();
}

/** Node's own recursive form reports a read-only disk as a missing folder. */
export function makeFolder(path: string): void {
  if (statIfPresent(path)?.isDirectory()) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another process may have been first.
    if (!statIfPresent(path)?.isDirectory()) throw error;
  }
}

/** Reads JSON that a tool wrote. CMake cuts a file short without a word when the disk is full. */
export function readToolJson<Value>(path: string): Value {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new BuildStopped(problems.fileSystemFailed(`${path} was cut short.`), DISK_HINT);
  }
}

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

/** Replaces a file in one step, so that no reader sees half of it and a loaded addon keeps its bytes. */
function replaceFile(path: string, bytes: Uint8Array): void {
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  try {
    writeFileSync(temporary, bytes);
    renameSync(temporary, path);
  } catch (error) {
    attempt(() => remove(temporary));
    if (error instanceof Error) error.message = error.message.replace(temporary, () => path);
    throw error;
  }
}

/** A file that is already right is left alone, which spares compilers and watchers. Says whether it wrote. */
export function writeIfChanged(path: string, content: string | Uint8Array): boolean {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  if (readIfPresent(path)?.equals(bytes)) return false;
  makeFolder(dirname(path));
  replaceFile(path, bytes);
  return true;
}

/**
 * For a binary that another tool is about to write in place, which would crash a program that has it loaded. Such a
 * program keeps the old file, and the path gets a copy.
 */
export function detachFromPrograms(path: string): void {
  const bytes = readIfPresent(path);
  if (bytes) attempt(() => replaceFile(path, bytes));
}
