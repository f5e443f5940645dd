// Reads a C file through the real preprocessor.
import { notC } from "../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { lineSpan, type SourceFile, startOf } from "../../diagnostics/source.ts";
import { CSource, type OwnFile } from "../../model/headers/source.ts";
import { readSourceFile } from "../../syntax/decode.ts";
import { CommentedFile } from "../../syntax/header/comments.ts";
import { LineMarkers } from "../../syntax/header/line-markers.ts";
import { expansionRequests, readExpansions } from "../../syntax/header/macros.ts";
import { CReader } from "../../syntax/header/reader.ts";
import { parseCompilerOutput } from "../messages/compiler-output.ts";
import { essenceOf } from "../messages/tool-output.ts";
import type { Preprocessor } from "./preprocessor.ts";

const MAX_ERRORS = 20;

export interface Reading {
  /** Absent after errors. */
  readonly source?: CSource;
  /** Every file that the preprocessor read. */
  readonly files: readonly string[];
}

function reportErrors(output: string, file: SourceFile, preprocessor: Preprocessor, diagnostics: Diagnostics): void {
  const errors = parseCompilerOutput(output).filter(({ isError }) => isError);
  for (const { place, text } of errors.slice(0, MAX_ERRORS)) {
    const path = preprocessor.normalize(place.path);
    const blamed = path === file.path || preprocessor.isOwnFile(path) ? file : readSourceFile(path, diagnostics);
    const line = blamed?.path === path ? lineSpan(blamed, place.line) : undefined;
    const start = line && Math.min(line.end, line.start + (place.column ?? 1) - 1);
    const hint = /No such file|not found/.test(text)
      ? "Add its folder to `includeDirs`, or its package to `pkgConfig`. A C++ header needs a spec."
      : /\b(class|namespace|template)\b/.test(text)
        ? "A C++ header needs a spec."
        : undefined;
    diagnostics.add(notC(text), line && start !== undefined ? { ...line, start, end: start + 1 } : startOf(file), hint);
  }
  if (errors.length === 0) diagnostics.add(notC(essenceOf(output)), startOf(file));
}

/** A header that declares nothing itself stands for those that it includes. */
function ownPathsOf(file: SourceFile, { unit, markers }: CReader): string[] {
  const declarations = [
    ...unit.values.values(),
    ...unit.typedefs.values(),
    ...unit.records,
    ...unit.enums,
    ...unit.unread,
  ];
  const isWrapper =
    !declarations.some(({ origin }) => origin.path === file.path) &&
    !/@(function|variable|struct|enum|flags)\s/.test(file.text);
  const named = [...file.text.matchAll(/^[ \t]*#[ \t]*include[ \t]*[<"](?:\.\.?\/)*([^>"\n]+)/gm)].map(
    ([, name]) => `/${name}`,
  );
  const isNamed = (path: string, includer: string): boolean =>
    includer === file.path || named.some((name) => path.endsWith(name) && !path.endsWith(`/bits${name}`));
  const isStandard = (path: string): boolean =>
    /\/(std(int|def|bool|arg|io|lib)|inttypes|limits|float|string|math)\.h$/.test(path);
  const included = [...markers.includers].filter(([path, includer]) => isNamed(path, includer) && !isStandard(path));
  return [file.path, ...(isWrapper ? included.map(([path]) => path) : [])];
}

/** A macro that opens a call and does not close it swallows the requests after it. */
async function expandRemaining(
  names: readonly string[],
  expansions: ReturnType<typeof readExpansions>,
  file: SourceFile,
  preprocessor: Preprocessor,
): Promise<void> {
  const remaining = names.filter((name) => !expansions.has(name));
  if (remaining.length === 0) return;
  const { stdout } = await preprocessor.run(file, ["-E"], expansionRequests(remaining));
  for (const [name, tokens] of readExpansions(stdout)) expansions.set(name, tokens);
  await expandRemaining(remaining.slice(1), expansions, file, preprocessor);
}

export async function readSource(
  file: SourceFile,
  preprocessor: Preprocessor,
  diagnostics: Diagnostics,
): Promise<Reading> {
  const first = await preprocessor.run(file, ["-E", "-dD"]);
  const markers = new LineMarkers(first.stdout, preprocessor.normalize);
  const files = [...markers.includers.keys()].filter((path) => !preprocessor.isOwnFile(path));
  // The parser is lenient, and would take some mistakes for declarations. The compiler's word is needed first.
  const verdict = first.succeeded ? await preprocessor.run(file, ["-fsyntax-only"]) : first;
  if (!verdict.succeeded) {
    reportErrors(verdict.output.slice(verdict.stdout.trimStart().length), file, preprocessor, diagnostics);
    return { files };
  }
  const reader = new CReader(first.stdout, markers);
  const paths = ownPathsOf(file, reader);
  const macros = [...reader.unit.macros.values()].filter(
    ({ origin, hasParameters }) => !hasParameters && paths.includes(origin.path),
  );
  const names = macros.map(({ name }) => name);
  // This run keeps comments, to show which of them `#if` leaves. It may fail on a macro that is no expression.
  const { stdout: commented } = await preprocessor.run(file, ["-E", "-C"], expansionRequests(names));
  const expansions = readExpansions(commented);
  await expandRemaining(names, expansions, file, preprocessor);
  const kept = new LineMarkers(commented, preprocessor.normalize);
  const ownFiles = paths.flatMap((path): [string, OwnFile][] => {
    const text = path === file.path ? file : readSourceFile(path, diagnostics);
    return text ? [[path, { text: new CommentedFile(text), activeLines: kept.commentLinesOf(path) }]] : [];
  });
  return { source: new CSource(file, reader, new Map(ownFiles), expansions), files };
}
