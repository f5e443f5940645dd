// A text is a block: its length in code units, the units, and a terminator. Cell 0 is the null pointer.

import { wrongType } from "../errors.ts";
import { Buffer, process } from "../node.ts";
import { allocate, arena, readCell } from "../scratch.ts";
import { MISMATCH, OUT_OF_RANGE } from "./costs.ts";
import { lengthOf, typedArrayName } from "./typed-arrays.ts";
import { decodeUtf8, encodeUtf8, isWellFormed } from "./utf8.ts";

export type Encoding = "ASCII" | "Latin-1" | "UTF-8" | "UTF-16" | "UTF-32";

export const WIDE: Encoding = process.platform === "win32" ? "UTF-16" : "UTF-32";

/** Up to here a loop in JavaScript beats a call to Buffer. */
const SHORT = 40;

const FOREIGN: Partial<Record<Encoding, RegExp>> = { ASCII: /[^\0-\x7f]/, "Latin-1": /[^\0-\xff]/ };
const HIGHEST_CHARACTER: Record<Encoding, number> = {
  ASCII: 0x7f,
  "Latin-1": 0xff,
  "UTF-8": 0x7f,
  "UTF-16": 0xffff,
  "UTF-32": 0x10ffff,
};

export function unitSize(encoding: Encoding): number {
  return encoding === "UTF-32" ? 4 : encoding === "UTF-16" ? 2 : 1;
}

export function toText(value: unknown, where: string): string {
  if (typeof value !== "string") throw wrongType(where, "a string", value);
  return value;
}

function allocateText(bytes: number): number {
  return allocate(2 + Math.floor((bytes + 3) / 8));
}

function closeText(block: number, units: number, size: number): number {
  arena.cells[block] = units;
  for (let at = 8 * block + 8 + units * size, left = size; left > 0; left--) arena.bytes[at++] = 0;
  return block;
}

/** `isTerminated` is for a C string, which C++ would cut short at a NUL. */
export function writeText(text: string, encoding: Encoding, isTerminated: boolean, where: string): number {
  const length = text.length;
  if (length > SHORT) return writeAnyText(text, encoding, isTerminated, where);
  const block = allocate(2 + (length >> 3));
  const bytes = arena.bytes;
  const start = 8 * block + 8;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code === 0 || code > 0x7f) return writeAnyText(text, encoding, isTerminated, where);
    bytes[start + index] = code;
  }
  bytes[start + length] = 0;
  arena.cells[block] = length;
  return block;
}

export function writeAnyText(text: string, encoding: Encoding, isTerminated: boolean, where: string): number {
  if (isTerminated && text.includes("\0")) throw new RangeError(`${where} is a C string, so it cannot contain "\\0"`);
  if (FOREIGN[encoding]?.test(text)) throw new RangeError(`${where} has a character that ${encoding} cannot encode`);
  if (encoding === "UTF-32") {
    const block = allocateText(4 * text.length);
    const units = new Uint32Array(arena.cells.buffer, 8 * block + 8, text.length);
    let count = 0;
    for (const character of text) units[count++] = character.codePointAt(0) as number;
    return closeText(block, count, 4);
  }
  if (encoding === "UTF-8" && !isWellFormed(text)) return writeBytes(encodeUtf8(text, where));
  const name = encoding === "UTF-8" ? "utf8" : encoding === "UTF-16" ? "utf16le" : "latin1";
  const room = text.length < 4096 ? 3 * text.length : Buffer.byteLength(text, name);
  const block = allocateText(room);
  const size = unitSize(encoding);
  return closeText(block, arena.bytes.write(text, 8 * block + 8, room, name) / size, size);
}

export function readUtf8(block: number): string {
  return decodeUtf8(arena.bytes, 8 * block + 8, 8 * block + 8 + readCell(block, 0));
}

export function readText(block: number, encoding: Encoding, where: string): string | null {
  if (block === 0) return null;
  if (encoding === "UTF-8") return readUtf8(block);
  const start = 8 * block + 8;
  const count = readCell(block, 0);
  if (encoding === "UTF-16") return arena.bytes.toString("utf16le", start, start + 2 * count);
  if (encoding === "UTF-32") {
    let text = "";
    for (const code of new Uint32Array(arena.cells.buffer, start, count)) text += readCharacter(code, encoding, where);
    return text;
  }
  const text = arena.bytes.toString("latin1", start, start + count);
  if (encoding === "ASCII" && FOREIGN.ASCII?.test(text)) throw new RangeError(`${where} is not valid ASCII`);
  return text;
}

function isCharacter(value: unknown): value is string {
  return typeof value === "string" && value.length === ((value.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

export function characterCost(value: unknown, encoding: Encoding): number {
  if (!isCharacter(value)) return MISMATCH;
  return (value.codePointAt(0) as number) > HIGHEST_CHARACTER[encoding] ? OUT_OF_RANGE : 0;
}

export function toCharacter(value: unknown, encoding: Encoding, where: string): number {
  if (!isCharacter(value)) throw wrongType(where, "a string of one character", value);
  const code = value.codePointAt(0) as number;
  if (code > HIGHEST_CHARACTER[encoding]) throw new RangeError(`${where} does not fit one code unit of ${encoding}`);
  return code;
}

export function readCharacter(code: number, encoding: Encoding, where: string): string {
  if (code >= 0 && code <= HIGHEST_CHARACTER[encoding]) return String.fromCodePoint(code);
  throw new RangeError(`${where} has the code ${code}, which is not a character in ${encoding}`);
}

export function isBytes(value: unknown): value is Uint8Array {
  return typedArrayName(value) === "Uint8Array";
}

export function toBytes(value: unknown, where: string): Uint8Array {
  if (!isBytes(value)) throw wrongType(where, "a Uint8Array", value);
  return value;
}

export function toTextOrBytes(value: unknown, where: string): string | Uint8Array {
  return isBytes(value) ? value : toText(value, where);
}

export function toByte(value: unknown, where: string): number {
  if (!isBytes(value) || lengthOf(value) !== 1) throw wrongType(where, "a Uint8Array of one byte", value);
  return value[0] as number;
}

export function readByte(code: number): Uint8Array {
  return Uint8Array.of(code);
}

/** Copies, since C++ expects a terminator. */
export function writeBytes(bytes: Uint8Array): number {
  const length = lengthOf(bytes);
  const block = allocateText(length);
  if (length > 0) arena.bytes.set(bytes, 8 * block + 8);
  return closeText(block, length, 1);
}

export function readBytes(block: number): Uint8Array | null {
  if (block === 0) return null;
  return new Uint8Array(arena.cells.buffer.slice(8 * block + 8, 8 * block + 8 + readCell(block, 0)));
}

/** Shows in the original what C++ wrote into its copy. */
export function copyBytesBack(original: Uint8Array, copy: { readonly bytes?: Uint8Array } | undefined): void {
  if (copy?.bytes) Uint8Array.prototype.set.call(original, copy.bytes.subarray(0, lengthOf(original)));
}

export { encodeUtf8 };
