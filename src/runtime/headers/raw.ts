// The values that `$raw` passes. native-runtime/include/sip/c-calls.h holds the other half.

import { addressOfView } from "../addon.ts";
import { wrongType } from "../errors.ts";
import { InstanceArray } from "../objects/array.ts";
import { writeCells } from "../scratch.ts";
import { sip } from "../sip.ts";
import { lending } from "../values/buffers.ts";
import { readSigned, readUnsigned, toBigInt, toInteger, writeBigInt } from "../values/numbers.ts";
import { writeText } from "../values/text.ts";
import { typedArrayName } from "../values/typed-arrays.ts";
import { exactAddress, voidptr, writeVoidPointer } from "../values/voidptr.ts";
import { cellStates, pointerOrNull, TypedArgument } from "./pointers.ts";

export function toWide(value: unknown, width: number, where: string): number | bigint {
  return typeof value === "bigint" ? toBigInt(value, width, where) : toInteger(value, width, where);
}

/** A cell with a fraction is the index of 64 bits. */
export function writeWide(value: number | bigint): number {
  return typeof value === "number" ? value : writeBigInt(value) + 0.5;
}

export function readWide(cell: number, isSigned: boolean): number | bigint {
  if (Number.isInteger(cell)) return cell;
  return isSigned ? readSigned(cell - 0.5) : readUnsigned(cell - 0.5);
}

export const isVoidPointer = (value: unknown): value is voidptr => value instanceof voidptr;

/** C takes an array of structs as the address of the first. */
export function firstOf(value: unknown): unknown {
  if (!(value instanceof InstanceArray)) return value;
  return value.length > 0 ? value.get(0) : null;
}

export const pointerAt = (address: bigint): voidptr => new voidptr(BigInt.asUintN(64, address));

const isStruct = (value: unknown): value is object => value instanceof sip.simplewrapper;
const isByteArray = (name = ""): boolean => /8(Clamped)?Array$/.test(name);

/** `array` names the typed array that holds what it points to, unless that may be anything. */
export function isAddress(value: unknown, array: string | undefined, takesText: boolean): boolean {
  if (typeof value === "string") return takesText;
  if (value === null || isVoidPointer(value)) return true;
  if (cellStates.has(value as object)) return array === undefined || array === "BigUint64Array";
  if (array === undefined) return ArrayBuffer.isView(value) || isStruct(value) || value instanceof InstanceArray;
  const given = typedArrayName(value);
  return given === array || (isByteArray(array) && isByteArray(given));
}

export function toAddress(value: unknown, array: string | undefined, takesText: boolean, where: string): unknown {
  if (isAddress(value, array, takesText)) return openCell(firstOf(value), where);
  const memory = array ? `a ${array}` : "a typed array, a struct";
  throw wrongType(where, `${takesText ? "a string, " : ""}${memory}, a sip.voidptr or null`, value);
}

function addressOf(value: unknown): bigint {
  if (value === null || isVoidPointer(value)) return value?.address ?? 0n;
  return BigInt(isStruct(value) ? sip.unwrapinstance(value) : addressOfView(value as ArrayBufferView));
}

/** The memory of a `sip.pointer()`, or any other value as it is. `wrap` gives the struct at an address. */
export function openCell(value: unknown, where: string, wrap?: (address: number) => unknown): unknown {
  const state = cellStates.get(value as object);
  if (!state) return value;
  if (!state.read) state.addresses[0] = addressOf(toAddress(state.given, undefined, false, `${where}: its value`));
  state.read = wrap ? (address) => wrap(Number(address)) : pointerOrNull;
  return state.addresses;
}

/** A negative cell is a text, and any other is as for a 64-bit integer. */
export function writeAddress(value: unknown, where: string): number {
  if (typeof value === "string") return -writeText(value, "UTF-8", false, where);
  if (value === null) return 0;
  if (isVoidPointer(value)) return writePointer(value);
  return ArrayBuffer.isView(value) ? writeView(value) : sip.unwrapinstance(value as object);
}

/** A negative cell with a fraction has the thunk read a typed array itself, which saves entering the addon twice. */
export function writePassedAddress(value: unknown, position: number, where: string): number {
  if (!ArrayBuffer.isView(value)) return writeAddress(value, where);
  lending.isActive = true;
  return -0.5 - position;
}

function writeView(view: ArrayBufferView): number {
  lending.isActive = true;
  return addressOfView(view);
}

function writePointer(pointer: voidptr): number {
  const exact = exactAddress(pointer);
  lending.isActive = true;
  return exact < 0 ? writeVoidPointer(pointer) + 0.5 : exact;
}

export function toArguments(values: readonly unknown[], where: string): readonly unknown[] {
  return values.map((value) => {
    if (typeof value === "bigint") return toBigInt(value, value < 0 ? -64 : 64, where);
    if (value instanceof TypedArgument) return value.value;
    if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : value;
    if (isAddress(value, undefined, true)) return openCell(firstOf(value), where);
    throw wrongType(where, "numbers, bigints, strings or pointers", value);
  });
}

/** The block holds their number, and then two cells for each: whether it is a double, and its value. */
export function writeArguments(values: readonly unknown[], where: string): number {
  const cells = values.flatMap((value) => {
    if (typeof value === "number") return [1, value];
    return [0, typeof value === "bigint" ? writeWide(value) : writeAddress(value, where)];
  });
  return writeCells(values.length, ...cells);
}
