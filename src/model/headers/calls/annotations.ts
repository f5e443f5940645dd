// Gives each function its TiGL annotation, from a comment or from the options.
import { noSuchFunction, strayAnnotation } from "../../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../../diagnostics/collector.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";
import { fieldAnnotationIn, isFieldForm } from "../../../syntax/header/field-annotation.ts";
import { annotationsIn, type FunctionAnnotation, parseAnnotation } from "../../../syntax/header/tigl.ts";
import type { Exports } from "../exports.ts";
import { namesField } from "../fields/annotations.ts";
import type { FieldComment } from "../fields/comments.ts";
import type { HeaderOptions, OptionPlaces } from "../options.ts";
import type { CSource } from "../source.ts";
import { Subjects } from "./subjects.ts";

export const NO_ANNOTATION: FunctionAnnotation = { marks: [], notes: [], flags: new Set() };

/** By the function's name in C. */
export type Annotated = ReadonlyMap<string, FunctionAnnotation>;

export function readAnnotations(
  sources: readonly CSource[],
  exports: Exports,
  fieldComments: readonly FieldComment[],
  { annotations = {} }: HeaderOptions,
  placeOf: OptionPlaces,
  diagnostics: Diagnostics,
): Annotated {
  const found = new Map<string, FunctionAnnotation>();
  const ofFields = new Set(fieldComments.map(({ comment }) => comment));
  for (const source of sources) {
    const subjects = new Subjects(source, exports);
    for (const comment of source.activeComments.filter((each) => !ofFields.has(each))) {
      const written = annotationsIn(comment, diagnostics);
      const forField = written.length === 0 && fieldAnnotationIn(comment);
      if (forField && isFieldForm(forField.text)) diagnostics.add(strayAnnotation("field"), forField.span);
      for (const { span, annotation } of written) {
        const name = subjects.of(comment);
        if (name === undefined) diagnostics.add(strayAnnotation("function"), span);
        if (!name || !annotation) continue;
        // A function's source may repeat what its header says.
        if (found.has(name) && source !== sources[0]) continue;
        const earlier = found.get(name) ?? NO_ANNOTATION;
        found.set(name, {
          marks: [...earlier.marks, ...annotation.marks],
          notes: [...earlier.notes, ...annotation.notes],
          flags: new Set([...earlier.flags, ...annotation.flags]),
        });
      }
    }
  }
  const symbols = new Map(exports.functions.map(({ name, symbol }) => [name, symbol]));
  for (const [name, written] of Object.entries(annotations)) {
    if (namesField(name)) continue;
    const span = placeOf("annotations", name);
    const text = written.replace(/^\s*#\s*annotate\b|#\s*$/g, "");
    const annotation = parseAnnotation(text, () => span, diagnostics);
    const symbol = symbols.get(name);
    if (!symbol) diagnostics.add(noSuchFunction(name), span, () => didYouMean(name, symbols.keys()));
    else if (annotation) found.set(symbol, annotation);
  }
  return found;
}
