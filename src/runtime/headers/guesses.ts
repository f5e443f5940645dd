// What the guessed forms of C functions call. native-runtime/include/sip/c-guards.h holds the other half.
import { wrongType } from "../errors.ts";
import { arena, writeCells } from "../scratch.ts";
import { sip } from "../sip.ts";
import { isBytes } from "../values/text.ts";
import { lengthOf, type TypedArray, writeTypedArray } from "../values/typed-arrays.ts";
import { markFreed, voidptr, writeVoidPointer } from "../values/voidptr.ts";

export function toChars(value: unknown, where: string): unknown {
  if (value === null || typeof value === "string" || isBytes(value)) return value;
  throw wrongType(where, "a string, a Uint8Array or null", value);
}

export function writeChars(bytes: TypedArray, where: string): number {
  const block = writeTypedArray(bytes, Number.MAX_SAFE_INTEGER, where);
  arena.cells[block] = lengthOf(bytes) - 1;
  return block + 0.5;
}

/** The block holds the size in bytes, or else `unknown`, and the pointer's cell. */
export function writeSizedPointer(value: Uint8Array | voidptr | null, unknown = 0): number {
  const size = value instanceof voidptr ? value.getsize() : value ? lengthOf(value) : -1;
  return writeCells(size < 0 ? unknown : size, writeVoidPointer(value));
}

export function endPointer(pointer: voidptr | null, cell: number, advice: string): number {
  if (pointer && pointer.address !== 0n) markFreed(pointer, advice);
  return cell;
}

export function refuseNull(value: unknown, where: string): unknown {
  if (value === null) throw new TypeError(`${where} cannot be null, since the header marks it nonnull`);
  return value;
}

/** The references that JavaScript has taken, beyond the one that came with the object. */
const references = new WeakMap<object, number>();

export function countReference(object: object | null, cell: number, change: 1 | -1): number {
  if (object === null) return cell;
  const count = (references.get(object) ?? 0) + change;
  if (count < 0) sip.setdeleted(object);
  else references.set(object, count);
  return cell;
}
