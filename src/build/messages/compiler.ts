import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { positionAt, type Span, writtenSpan } from "../../diagnostics/source.ts";
import { type CompilerMessage, type Place, parseCompilerOutput } from "./compiler-output.ts";
import type { PlaceMapper } from "./places.ts";

const MAX_NOTES = 4;

function describeSpan(span: Span): string {
  const { file, start } = writtenSpan(span);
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
    const causes = [...requiredFrom, ...notes.map((note) => note.place)];
    // A draft can leave out the declaration that has led to an error in the header's own code.
    const drafted =
      isError && [place, ...causes].map((each) => mapper.inUserText(each)).find((each) => each?.file.originOf);
    const span = drafted || (own ?? firstUserSpan([...causes, ...includedFrom], mapper));
    const hint = hintFor(message, own !== undefined, mapper);
    if (isError) diagnostics.add(problems.compilerError(text), span ?? fallback, hint);
    else if (own && !own.file.originOf) diagnostics.add(problems.compilerWarning(text), own, hint);
  }
}
