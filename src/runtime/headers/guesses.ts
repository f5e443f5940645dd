// What the guessed forms of C functions call. native-runtime/include/sip/c-guards.h holds the other half.
import { wrongType } from "../errors.ts";
import { process } from "../node.ts";
import { causesOfEnd, instanceOf } from "../objects/instance.ts";
import { arena, readCell, writeCells } from "../scratch.ts";
import { sip } from "../sip.ts";
import { lending, pointedBytes } from "../values/buffers.ts";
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

/** The block holds the size in bytes, or zero if it is unknown, and the pointer's cell. */
export function writeSizedPointer(value: Uint8Array | voidptr | null): number {
  const size = value instanceof voidptr ? Math.max(0, value.getsize()) : value ? lengthOf(value) : 0;
  return writeCells(size, writeVoidPointer(value));
}

/** A pointer as the block of an array of bytes. One whose size is unknown passes any check. */
export function writeExtent(value: voidptr | null): number {
  const size = value?.getsize() ?? -1;
  lending.isActive = true;
  return writeCells(size < 0 ? Number.POSITIVE_INFINITY : size, Number(value?.address ?? 0));
}

const told = new Set<string>();

/** `%d` in the message stands for `detail`, which does not make it another warning. */
export function warnOnce(message: string, code: string, detail = 0): void {
  if (!told.has(message)) process.emitWarning(message.replace("%d", `${detail}`), { code });
  told.add(message);
}

/**
 * The block holds an output's cell, and then the length that it had no room for, or zero. An error would hide the
 * function's own way to fail.
 */
export function readUncut(block: number, message: string): number {
  const needed = readCell(block, 1);
  if (needed > 0) warnOnce(message, "ERR_SIP_OUTPUT_CUT", needed);
  return readCell(block, 0);
}

export function refuseNull(value: unknown, where: string): unknown {
  if (value === null) throw new TypeError(`${where} cannot be null, since the header marks it nonnull`);
  return value;
}

/** The references that JavaScript has taken, beyond the one that came with the object. */
const references = new WeakMap<object, number>();

export function countReference(object: object | null, cell: number, change: number, cause: string): number {
  // A function cannot free JavaScript's own memory, so it only cleared it.
  if (object === null || ArrayBuffer.isView(object) || pointedBytes.has(object)) return cell;
  const count = (references.get(object) ?? 0) + change;
  if (count >= 0) references.set(object, count);
  else if (!(object instanceof voidptr)) {
    noteCause(object, cell, cause);
    sip.setdeleted(object);
  } else if (object.address !== 0n) markFreed(object, cause);
  return cell;
}

/** The first reference is the one that comes with the object. */
export function countResult(object: object | null): object | null {
  if (object !== null) references.set(object, (references.get(object) ?? -1) + 1);
  return object;
}

export function noteCause(object: object | null, cell: number, cause: string): number {
  const instance = instanceOf(object);
  if (instance) causesOfEnd.set(instance, cause);
  return cell;
}
