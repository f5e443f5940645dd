import { resolve } from "node:path";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { ItemChecker } from "./check-items.ts";
import { Conditions } from "./conditions.ts";
import { ModuleReader } from "./module-reader.ts";
import type { ReadOptions, ReadResult } from "./module-tree.ts";
import { Qualifiers } from "./qualifiers.ts";
import { SpecFiles } from "./spec-files.ts";

/** Reads a spec with everything that it includes and imports. */
export function readModule(spec: string | SourceFile, options: ReadOptions, diagnostics: Diagnostics): ReadResult {
  const files = new SpecFiles(options.sipIncludeDirs, diagnostics);
  const root = typeof spec === "string" ? files.load(resolve(spec)) : files.parse(spec);
  if (!root) return { inputs: files.inputs };
  const qualifiers = new Qualifiers(options, diagnostics);
  const conditions = new Conditions(qualifiers, diagnostics);
  const checker = new ItemChecker(conditions, diagnostics);
  const reading = { diagnostics, files, qualifiers, conditions, checker, modules: new Map(), chain: [] };
  const { tree } = new ModuleReader(root, reading);
  if (!diagnostics.hasErrors) qualifiers.reportUnusedOptions();
  diagnostics.sort();
  return { ...(tree && { tree }), inputs: files.inputs };
}
