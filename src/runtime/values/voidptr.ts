import { addressOfView, anyAddon, Request } from "../addon.ts";
import { wrongType } from "../errors.ts";
import { inspect } from "../node.ts";
import { readCell } from "../scratch.ts";
import { lending, pointedBytes } from "./buffers.ts";
import { MISMATCH } from "./costs.ts";
import { readUnsigned, toBigInt, toBoolean, toInteger, writeBigInt } from "./numbers.ts";
import { asBytes } from "./typed-arrays.ts";

/** The bytes of a `sip.voidptr`. They count as a `sip.array`, and have its `get` and `set`. */
export type ByteView = Uint8Array & { get(index: number): number; set(index: number, value: number): void };

export const byteViews = new WeakSet<object>();

/** A negative index counts from the end. */
export function toIndex(value: unknown, length: number, where: string): number {
  const index = toInteger(value, -64, `${where}: the index`);
  if (index < -length || index >= length)
    throw new RangeError(`${where}: index ${index} is outside a length of ${length}`);
  return index < 0 ? index + length : index;
}

/** The start and length that `Array.prototype.slice` would take. */
export function sliceOf(start: number, end: number, length: number, where: string): [start: number, length: number] {
  const clamp = (value: number): number => {
    const index = toInteger(value, -64, `${where}: a bound`);
    return index < 0 ? Math.max(0, length + index) : Math.min(index, length);
  };
  return [clamp(start), Math.max(0, clamp(end) - clamp(start))];
}

const MAX_EXACT = 2n ** 53n - 1n;

const internals = {
  addressOfPointer: undefined as unknown as (value: unknown) => bigint | undefined,
  exactAddress: undefined as unknown as (pointer: voidptr) => number,
  withKeeper: undefined as unknown as (pointer: voidptr, keeper: unknown) => voidptr,
};

/** A C `void *`, with the size of its memory if that is known. */
export class voidptr {
  readonly #address: bigint;
  /** The address as a number, once a call has asked for it: converting a bigint costs as much as the call. */
  #exact = -1;
  #size = -1;
  #isWriteable = true;
  /** The buffer's bytes, when JavaScript owns the memory. */
  #bytes: Uint8Array | undefined;
  #keeper: unknown;

  static {
    // Not a method, whose declaration would need Node's types.
    Object.defineProperty(voidptr.prototype, inspect.custom, { value: inspectPointer });
    internals.addressOfPointer = (value) =>
      typeof value === "object" && value !== null && #address in value ? value.#address : undefined;
    internals.exactAddress = (pointer) => {
      if (pointer.#exact < 0 && pointer.#address <= MAX_EXACT) pointer.#exact = Number(pointer.#address);
      return pointer.#exact;
    };
    internals.withKeeper = (pointer, keeper) => {
      pointer.#keeper = keeper;
      return pointer;
    };
  }

  constructor(
    address: voidptr | ArrayBufferView | ArrayBufferLike | object | bigint | number | null,
    size = -1,
    writeable?: boolean,
  ) {
    this.#bytes = typeof address === "bigint" ? undefined : asBytes(address);
    if (typeof address === "bigint" && BigInt.asUintN(64, address) === address) {
      this.#address = address;
    } else if (this.#bytes) {
      this.#address = anyAddon() ? BigInt(addressOfView(this.#bytes)) : failWithoutAddon();
      this.#size = this.#bytes.length;
    } else if (typeof address === "object" && address !== null && #address in address) {
      this.#address = address.#address;
      this.#size = address.#size;
      this.#isWriteable = address.#isWriteable;
      this.#bytes = address.#bytes;
      this.#keeper = address.#keeper;
    } else {
      this.#address = toBigInt(address === null ? 0 : address, 64, "new sip.voidptr(): the address");
    }
    if (this.#bytes) pointedBytes.set(this, this.#bytes);
    if (size !== -1) this.setsize(size);
    if (writeable !== undefined) this.setwriteable(writeable);
  }

  get address(): bigint {
    return this.#address;
  }

  get length(): number {
    return this.#sizeOr(-1);
  }

  getsize(): number {
    return this.#size;
  }

  setsize(size: number): void {
    this.#size = size < 0 ? -1 : this.#sizeOr(size);
  }

  getwriteable(): boolean {
    return this.#isWriteable;
  }

  setwriteable(writeable: boolean): void {
    this.#isWriteable = toBoolean(writeable, "sip.voidptr.setwriteable(): argument 1");
  }

  /** The memory itself. Memory that is not writeable is copied, since JavaScript has no read-only view. */
  asarray(size = -1): ByteView {
    const bytes = this.#isWriteable ? this.#view(size) : this.asstring(size);
    const set = (index: number | ArrayLike<number>, value?: number): void => {
      if (typeof index === "number") bytes[toIndex(index, bytes.length, "sip.array.set()")] = value as number;
      else Uint8Array.prototype.set.call(bytes, index, value);
    };
    const get = (index: number): unknown => bytes[toIndex(index, bytes.length, "sip.array.get()")];
    byteViews.add(bytes);
    if (this.#keeper) holdForView(bytes, this.#keeper);
    return Object.defineProperties(bytes, { get: { value: get }, set: { value: set } }) as ByteView;
  }

  /** A copy of the memory. */
  asstring(size = -1): Uint8Array {
    return this.#read(0, this.#sizeOr(size));
  }

  /** The nearest thing to a capsule: the address alone. */
  ascapsule(): voidptr {
    return internals.withKeeper(new voidptr(this.#address), this);
  }

  get(index: number): number {
    return this.#read(toIndex(index, this.length, "sip.voidptr.get()"), 1)[0] as number;
  }

  set(index: number, value: number | Uint8Array): void {
    if (!this.#isWriteable) throw new TypeError("sip.voidptr.set(): the memory is not writeable");
    const bytes = asBytes(value) ?? Uint8Array.of(toInteger(value, 8, "sip.voidptr.set(): the value"));
    const offset = toIndex(index, this.length, "sip.voidptr.set()");
    if (offset + bytes.length > this.length) throw new RangeError("sip.voidptr.set(): the bytes do not fit the memory");
    const target = this.#bytes ? 0 : this.#addressAt(offset);
    if (this.#bytes) this.#bytes.set(bytes, offset);
    else anyAddon().ask(Request.copyMemory, target, addressOfView(bytes), bytes.length);
  }

  slice(start = 0, end: number = this.length): voidptr {
    const [offset, length] = sliceOf(start, end, this.length, "sip.voidptr.slice()");
    const part = this.#bytes?.subarray(offset, offset + length) ?? this.#address + BigInt(offset);
    return internals.withKeeper(new voidptr(part, length, this.#isWriteable), this.#keeper);
  }

  [Symbol.iterator](): Iterator<number> {
    return this.asstring().values();
  }

  [Symbol.toPrimitive](hint: string): string | number | bigint {
    if (hint === "string") return this.toString();
    return this.#address <= Number.MAX_SAFE_INTEGER ? Number(this.#address) : this.#address;
  }

  toString(): string {
    return `0x${this.#address.toString(16)}`;
  }

  #sizeOr(given: number): number {
    const size = toInteger(given, -64, "sip.voidptr: the size") < 0 ? this.#size : given;
    if (size < 0) throw new RangeError("sip.voidptr: the size of the memory is unknown; give one, or call setsize()");
    if (this.#bytes && size > this.#bytes.length) throw new RangeError("sip.voidptr: the size exceeds the buffer");
    return size;
  }

  #view(given: number): Uint8Array {
    const size = this.#sizeOr(given);
    if (this.#bytes) return this.#bytes.subarray(0, size);
    if (size === 0) return new Uint8Array(0);
    const address = this.#addressAt(0);
    return new Uint8Array(anyAddon().askForValue(Request.viewMemory, undefined, address, size) as ArrayBuffer);
  }

  /** Copies without a view, which Electron forbids. */
  #read(offset: number, size: number): Uint8Array {
    if (this.#bytes) return this.#bytes.slice(offset, offset + size);
    const copy = new Uint8Array(size);
    const source = size > 0 && this.#addressAt(offset);
    if (source) anyAddon().ask(Request.copyMemory, addressOfView(copy), source, size);
    return copy;
  }

  #addressAt(offset: number): number {
    if (this.#address === 0n) throw new RangeError("sip.voidptr: a null pointer has no memory");
    return anyAddon() ? Number(this.#address) + offset : failWithoutAddon();
  }
}

function inspectPointer(this: voidptr): string {
  return `sip.voidptr { address: ${this}${this.getsize() < 0 ? "" : `, size: ${this.getsize()}`} }`;
}

// A view keeps alive the wrapper whose method gave out the memory.
const keepers = new WeakMap<object, unknown>();

export function holdForView(view: Uint8Array, keeper: unknown): void {
  keepers.set(view.buffer, keeper);
}

function failWithoutAddon(): never {
  throw new Error("sip.voidptr needs native code to reach memory: import a spec first");
}

/** -1 for an address that no number holds. */
export function exactAddress(pointer: voidptr): number {
  return internals.exactAddress(pointer);
}

export function voidPointerCost(value: unknown): number {
  if (value === null || internals.addressOfPointer(value) !== undefined) return 1;
  return asBytes(value) ? 8 : MISMATCH;
}

/** What to say of each pointer that a function has freed. Most programs have none, and then no call looks. */
const freed = { advice: undefined as WeakMap<object, string> | undefined };

export function markFreed(pointer: voidptr, advice: string): void {
  freed.advice ??= new WeakMap();
  freed.advice.set(pointer, advice);
}

export function toVoidPointer(value: unknown, where: string): unknown {
  const advice = freed.advice?.get(value as object);
  if (advice) throw new Error(`${where} has been freed. ${advice}`);
  if (value === null || internals.addressOfPointer(value) !== undefined) return value;
  const bytes = asBytes(value);
  if (!bytes) throw wrongType(where, "a sip.voidptr, a typed array or null", value);
  return bytes;
}

export function writeVoidPointer(value: Uint8Array | voidptr | null): number {
  if (value === null) return writeBigInt(0n);
  lending.isActive = true;
  return writeBigInt(internals.addressOfPointer(value) ?? BigInt(addressOfView(value as Uint8Array)));
}

export function readVoidPointer(cell: number, isWriteable: boolean, keeper?: unknown): voidptr | null {
  const address = readUnsigned(cell);
  return address === 0n ? null : internals.withKeeper(new voidptr(address, readCell(cell, 1), isWriteable), keeper);
}
