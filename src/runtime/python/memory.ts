// Raw memory for handwritten code: `void *`, arrays and the buffer blocks.

import { instanceOf, isDeleted } from "../objects/instance.ts";
import { holdForView, voidptr } from "../values/voidptr.ts";

const ARRAYS = {
  b: Int8Array,
  B: Uint8Array,
  h: Int16Array,
  H: Uint16Array,
  i: Int32Array,
  I: Uint32Array,
  f: Float32Array,
  d: Float64Array,
};

export const memoryRequests = {
  toPointer: (value: never): bigint => new voidptr(value ?? null).address,
  fromPointer: (address: number | bigint, size: number, isWriteable: boolean): voidptr =>
    new voidptr(address, size, isWriteable),

  toArray(address: number | bigint, format: string, length: number, isWriteable: boolean): ArrayBufferView {
    if (!Object.hasOwn(ARRAYS, format)) throw new RangeError(`sipConvertToArray(): "${format}" is not a format`);
    const type = ARRAYS[format as keyof typeof ARRAYS];
    return new type(new voidptr(address, length * type.BYTES_PER_ELEMENT, isWriteable).asarray().buffer as ArrayBuffer);
  },
};

const releases = new FinalizationRegistry<readonly [object, voidptr]>(([wrapper, state]) => {
  const instance = instanceOf(wrapper);
  if (instance && !isDeleted(instance)) Reflect.get(wrapper, Symbol.for("sip.releaseBuffer")).call(wrapper, state);
});

/** `state` is given if the class has %BIReleaseBufferCode, which then runs once the view is collected. */
export function viewOf(wrapper: object, [memory, state]: readonly [voidptr, voidptr | null]): Uint8Array {
  const bytes = memory.asarray();
  holdForView(bytes, wrapper);
  if (state) releases.register(bytes.buffer, [wrapper, state]);
  return bytes;
}
