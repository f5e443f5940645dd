// What each of SIP's Python types must be in JavaScript.

import { isPlainObject } from "../calls/keywords.ts";
import { wrongType } from "../errors.ts";
import { types } from "../node.ts";
import { MISMATCH } from "../values/costs.ts";
import { EnumValue } from "../values/enum-value.ts";
import { asBytes } from "../values/typed-arrays.ts";
import { isSlice } from "./slices.ts";

const KINDS = {
  object: ["any value", () => true],
  buffer: ["a typed array or an ArrayBuffer", (value) => asBytes(value) !== undefined],
  callable: ["a function", (value) => typeof value === "function"],
  dict: ["a Map or a plain object", (value) => types.isMap(value) || isPlainObject(value)],
  enum: ["a member of an enum", (value) => Number.isInteger(EnumValue.unwrap(value))],
  list: ["an array", Array.isArray],
  slice: ["an object with start, stop or step", isSlice],
  tuple: ["an array", Array.isArray],
  type: ["a class", (value) => typeof value === "function"],
} satisfies Record<string, [expected: string, test: (value: unknown) => boolean]>;

type Kind = keyof typeof KINDS;

/** Any parameter that says more about its value fits better than one that takes anything. */
export function pythonCost(value: unknown, kind: Kind, allowsNull: boolean): number {
  if (kind === "object") return value === undefined ? 64 : 32;
  return (allowsNull && value === null) || KINDS[kind][1](value) ? 3 : MISMATCH;
}

export function toPython(value: unknown, kind: Kind, allowsNull: boolean, where: string): unknown {
  if (pythonCost(value, kind, allowsNull) === MISMATCH) throw wrongType(where, KINDS[kind][0], value);
  return EnumValue.unwrap(value);
}
