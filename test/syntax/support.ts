import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { expect, onTestFinished } from "vitest";
import { type Diagnostic, Diagnostics } from "../../src/diagnostics/collector.ts";
import { readModule } from "../../src/model/reading/index.ts";
import type { ReadOptions, ReadResult } from "../../src/model/reading/module-tree.ts";
import { parseSip } from "../../src/syntax/sip/index.ts";
import type { Item } from "../../src/syntax/tree.ts";

export function parse(text: string): { items: Item[]; diagnostics: Diagnostic[] } {
  const diagnostics = new Diagnostics();
  return { items: parseSip({ path: "test.sip", text }, diagnostics), diagnostics: diagnostics.all };
}

export function parseCleanly(text: string): Item[] {
  const { items, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  return items;
}

export interface Reading extends ReadResult {
  readonly folder: string;
  readonly diagnostics: Diagnostic[];
  /** Each as `file:line code`. */
  readonly problems: string[];
}

/** Writes the files to a new folder and reads its `main.sip`. Include folders are relative to that folder. */
export function read(files: string | Record<string, string | Uint8Array>, options: Partial<ReadOptions> = {}): Reading {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(typeof files === "string" ? { "main.sip": files } : files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return reread(folder, options);
}

export function reread(folder: string, options: Partial<ReadOptions> = {}): Reading {
  const diagnostics = new Diagnostics();
  const sipIncludeDirs = (options.sipIncludeDirs ?? []).map((name) => join(folder, name));
  const all = { tags: [], disabledFeatures: [], ...options, sipIncludeDirs };
  const result = readModule(join(folder, "main.sip"), all, diagnostics);
  const problems = diagnostics.all.map(({ file, line, code }) => `${relative(folder, file)}:${line} ${code}`);
  return { ...result, folder, diagnostics: diagnostics.all, problems };
}

export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "unplugin-sip-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function namesOf(items: readonly object[] | undefined): unknown[] {
  return (items ?? []).map((item) => ("name" in item ? item.name : undefined));
}

/** A tree without its places, for comparing files that differ only in layout. */
export function withoutPlaces(node: unknown): unknown {
  const places = ["span", "file", "textStart"];
  return JSON.parse(JSON.stringify(node, (key, value) => (places.includes(key) ? undefined : value)));
}

export interface Random {
  below(limit: number): number;
  pick<Value>(values: readonly Value[]): Value;
}

/** A linear congruential generator, so that a failure can be repeated. */
export function seeded(seed: number): Random {
  let state = seed;
  const below = (limit: number): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: <Value>(values: readonly Value[]) => values[below(values.length)] as Value };
}
