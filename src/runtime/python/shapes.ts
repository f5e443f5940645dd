// Tells what a value can do, by the method names that wrapped classes use.
import { types } from "../node.ts";
import { pythonError } from "./exceptions.ts";
import { isRecord } from "./identity.ts";

export type Dict = Map<unknown, unknown> | Record<string, unknown>;
export type Indexed = { length: number; [index: number]: unknown };

export const isDict = (value: unknown): value is Dict => types.isMap(value) || isRecord(value);
export const isIndexed = (value: unknown): value is Indexed => Array.isArray(value) || types.isTypedArray(value);

export function memberOf(value: unknown, name: PropertyKey): unknown {
  return (value as Record<PropertyKey, unknown> | null | undefined)?.[name];
}

/** The first of the named methods that the value has, tied to it. */
export function methodOf(value: unknown, ...names: PropertyKey[]): ((...args: unknown[]) => unknown) | undefined {
  for (const name of names) {
    const method = memberOf(value, name);
    if (typeof method === "function") return (...args) => Reflect.apply(method, value, args);
  }
  return undefined;
}

export function lengthOf(value: unknown): number | undefined {
  if (typeof value === "string") return [...value].length;
  if (types.isMap(value) || types.isSet(value)) return value.size;
  if (isRecord(value)) return Object.keys(value).length;
  if (typeof value === "function") return undefined;
  const length = methodOf(value, "__len__")?.() ?? memberOf(value, "length");
  return typeof length === "number" ? length : undefined;
}

export function isSequence(value: unknown): boolean {
  if (typeof value === "string" || isIndexed(value)) return true;
  return !isDict(value) && methodOf(value, "__getitem__", "get") !== undefined;
}

/** What a value is as a number: itself, or the result of its cast. */
export function numberOf(value: unknown): number | bigint | undefined {
  const cast = types.isDate(value) ? undefined : methodOf(value, Symbol.toPrimitive);
  const primitive = cast ? cast("number") : value;
  if (typeof primitive === "boolean") return Number(primitive);
  return typeof primitive === "number" || typeof primitive === "bigint" ? primitive : undefined;
}

export function unsupported(value: unknown, complaint: string): never {
  const name = value === null || value === undefined ? "null" : (memberOf(value.constructor, "name") ?? "Object");
  throw pythonError("TypeError", `'${name}' object ${complaint}`);
}
