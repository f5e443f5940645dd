// Keeps the memory of a typed array where it is while C++ has its address.
import { addressOfView } from "../addon.ts";
import { workerThreads } from "../node.ts";

type Buffer = ArrayBufferLike & { readonly resizable?: boolean; resize(length: number): void };

/** The bytes behind each `sip.voidptr` that was made from a buffer. */
export const pointedBytes = new WeakMap<object, Uint8Array>();

/** Set when C++ is given a buffer's own memory, which a callback must then not be able to take away. */
export const lending = { isActive: false };

function viewIn(value: unknown): ArrayBufferView | undefined {
  return ArrayBuffer.isView(value) ? value : pointedBytes.get(value as object);
}

/** The memory of a typed array or a `sip.voidptr`, if JavaScript owns it. */
export function memoryOf(value: unknown): { value: unknown; address: number; size: number } | undefined {
  const view = viewIn(value);
  const bytes = view && new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return bytes && { value, address: addressOfView(bytes), size: bytes.length };
}

function refuseTransfer(): never {
  throw new TypeError("This ArrayBuffer cannot be transferred, since C++ has been given its address");
}

function buffersIn(values: readonly unknown[]): Buffer[] {
  const buffers: Buffer[] = [];
  for (const value of values) {
    const buffer = viewIn(value)?.buffer as Buffer | undefined;
    if (!buffer) continue;
    buffers.push(buffer);
    workerThreads().markAsUntransferable(buffer);
    // Not every version of Node has that mark stop these too.
    for (const name of ["transfer", "transferToFixedLength"])
      if (name in buffer) Reflect.defineProperty(buffer, name, { value: refuseTransfer, configurable: true });
  }
  return buffers;
}

/** For memory that C++ goes on using while JavaScript runs freely. */
export function holdInPlace(values: readonly unknown[], where: string): void {
  if (values.some((value) => (viewIn(value)?.buffer as Buffer | undefined)?.resizable))
    throw new TypeError(`${where} cannot take a resizable ArrayBuffer, which could shrink while C++ uses it`);
  buffersIn(values);
}

/** For a callback. Returns what to run after it, if a buffer could shrink meanwhile: growing it back keeps its address. */
export function guardBuffers(values: readonly unknown[]): (() => void) | undefined {
  const resizable = buffersIn(values).filter((buffer) => buffer.resizable);
  lending.isActive = resizable.length > 0;
  if (resizable.length === 0) return undefined;
  const lengths = new Map(resizable.map((buffer) => [buffer, buffer.byteLength]));
  return () => {
    const shrunk = [...lengths].filter(([buffer, length]) => buffer.byteLength < length);
    for (const [buffer, length] of shrunk) buffer.resize(length);
    if (shrunk.length > 0) throw new TypeError("A callback cannot shrink an ArrayBuffer that C++ is using");
  };
}
