import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { positionAt, type Span } from "../../diagnostics/source.ts";
import { type CompilerMessage, type Place, parseCompilerOutput } from "./compiler-output.ts";
import type { PlaceMapper } from "./places.ts";

const MAX_NOTES = 4;

function describeSpan({ file, start }: Span): string {
  const { line, column } = positionAt(file, start);
  return `${file.path}:${line}:${column}`;
}

function firstUserSpan(places: readonly Place[], mapper: PlaceMapper): Span | undefined {
  for (const place of places) {
    const span = mapper.inUserText(place);
    if (span) return span;
  }
  return undefined;
}

function hintFor({ place, notes }: CompilerMessage, isAtOwnPlace: boolean, mapper: PlaceMapper): string | undefined {
  const lines = notes.flatMap((note) => {
    const span = mapper.inUserText(note.place);
    return span ? [`${describeSpan(span)}: ${note.text}`] : [];
  });
  if (!isAtOwnPlace) lines.unshift(`The compiler reported this in ${place.path}:${place.line}.`);
  return [...new Set(lines)].slice(0, MAX_NOTES).join("\n      ") || undefined;
}

/** Reports a compiler's messages at the nearest line that the user wrote. */
export function reportCompilerMessages(
  output: string,
  mapper: PlaceMapper,
  fallback: Span,
  diagnostics: Diagnostics,
): void {
  for (const message of parseCompilerOutput(output)) {
    const { place, text, isError, requiredFrom, notes, includedFrom } = message;
    const own = mapper.inUserText(place);
    const span = own ?? firstUserSpan([...requiredFrom, ...notes.map((note) => note.place), ...includedFrom], mapper);
    const hint = hintFor(message, own !== undefined, mapper);
    if (isError) diagnostics.add(problems.compilerError(text), span ?? fallback, hint);
    else if (own) diagnostics.add(problems.compilerWarning(text), own, hint);
  }
}
