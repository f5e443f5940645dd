// The compilation database that editors read. It is kept with each build, so that a hit can write it too.
import { join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostic } from "../../diagnostics/collector.ts";
import { diagnosticFor, isSystemError } from "../failure.ts";
import { readIfPresent, writeIfChanged } from "../files/io.ts";
import type { SpecLocation } from "../files/paths.ts";
import { type BuiltModule, type CompileCommand, withImports } from "../module.ts";

/** Stands for the project's folder in the cache. No path holds this character. */
const ROOT = "\0";

function withReplaced(commands: readonly CompileCommand[], from: string, to: string): CompileCommand[] {
  const replace = (text: string): string => text.replaceAll(from, () => to);
  return commands.map((each) => ({ file: replace(each.file), arguments: each.arguments.map(replace) }));
}

export function toPortableCommands(commands: readonly CompileCommand[], { root }: SpecLocation): CompileCommand[] {
  return withReplaced(commands, root, ROOT);
}

/** Other specs, and other tools, may have entries in the same file. */
function merge(path: string, entries: readonly CompileCommand[]): void {
  const existing: unknown = JSON.parse(readIfPresent(path)?.toString() ?? "[]");
  if (!Array.isArray(existing)) throw new SyntaxError("it is not a list");
  const files = new Set(entries.map(({ file }) => file));
  const merged = [...existing.filter((entry) => !files.has(entry?.file)), ...entries];
  merged.sort((a, b) => String(a?.file).localeCompare(String(b?.file)));
  writeIfChanged(path, `${JSON.stringify(merged, null, 2)}\n`);
}

export function writeCompileCommands(entry: BuiltModule): Diagnostic[] {
  const { compileCommands } = entry.settings;
  if (compileCommands === false) return [];
  const path = join(compileCommands === true ? entry.location.root : compileCommands, "compile_commands.json");
  const entries = withImports([entry]).flatMap(({ commands, location }) =>
    withReplaced(commands, ROOT, location.root).map((command) => ({ directory: location.folder, ...command })),
  );
  try {
    merge(path, entries);
    return [];
  } catch (error) {
    if (!isSystemError(error) && !(error instanceof SyntaxError)) throw error;
    return [diagnosticFor(entry.location.spec, problems.commandsNotWritten(path, error.message))];
  }
}
