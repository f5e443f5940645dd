import { misplacedAnnotation, repeated, unknownAnnotation, wrongValue } from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Annotation } from "../../syntax/tree.ts";
import { ANNOTATIONS, CONTEXTS, type Context } from "./annotation-table.ts";
import { anyOf } from "./check-directives.ts";

/** Returns the annotations that are known, well placed and well valued: the same array if all are. */
export function checkAnnotations(
  annotations: readonly Annotation[],
  context: Context,
  diagnostics: Diagnostics,
): readonly Annotation[] {
  if (annotations.length === 0) return annotations;
  const kept: Annotation[] = [];
  for (const annotation of annotations) {
    if (!isValid(annotation, context, diagnostics)) continue;
    const earlier = kept.find(({ name }) => name === annotation.name);
    if (!earlier) kept.push(annotation);
    else if (earlier.value !== annotation.value) diagnostics.add(repeated(`/${annotation.name}/`), annotation.span);
  }
  return kept.length === annotations.length ? annotations : kept;
}

function isValid({ name, value, span }: Annotation, context: Context, diagnostics: Diagnostics): boolean {
  const rule = ANNOTATIONS.get(name);
  if (!rule?.contexts.includes(context)) {
    const fitting = [...ANNOTATIONS].filter(([, { contexts }]) => contexts.includes(context)).map(([known]) => known);
    const nearest = didYouMean(name, fitting);
    if (!rule) diagnostics.add(unknownAnnotation(name), span, nearest ?? didYouMean(name, ANNOTATIONS.keys()));
    else {
      const home = `It belongs on ${anyOf(rule.contexts.map((each) => CONTEXTS[each]))}.`;
      diagnostics.add(misplacedAnnotation(name, CONTEXTS[context]), span, nearest ? `${home} ${nearest}` : home);
    }
    return false;
  }
  if (rule.value.accepts(value)) return true;
  diagnostics.add(
    wrongValue(`/${name}/`, rule.value.description),
    span,
    didYouMean(value ?? "", rule.value.choices ?? []),
  );
  return false;
}
