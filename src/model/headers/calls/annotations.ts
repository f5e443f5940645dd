// Gives each function its TiGL annotation, from a comment or from the options.
import { noSuchFunction, strayAnnotation } from "../../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../../diagnostics/collector.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";
import type { Comment } from "../../../syntax/header/comments.ts";
import { annotationsIn, type FunctionAnnotation, parseAnnotation } from "../../../syntax/header/tigl.ts";
import type { Exports } from "../exports.ts";
import type { HeaderOptions, OptionPlaces } from "../options.ts";
import type { CSource } from "../source.ts";

export const NO_ANNOTATION: FunctionAnnotation = { marks: [], flags: new Set() };

/** The function that a comment stands before. Null if `#if` removed it, and undefined if there is none. */
function functionAfter(comment: Comment, source: CSource, exports: Exports): string | null | undefined {
  const declared = exports.functions.find(
    ({ span }) => span.file === comment.file && span.start > comment.start && span.end <= comment.end,
  );
  if (declared) return declared.symbol;
  const text = source.ownFiles.get(comment.file.path)?.text;
  const ending = /[;{]/g;
  ending.lastIndex = comment.end;
  const end = (text && ending.exec(text.code)?.index) ?? comment.end;
  const code = text?.codeBetween(comment.end, end) ?? "";
  const isFunction = (name: string): boolean => source.unit.values.get(name)?.kind === "function";
  // A macro may have made the name, and then the line has to tell.
  const isHere = ({ kind, origin }: { kind: string; origin: Parameters<CSource["spanOf"]>[0] }): boolean => {
    const span = kind === "function" && origin.path === comment.file.path ? source.spanOf(origin) : undefined;
    return span !== undefined && span.end > comment.end && span.start < end;
  };
  const name =
    code.match(/[\w$]+(?=[\s)]*(?:\w+\s*)?\()/g)?.find(isFunction) ??
    [...source.unit.values.values()].find(isHere)?.name;
  return name ?? (/^\s*#\s*if/m.test(text?.code.slice(comment.end, end) ?? "") ? null : undefined);
}

/** By the function's name in C. */
export function readAnnotations(
  sources: readonly CSource[],
  exports: Exports,
  { annotations = {} }: HeaderOptions,
  placeOf: OptionPlaces,
  diagnostics: Diagnostics,
): Map<string, FunctionAnnotation> {
  const found = new Map<string, FunctionAnnotation>();
  for (const source of sources) {
    for (const comment of source.activeComments) {
      for (const { span, annotation } of annotationsIn(comment, diagnostics)) {
        const name = functionAfter(comment, source, exports);
        if (name === undefined) diagnostics.add(strayAnnotation(), span);
        if (!name || !annotation) continue;
        // A function's source may repeat what its header says.
        if (found.has(name) && source !== sources[0]) continue;
        const earlier = found.get(name) ?? NO_ANNOTATION;
        found.set(name, {
          marks: [...earlier.marks, ...annotation.marks],
          flags: new Set([...earlier.flags, ...annotation.flags]),
        });
      }
    }
  }
  const symbols = new Map(exports.functions.map(({ name, symbol }) => [name, symbol]));
  for (const [name, written] of Object.entries(annotations)) {
    const span = placeOf("annotations", name);
    const text = written.replace(/^\s*#\s*annotate\b|#\s*$/g, "");
    const annotation = parseAnnotation(text, () => span, diagnostics);
    const symbol = symbols.get(name);
    if (!symbol) diagnostics.add(noSuchFunction(name), span, () => didYouMean(name, symbols.keys()));
    else if (annotation) found.set(symbol, annotation);
  }
  return found;
}
