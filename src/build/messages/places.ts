import { basename, dirname, resolve } from "node:path";
import { Diagnostics } from "../../diagnostics/collector.ts";
import { lineSpan, type SourceFile, type Span } from "../../diagnostics/source.ts";
import type { CppFile } from "../../emit/output.ts";
import { readSourceFile } from "../../syntax/decode.ts";
import { isHeader, isInside, type SpecLocation } from "../files/paths.ts";
import { ownIncludeDirs } from "../installation.ts";
import type { Place } from "./compiler-output.ts";

/** The word or character at a byte column of a line, or the line's text when there is no column. */
export function narrow(line: Span, column: number | undefined): Span {
  const text = line.file.text.slice(line.start, line.end);
  if (column === undefined) return { ...line, start: line.end - text.trimStart().length };
  const offset = Buffer.from(text).toString("utf8", 0, Math.max(0, column - 1)).length;
  const width = /^\w+/.exec(text.slice(offset))?.[0].length ?? 1;
  return { file: line.file, start: line.start + offset, end: line.start + offset + width };
}

/** Turns the places that tools name into places that the user wrote. */
export class PlaceMapper {
  readonly #location: SpecLocation;
  readonly #generatedDir: string;
  readonly #binaryDir: string;
  readonly #generated: ReadonlyMap<string, CppFile>;
  readonly #draft: SourceFile | undefined;
  readonly #files = new Map<string, SourceFile | undefined>();

  constructor(location: SpecLocation, generated: readonly CppFile[], generatedDir: string, binaryDir: string) {
    this.#location = location;
    this.#generatedDir = generatedDir;
    this.#binaryDir = binaryDir;
    this.#generated = new Map(generated.map((file) => [file.name, file]));
    const isDrafted = (origin: CppFile["origins"][number]): unknown => origin?.span.file.madeFrom;
    this.#draft = generated.map(({ origins }) => origins.find(isDrafted)).find(Boolean)?.span.file;
  }

  /** A line of a spec or of the user's own C++. */
  inUserText(place: Place): Span | undefined {
    const path = resolve(this.#binaryDir, place.path);
    if (dirname(path) === this.#generatedDir) {
      const origin = this.#generated.get(basename(path))?.origins[place.line - 1];
      return origin?.isVerbatim ? narrow(origin.span, place.column) : origin?.span;
    }
    const isOurs = [dirname(this.#generatedDir), ...ownIncludeDirs()].some((folder) => isInside(folder, path));
    return isOurs || this.#location.isSystemFile(path) ? undefined : this.inAnyFile(place);
  }

  /** The declaration of a spec that a line was generated for, unless the line is handwritten code. */
  declarationAt(place: Place): Span | undefined {
    const path = resolve(this.#binaryDir, place.path);
    const file = dirname(path) === this.#generatedDir ? this.#generated.get(basename(path)) : undefined;
    const origin = file?.origins[place.line - 1];
    return origin?.isVerbatim || isHeader(this.#location.spec) ? undefined : origin?.span;
  }

  /** The line of a draft that stands for a line of its header. */
  inDraft({ path, line }: Place): Span | undefined {
    return this.#draft?.madeFrom?.(resolve(this.#binaryDir, path), line);
  }

  inAnyFile(place: Place): Span | undefined {
    const path = resolve(this.#binaryDir, place.path);
    if (!this.#files.has(path)) this.#files.set(path, readSourceFile(path, new Diagnostics()));
    const file = this.#files.get(path);
    const line = file && lineSpan(file, place.line);
    return line && narrow(line, place.column);
  }
}
