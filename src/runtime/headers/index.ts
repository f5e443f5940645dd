// What only the modules of C headers call.
import { wrongType } from "../errors.ts";
import { arena, readCell } from "../scratch.ts";
import { asBytes } from "../values/typed-arrays.ts";
import { toVoidPointer } from "../values/voidptr.ts";

export * from "./fields.ts";
export * from "./guesses.ts";
export * from "./raw.ts";

/** A typed array with a copy of a block, which holds its length in bytes and then the bytes. */
export function readItems(block: number, name: string): ArrayBufferView {
  const start = 8 * block + 8;
  const TypedArray = Reflect.get(globalThis, name) as new (buffer: ArrayBuffer) => ArrayBufferView;
  return new TypedArray(arena.cells.buffer.slice(start, start + readCell(block, 0)));
}

export function toForeignPointer(value: unknown, where: string): unknown {
  if (asBytes(value)) throw wrongType(where, "a sip.voidptr from the library, or null", value);
  return toVoidPointer(value, where);
}

/** As in Node's system errors, `code` is the name and `errno` the number. */
export function failWithCode(label: string, errno: number, names: ReadonlyMap<number, string>): never {
  const name = names.get(errno);
  const error = new Error(`${label} failed with ${name ? `${name} (${errno})` : `code ${errno}`}`);
  Error.captureStackTrace(error, failWithCode);
  throw Object.assign(error, { code: name ?? String(errno), errno });
}

/** For the place of a field that cannot be set, among a struct's positional arguments. */
export function refuseField(value: unknown, where: string): void {
  if (value !== undefined && value !== null) throw wrongType(where, "undefined, since its field cannot be set", value);
}
