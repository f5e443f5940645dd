// Reads a C file through the real preprocessor.

import { notC } from "../../diagnostics/catalog/headers.ts";
import { overLimit } from "../../diagnostics/catalog/syntax.ts";
import { Diagnostics } from "../../diagnostics/collector.ts";
import { LimitReached, reportLimit } from "../../diagnostics/limit-reached.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { lineSpan, positionAt, type SourceFile, startOf } from "../../diagnostics/source.ts";
import { CSource, type OwnFile } from "../../model/headers/source.ts";
import { readSourceFile } from "../../syntax/decode.ts";
import { CommentedFile } from "../../syntax/header/comments.ts";
import type { Macro, Origin } from "../../syntax/header/declarations.ts";
import { excessIn } from "../../syntax/header/excess.ts";
import { LineMarkers } from "../../syntax/header/line-markers.ts";
import {
  callRequest,
  expansionMeter,
  expansionRequest,
  expansionsIn,
  lastExpanded,
  readExpansions,
} from "../../syntax/header/macros.ts";
import { CReader } from "../../syntax/header/reader.ts";
import { MAX_MACRO_MEBIBYTES, MEBIBYTE } from "../../syntax/limits.ts";
import { parseCompilerOutput } from "../messages/compiler-output.ts";
import { essenceOf } from "../messages/tool-output.ts";
import { ownPathsOf } from "./own-files.ts";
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
      ? "Add its folder to `includeDirs`, or its package to `pkgConfig`."
      : /\b(class|namespace|template)\b/.test(text)
        ? 'If it is C++, set the option `language` to "c++".'
        : undefined;
    diagnostics.add(notC(text), line && start !== undefined ? { ...line, start, end: start + 1 } : startOf(file), hint);
  }
  if (errors.length === 0) diagnostics.add(notC(essenceOf(output)), startOf(file));
}

/** Reads one file, and knows where to put the blame when that takes too much. */
class SourceReader {
  files: readonly string[] = [];
  readonly #file: SourceFile;
  readonly #preprocessor: Preprocessor;
  readonly #diagnostics: Diagnostics;

  constructor(file: SourceFile, preprocessor: Preprocessor, diagnostics: Diagnostics) {
    this.#file = file;
    this.#preprocessor = preprocessor;
    this.#diagnostics = diagnostics;
  }

  async read(): Promise<CSource | undefined> {
    const reader = await this.#readDeclarations();
    if (!reader) return undefined;
    const paths = ownPathsOf(this.#file, reader);
    const { macros } = reader.unit;
    const names = [...macros.values()].flatMap(({ name, origin, hasParameters }) =>
      !hasParameters && paths.has(origin.path) ? name : [],
    );
    // This run keeps comments, to show which of them `#if` leaves. It may fail on a macro that is no expression.
    const commented = await this.#expand(["-E", "-C"], names.map(expansionRequest).join(""), macros);
    const expansions = readExpansions(commented);
    // A macro that opens a call and does not close it swallows the requests after it, up to the end of their file.
    const swallowed = names.filter((name) => !expansions.has(name)).map(expansionRequest);
    if (swallowed.length > 0) {
      const output = await this.#expand(["-E"], this.#preprocessor.includeEach(swallowed), macros);
      for (const [name, tokens] of readExpansions(output)) expansions.set(name, tokens);
    }
    const calls = [...macros.values()].flatMap(({ name, origin, parameters }) =>
      parameters && paths.has(origin.path) ? callRequest(name, parameters) : [],
    );
    for (const [key, tokens] of readExpansions(await this.#expandCalls(calls, macros))) expansions.set(key, tokens);
    const commentLines = new LineMarkers(commented, this.#preprocessor.normalize).commentLines();
    const ownFiles = [...paths].flatMap((path): [string, OwnFile][] => {
      const text = path === this.#file.path ? this.#file : readSourceFile(path, this.#diagnostics);
      return text ? [[path, { text: new CommentedFile(text), activeLines: commentLines.get(path) ?? new Set() }]] : [];
    });
    return new CSource(this.#file, reader, new Map(ownFiles), expansions);
  }

  async #readDeclarations(): Promise<CReader | undefined> {
    const preprocessor = this.#preprocessor;
    const first = await preprocessor.run(this.#file, ["-E", "-dD"]);
    const markers = new LineMarkers(first.stdout, preprocessor.normalize);
    this.files = [...markers.includers.keys()].filter((path) => !preprocessor.isOwnFile(path));
    if ("problem" in first) throw this.#limitAt(first.problem, markers.lastOriginIn(this.#file.path));
    const excess = excessIn(first.stdout);
    if (excess) {
      const { line } = positionAt({ path: "", text: first.stdout }, excess.offset);
      throw this.#limitAt(excess.problem, markers.originAt(line));
    }
    // The parser is lenient, and would take some mistakes for declarations. The compiler's word is needed first.
    const verdict = first.succeeded
      ? await preprocessor.run(this.#file, ["-fsyntax-only", `-fmax-errors=${MAX_ERRORS}`])
      : first;
    if ("problem" in verdict) throw this.#limitAt(verdict.problem);
    if (verdict.succeeded) return new CReader(first.stdout, markers);
    const messages = verdict.output.slice(verdict.stdout.trimStart().length);
    reportErrors(
      verdict.signal ? `the compiler was ended by ${verdict.signal}.` : messages,
      this.#file,
      preprocessor,
      this.#diagnostics,
    );
    return undefined;
  }

  async #expand(flags: readonly string[], requests: string, macros: ReadonlyMap<string, Macro>): Promise<string> {
    const lengthAfter = expansionMeter();
    const tooLong = overLimit("The expansion of the macro", MAX_MACRO_MEBIBYTES, "MiB");
    const result = await this.#preprocessor.run(this.#file, flags, requests, (text) =>
      lengthAfter(text) > MAX_MACRO_MEBIBYTES * MEBIBYTE ? tooLong : undefined,
    );
    const blame = (problem: Problem, output: string): LimitReached => {
      const macro = macros.get(lastExpanded(output) ?? "");
      const hint = macro && `If JavaScript does not need ${macro.name}, #undef it at the end of the header.`;
      return this.#limitAt(problem, macro?.origin, hint);
    };
    if ("problem" in result) throw blame(result.problem, result.stdout);
    const expansions = expansionsIn(result.stdout);
    // A macro need not close its brackets, and no compiler is given these.
    const excess = excessIn(expansions, Number.POSITIVE_INFINITY);
    if (excess) throw blame(excess.problem, expansions.slice(0, excess.offset));
    return result.stdout;
  }

  /** Past a limit these macros are only left out, since nothing may ever give them such arguments. */
  async #expandCalls(requests: readonly string[], macros: ReadonlyMap<string, Macro>): Promise<string> {
    if (requests.length === 0) return "";
    // A pragma may make any use of its macro an error. As an unknown name, it has the macro left out.
    const text = `#define _Pragma(text) sip_pragma\n${requests.join("")}`;
    return this.#expand(["-E"], text, macros).catch((thrown: unknown) => {
      if (thrown instanceof LimitReached) return "";
      throw thrown;
    });
  }

  #limitAt(problem: Problem, origin?: Origin, hint?: string): LimitReached {
    const file =
      origin && origin.path !== this.#file.path ? readSourceFile(origin.path, new Diagnostics()) : this.#file;
    return new LimitReached(problem, (origin && file && lineSpan(file, origin.line)) ?? startOf(this.#file), hint);
  }
}

export async function readSource(
  file: SourceFile,
  preprocessor: Preprocessor,
  diagnostics: Diagnostics,
): Promise<Reading> {
  const reader = new SourceReader(file, preprocessor, diagnostics);
  const source = await reader.read().catch((thrown: unknown) => reportLimit(thrown, diagnostics));
  return { source, files: reader.files };
}
