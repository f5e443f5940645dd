import type { Annotation } from "../syntax/tree.ts";

export type Annotations = readonly Annotation[];

export interface Hints {
  readonly in?: string;
  readonly out?: string;
}

/** Versions of an %API, from `from` up to but not including `before`. */
export interface ApiRange {
  readonly name: string;
  readonly from: number;
  readonly before: number;
}

export function find(annotations: Annotations, name: string): Annotation | undefined {
  for (const annotation of annotations) if (annotation.name === name) return annotation;
  return undefined;
}

export function has(annotations: Annotations, name: string): boolean {
  return find(annotations, name) !== undefined;
}

export function textOf(annotations: Annotations, name: string): string | undefined {
  return find(annotations, name)?.value;
}

export function deprecationOf(annotations: Annotations): string | undefined {
  const annotation = find(annotations, "Deprecated");
  return annotation && (annotation.value ?? "");
}

export function hintsOf(annotations: Annotations): Hints {
  const both = textOf(annotations, "TypeHint") ?? textOf(annotations, "DocType");
  return { in: textOf(annotations, "TypeHintIn") ?? both, out: textOf(annotations, "TypeHintOut") ?? both };
}

export function apiRangeOf(annotations: Annotations): ApiRange | undefined {
  const [, name, from, before] = /^\s*(\w+)\s*:\s*(\d*)\s*-\s*(\d*)/.exec(textOf(annotations, "API") ?? "") ?? [];
  return name
    ? { name, from: Number(from || 0), before: before ? Number(before) : Number.POSITIVE_INFINITY }
    : undefined;
}
