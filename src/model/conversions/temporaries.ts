// An instance by value or by const reference, for which C++ would make a temporary of another value.
import { entryOf } from "../collections.ts";
import type { Class, Conversion, Variable } from "../entities.ts";
import { unionOf } from "../typescript/types.ts";
import { constant, quote } from "./conversion.ts";
import { descriptorOf } from "./instances.ts";

/** The fields that a plain object can give. */
export function settableFieldsOf({ fields = [] }: Class): Variable[] {
  return fields.filter(({ setter }) => setter);
}

export function hasSources(type: Class): boolean {
  return type.converters.length > 0 || settableFieldsOf(type).length > 0;
}

const known = new WeakMap<Conversion, Conversion>();

export function orTemporary(address: Conversion, type: Class): Conversion {
  const operands = (value: string): string =>
    `${value}, ${descriptorOf(type)}, ${constant(`${type.jsId}$sources`, "sources")}`;
  return entryOf(known, address, () => ({
    ...address,
    convertsTo: type,
    type: (direction, names) =>
      unionOf([address.type(direction, names), ...((direction === "in" && names.sourcesOf?.(type)) || [])]),
    cost: (value) =>
      hasSources(type) ? `rt.${type.fields ? "fieldsCost" : "convertedCost"}(${operands(value)})` : address.cost(value),
    guard: (value) => `${constant(`${type.jsId}$peek`, "peek")}(${value}) !== undefined`,
    accept: (value, where) =>
      hasSources(type)
        ? `rt.${type.fields ? "fromFields" : "toConverted"}(${operands(value)}, ${quote(where)})`
        : value,
  }));
}
