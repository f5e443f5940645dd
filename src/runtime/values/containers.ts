// A container is a block: its length, then one cell per element. Accepting one takes a private copy, since reading it
// can run user code, and writing it must not.

import { atElement, wrongType } from "../errors.ts";
import { types } from "../node.ts";
import { allocate, arena, cellAt, readCell } from "../scratch.ts";
import { MISMATCH, worstCost } from "./costs.ts";
import { EnumValue } from "./enum-value.ts";
import { typedArrayName } from "./typed-arrays.ts";

type Accept = (element: unknown) => unknown;
type Encode = (element: never) => number;
type Decode = (cell: number) => unknown;
type CostOf = (element: unknown) => number;

function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value) || typedArrayName(value) !== undefined;
}

function checkList(value: unknown, length: number | undefined, where: string): readonly unknown[] {
  if (!isList(value)) throw wrongType(where, "an array", value);
  if (length !== undefined && value.length !== length) {
    throw new RangeError(`${where} must have ${length} elements, not ${value.length}`);
  }
  return value;
}

function acceptAt(accept: Accept, element: unknown, key: unknown): unknown {
  try {
    return accept(element);
  } catch (error) {
    throw atElement(error, key);
  }
}

/** `preferred` names the typed array that holds the same elements. */
export function listCost(value: unknown, costOf: CostOf, length?: number, preferred?: string): number {
  if (!isList(value) || (length !== undefined && value.length !== length)) return MISMATCH;
  if (Array.isArray(value)) return worstCost(value, costOf);
  return typedArrayName(value) === preferred ? 1 : 2 + worstCost(value, costOf);
}

export function toList(value: unknown, accept: Accept, where: string, length?: number): unknown[] {
  const list = checkList(value, length, where);
  const copy: unknown[] = [];
  for (let index = 0, count = length ?? list.length; index < count; index++)
    copy.push(acceptAt(accept, list[index], index));
  return copy;
}

/** The same for floating-point elements, in a loop that never sees another kind. */
export function toNumbers(value: unknown, where: string): number[] {
  const list = checkList(value, undefined, where);
  const copy = new Array<number>(list.length);
  for (let index = 0; index < copy.length; index++) {
    const given = list[index];
    const element = typeof given === "number" ? given : EnumValue.unwrap(given);
    if (typeof element !== "number")
      throw atElement(wrongType(where.replace(/^(an element of )?/, "an element of "), "a number", element), index);
    copy[index] = element;
  }
  return copy;
}

export function writeList(list: readonly unknown[], ...encoders: Encode[]): number {
  const block = allocate(list.length + 1);
  arena.cells[block] = list.length;
  for (let index = 0; index < list.length; index++) {
    const cell = (encoders[index % encoders.length] as Encode)(list[index] as never);
    arena.cells[block + 1 + index] = cell;
  }
  return block;
}

export function writeNumbers(list: readonly number[]): number {
  const block = allocate(list.length + 1);
  arena.cells[block] = list.length;
  arena.cells.set(list, block + 1);
  return block;
}

export function readList(block: number, ...decoders: Decode[]): unknown[] {
  const list: unknown[] = [];
  for (let index = 0, count = readCell(block, 0); index < count; index++) {
    list.push((decoders[index % decoders.length] as Decode)(readCell(block, index + 1)));
  }
  return list;
}

export function readNumbers(block: number): number[] {
  const cells = arena.cells;
  const list = new Array<number>(cellAt(cells, block));
  for (let index = 0; index < list.length; index++) list[index] = cellAt(cells, block + 1 + index);
  return list;
}

export function tupleCost(value: unknown, ...costs: CostOf[]): number {
  if (!Array.isArray(value) || value.length !== costs.length) return MISMATCH;
  return Math.max(0, ...costs.map((costOf, index) => costOf(value[index])));
}

export function toTuple(value: unknown, where: string, ...accepters: Accept[]): unknown[] {
  if (!Array.isArray(value) || value.length !== accepters.length) {
    throw wrongType(where, `an array of ${accepters.length} elements`, value);
  }
  return accepters.map((accept, index) => acceptAt(accept, value[index], index));
}

export function setCost(value: unknown, costOf: CostOf): number {
  return types.isSet(value) ? worstCost(value, costOf) : MISMATCH;
}

export function toSet(value: unknown, accept: Accept, where: string): unknown[] {
  if (!types.isSet(value)) throw wrongType(where, "a Set", value);
  return Array.from(value, (element) => accept(element));
}

export function readSet(block: number, decode: Decode): Set<unknown> {
  return new Set(readList(block, decode));
}

export function mapCost(value: unknown, keyCost: CostOf, valueCost: CostOf): number {
  if (!types.isMap(value)) return MISMATCH;
  return Math.max(worstCost(value.keys(), keyCost), worstCost(value.values(), valueCost));
}

/** Keys and values in turn. */
export function toMap(value: unknown, acceptKey: Accept, acceptValue: Accept, where: string): unknown[] {
  if (!types.isMap(value)) throw wrongType(where, "a Map", value);
  const copy: unknown[] = [];
  for (const [key, element] of value) copy.push(acceptKey(key), acceptAt(acceptValue, element, key));
  return copy;
}

export function readMap(block: number, decodeKey: Decode, decodeValue: Decode): Map<unknown, unknown> {
  const list = readList(block, decodeKey, decodeValue);
  const map = new Map<unknown, unknown>();
  for (let index = 0; index < list.length; index += 2) map.set(list[index], list[index + 1]);
  return map;
}
