// The specs that `check` and `types` are given.
import { globSync, isDynamicPattern } from "tinyglobby";
import { diagnosticFor, withoutRepeats } from "../build/failure.ts";
import { isFile } from "../build/files/io.ts";
import { isHeader, specPathOf } from "../build/files/paths.ts";
import { WatchList } from "../build/watch-list.ts";
import * as problems from "../diagnostics/catalog/build.ts";
import { SPEC_ID } from "../plugin/ids.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";
import { type Resolution, resolveFile } from "./resolve.ts";

/** Not every shell expands a glob, and few know `**`. */
function expand(operand: string): string[] {
  if (isFile(operand) || !isDynamicPattern(operand)) return [operand];
  const ignore = operand.includes("node_modules") ? [] : ["**/node_modules"];
  return globSync(operand, { ignore })
    .filter((path) => SPEC_ID.test(path))
    .sort();
}

/** A glob also matches the files that are only parts of a module, through `%Include`. */
function isPartOfAnother(path: string, all: ReadonlyMap<string, Resolution>): boolean {
  if (isHeader(path) || all.get(path)?.resolved) return false;
  // Whatever is wrong with it then shows in the report on the file that reads it.
  return [...all].some(([other, { watch }]) => watch.files.has(path) && !all.get(path)?.watch.files.has(other));
}

/** Reads each spec, and gives one report on them all. What is valid SIP but cannot be bound is a warning. */
export async function resolveSpecs({ operands, options }: Job): Promise<[Report, Resolution[]]> {
  const matches = new Map(operands.map((operand) => [operand, expand(operand)]));
  const all = new Map<string, Resolution>();
  for (const path of new Set([...matches.values()].flat().map(specPathOf)))
    all.set(path, await resolveFile(path, options, { unsupported: "skip", judgesLanguage: true }));
  const resolutions = [...all].flatMap(([path, resolution]) => (isPartOfAnother(path, all) ? [] : resolution));

  const watch = new WatchList();
  for (const resolution of resolutions) for (const path of resolution.watch.files) watch.files.add(path);
  const diagnostics = withoutRepeats([
    ...[...matches].flatMap(([glob, paths]) => (paths.length > 0 ? [] : diagnosticFor(glob, problems.noSpecMatches()))),
    ...resolutions.flatMap((resolution) => resolution.diagnostics),
  ]);
  return [{ diagnostics, watch, logLevel: resolutions[0]?.logLevel ?? "info" }, resolutions];
}
