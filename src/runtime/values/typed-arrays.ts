import { addressOfView, anyAddon, Request } from "../addon.ts";
import { wrongType } from "../errors.ts";
import { types } from "../node.ts";
import { arena, readCell, writeCells } from "../scratch.ts";
import { lending } from "./buffers.ts";
import { MISMATCH, worstCost } from "./costs.ts";

export type TypedArray = ArrayBufferView & { readonly length: number; [index: number]: number | bigint };

// An array's own `length` can lie, and C++ would believe it.
function intrinsic<Result>(key: PropertyKey): (this: unknown) => Result {
  return Object.getOwnPropertyDescriptor(Object.getPrototypeOf(Int8Array.prototype), key)?.get as () => Result;
}
const getName = intrinsic<string | undefined>(Symbol.toStringTag);
const getLength = intrinsic<number>("length");
const getByteLength = intrinsic<number>("byteLength");

export function typedArrayName(value: unknown): string | undefined {
  return getName.call(value);
}

export function lengthOf(array: ArrayBufferView): number {
  return getLength.call(array);
}

/** A width is a number of bits, negative for a signed type. */
export function integerArrayName(width: number): string {
  return `${Math.abs(width) === 64 ? "Big" : ""}${width < 0 ? "Int" : "Uint"}${Math.abs(width)}Array`;
}

function newTypedArray(name: string, length: number): TypedArray {
  return new (Reflect.get(globalThis, name) as new (length: number) => TypedArray)(length);
}

function matches(value: unknown, name: string): value is TypedArray {
  const actual = typedArrayName(value);
  if (actual === name) return true;
  // Bytes are bytes, whatever the sign of char.
  return (name === "Uint8Array" || name === "Int8Array") && actual !== undefined && /8(Clamped)?Array$/.test(actual);
}

export function typedArrayCost(value: unknown, name: string, costOf: (element: unknown) => number): number {
  if (matches(value, name)) return 0;
  return Array.isArray(value) ? 1 + worstCost(value, costOf) : MISMATCH;
}

/** The matching typed array itself, or a checked copy of a plain array. */
export function toTypedArray(
  value: unknown,
  name: string,
  accept: (element: unknown) => number | bigint,
  where: string,
): TypedArray {
  if (matches(value, name)) return value;
  if (!Array.isArray(value)) throw wrongType(where, `a ${name} or an array`, value);
  const copy = newTypedArray(name, value.length);
  const isBig = name.startsWith("Big");
  for (let index = 0; index < copy.length; index++) {
    const element = accept(value[index]);
    copy[index] = isBig ? BigInt(element) : element;
  }
  return copy;
}

/** The method of a class that has buffer blocks. */
const BUFFER = Symbol.for("sip.buffer");

/** The memory of any buffer or view, as bytes. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (!ArrayBuffer.isView(value)) {
    const view: unknown = (value as Record<symbol, (() => unknown) | undefined> | null | undefined)?.[BUFFER]?.();
    return ArrayBuffer.isView(view) ? asBytes(view) : undefined;
  }
  const length = typedArrayName(value) ? getByteLength.call(value) : value.byteLength;
  return new Uint8Array(value.buffer, value.byteOffset, length);
}

export function toMemory(value: unknown, where: string): Uint8Array {
  const bytes = asBytes(value);
  if (!bytes) throw wrongType(where, "a typed array or an ArrayBuffer", value);
  return bytes;
}

/** `most` is the highest length that the size parameter can take. */
export function writeTypedArray(array: TypedArray | null, most: number, where: string): number {
  if (array === null) return writeCells(0, 0);
  const length = lengthOf(array);
  if (length > most) throw new RangeError(`${where} has ${length} elements, but its size parameter holds only ${most}`);
  lending.isActive = true;
  // An empty array may have no memory, and to C a null pointer means something else.
  return writeCells(length, addressOfView(array) || addressOfView(arena.cells));
}

/** Shows in a plain array what C++ wrote into its copy. */
export function copyBack(original: unknown, copy: TypedArray | null): void {
  if (!copy || !Array.isArray(original)) return;
  for (let index = 0; index < copy.length; index++) {
    const element = copy[index];
    const isExact = typeof original[index] === "number" && Number.isSafeInteger(Number(element));
    Reflect.set(original, index, isExact ? Number(element) : element);
  }
}

/** A callback gets a copy of C++'s array, which it is then free to keep. */
export function readTypedArray(block: number, name: string): TypedArray {
  const address = readCell(block, 1);
  const copy = newTypedArray(name, address === 0 ? 0 : readCell(block, 0));
  if (copy.length > 0) anyAddon().ask(Request.copyMemory, addressOfView(copy), address, copy.byteLength);
  return copy;
}

export function writeBackTypedArray(block: number, copy: TypedArray): void {
  const size = getByteLength.call(copy);
  if (size > 0) anyAddon().ask(Request.copyMemory, readCell(block, 1), addressOfView(copy), size);
}

export function withLength(array: TypedArray, length: number, where: string): TypedArray {
  if (lengthOf(array) !== length) throw new RangeError(`${where} must have ${length} elements, not ${lengthOf(array)}`);
  return array;
}

/** The block is that of an array, and then leads to a copy of the elements. */
export function readSpan(block: number, name: string): TypedArray {
  const copy = newTypedArray(name, readCell(block, 0));
  const start = 8 * (readCell(block, 2) + 1);
  arena.bytes.copy(new Uint8Array(copy.buffer), 0, start, start + copy.byteLength);
  return copy;
}
