import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { positionAt, type Span, writtenSpan } from "../../diagnostics/source.ts";
import { type CompilerMessage, type Place, parseCompilerOutput } from "./compiler-output.ts";
import { adviceOn } from "./disagreements.ts";
import type { PlaceMapper } from "./places.ts";

const MAX_NOTES = 4;

function describeSpan(span: Span): string {
  const { file, start } = writtenSpan(span);
  const { line, column } = positionAt(file, start);
  return `${file.path}:${line}:${column}`;
}

function causesOf({ requiredFrom, notes }: CompilerMessage): Place[] {
  return [...requiredFrom, ...notes.map((note) => note.place)];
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

/** The declaration whose generated code has led to an error that is not in the user's own C++. */
function disagreementIn(message: CompilerMessage, mapper: PlaceMapper): Span | undefined {
  if (mapper.inUserText(message.place)) return mapper.declarationAt(message.place);
  return causesOf(message)
    .map((each) => mapper.declarationAt(each))
    .find(Boolean);
}

/** A draft can leave out the declaration that has led to an error in the header's own code. */
function draftedCause(message: CompilerMessage, mapper: PlaceMapper): Span | undefined {
  const places = [message.place, ...causesOf(message)];
  const generated = places.map((each) => mapper.inUserText(each)).find((each) => each?.file.originOf);
  // For a member that the compiler has written itself, GCC names only the class.
  return generated ?? message.requiredFrom.map((each) => mapper.inDraft(each)).findLast(Boolean);
}

/** Reports a compiler's messages at the nearest line that the user wrote. */
export function reportCompilerMessages(
  output: string,
  mapper: PlaceMapper,
  fallback: Span,
  diagnostics: Diagnostics,
): void {
  const explained = new Set<string>();
  for (const message of parseCompilerOutput(output)) {
    const { place, text, isError, includedFrom } = message;
    const own = mapper.inUserText(place);
    const drafted = isError && draftedCause(message, mapper);
    const span = drafted || (own ?? firstUserSpan([...causesOf(message), ...includedFrom], mapper));
    const hint = hintFor(message, own !== undefined, mapper);
    const declaration = isError ? disagreementIn(message, mapper) : undefined;
    const advice = declaration && adviceOn(text);
    // What else the compiler says of that declaration, or of no line at all, follows from the first error.
    if (declaration ? explained.has(describeSpan(declaration)) : !span && explained.size > 0) continue;
    if (advice) {
      explained.add(describeSpan(declaration));
      diagnostics.add(problems.compilerError(text), declaration, [advice, hint ?? []].flat().join("\n      "));
    } else if (isError) diagnostics.add(problems.compilerError(text), span ?? fallback, hint);
    else if (own && !own.file.originOf) diagnostics.add(problems.compilerWarning(text), own, hint);
  }
}
