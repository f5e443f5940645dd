// Nodes of the syntax tree that a spec would have for the same declarations.
import type { Span } from "../../diagnostics/source.ts";
import type { Annotation, VariableNode } from "../../syntax/tree.ts";

/** `true` is a bare annotation, and `false` none. */
export function annotationsAt(span: Span, values: Readonly<Record<string, string | boolean>>): Annotation[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === false ? [] : { span, name, ...(value !== true && { value }) },
  );
}

export function variableNode(
  name: string,
  type: VariableNode["type"],
  annotations: readonly Annotation[],
): VariableNode {
  return { kind: "variable", span: type.span, name, type, annotations, isStatic: false, blocks: [] };
}

/** Part of an identifier in generated code. C allows `$` and letters of any script. */
export function identifierFrom(name: string): string {
  return name.replace(/\W/g, (character) => `_u${character.charCodeAt(0).toString(16)}`);
}

export const linkName = (symbol: string): string => `sipC_${identifierFrom(symbol)}`;

/** The pointer to the function that frees what a parameter gives, or with -1, the result. */
export const releaseName = (symbol: string, index: number): string => `sipFree${index + 1}_${identifierFrom(symbol)}`;
