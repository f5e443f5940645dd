// What all conversions have in common.
import type { Conversion } from "../entities.ts";
import { NULL, unionOf } from "../typescript/types.ts";

type Replace = (constant: string, role: string) => string;

const rendering: { replace: Replace } = { replace: (constant) => constant };

/** Marks an expression in which calls that are otherwise alike may differ, and so still share their code. */
export function constant(expression: string, role: string): string {
  return rendering.replace(expression, role);
}

export function withConstants<Code>(replace: Replace, render: () => Code): Code {
  const outer = rendering.replace;
  rendering.replace = replace;
  try {
    return render();
  } finally {
    rendering.replace = outer;
  }
}

export const quote = (text: string): string => constant(JSON.stringify(text), "text");

/** A conversion and all that it is made of. */
export function withParts(conversion: Conversion): Conversion[] {
  return [conversion, ...(conversion.parts ?? []).flatMap(withParts)];
}

export function anyPart(conversion: Conversion, test: (part: Conversion) => unknown): boolean {
  return Boolean(test(conversion)) || (conversion.parts?.some((part) => anyPart(part, test)) ?? false);
}

/** Conversions with the same key accept the same JavaScript values equally well, but for their own `width`. */
export function domainKey({ domain: { kind, variant = "", isNullable }, parts = [] }: Conversion): string {
  return `${kind} ${variant}${isNullable ? "?" : ""}<${parts.map((part) => `${domainKey(part)}${part.width ?? ""}`).join()}>`;
}

/** C++ is given the address of memory that JavaScript owns. */
export function sharesMemory({ domain }: Conversion): boolean {
  return domain.kind === "array" || domain.kind === "voidptr";
}

/** A JavaScript expression for the name of the typed array that holds such values. */
export function typedArrayName({ typedArray }: Conversion): string {
  return typedArray ? (typedArray.platformName ?? quote(`${typedArray.element}Array`)) : "undefined";
}

/** Adds null, as cell 0, on the JavaScript side. */
export function nullable(inner: Conversion): Conversion {
  return {
    ...inner,
    domain: { ...inner.domain, isNullable: true },
    type: (direction, names) => unionOf([inner.type(direction, names), NULL]),
    cost: (value) => `(${value} === null ? 1 : ${inner.cost(value)})`,
    guard: inner.guard,
    accept: (value, where) => {
      const accepted = inner.accept(value, where);
      return accepted === value ? value : `(${value} === null ? null : ${accepted})`;
    },
    encode: (value, where) => `(${value} === null ? 0 : ${inner.encode(value, where)})`,
    decode: (cell, where, handover) => `(${cell} === 0 ? null : ${inner.decode(cell, where, handover)})`,
  };
}

/** Has an overload that takes the value as it is win over one with this conversion. */
export function rankedLast(inner: Conversion): Conversion {
  return {
    ...inner,
    domain: { ...inner.domain, variant: `last ${inner.domain.variant ?? ""}` },
    cost: (value) => `rt.asConversion(${inner.cost(value)})`,
  };
}

/** What C++ gives may go on using the call's objects, in ways that no bytes show. */
export function outlastsCall(conversion: Conversion): boolean {
  return sharesMemory(conversion) || conversion.entity?.kind === "functionType" || conversion.domain.kind === "promise";
}
