// Small values live in ArrayBuffers that their wrappers hold, so they need no finalizer.
import { addressOfView } from "../addon.ts";
import type { Instance } from "./instance.ts";

const CHUNK_BYTES = 16384;
const ALIGNMENT = 16;

export interface Chunk {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly address: number;
  /** Its values were made by `new` in JavaScript. */
  readonly isConstructed: boolean;
}

export function newChunk(size: number, isConstructed = false): Chunk {
  const bytes = new Uint8Array(new ArrayBuffer(size));
  return { bytes, view: new DataView(bytes.buffer), address: addressOfView(bytes), isConstructed };
}

export const IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Where the field at `offset` lies in the instance's chunk, or -1 if only C++ can reach it. */
export function indexInChunk(instance: Instance | undefined, offset: number): number {
  if (instance === undefined || !instance.isReady || offset < 0) return -1;
  const chunk = instance.backing as Chunk | undefined;
  return chunk?.view === undefined ? -1 : (instance.address - chunk.address + offset) | 0;
}

export class Pool {
  /** The chunk of the last allocation. */
  declare chunk: Chunk;
  declare used: number;

  constructor(isConstructed: boolean) {
    const bytes = new Uint8Array(0);
    this.chunk = { bytes, view: new DataView(bytes.buffer), address: 0, isConstructed };
    this.used = CHUNK_BYTES;
  }

  /** Returns the address of `size` bytes, which must be few. */
  allocate(size: number): number {
    const offset = this.used + size > CHUNK_BYTES ? this.#renew() : this.used;
    this.used = (offset + size + ALIGNMENT - 1) & -ALIGNMENT;
    return this.chunk.address + offset;
  }

  #renew(): number {
    this.chunk = newChunk(CHUNK_BYTES, this.chunk.isConstructed);
    return (ALIGNMENT - (this.chunk.address % ALIGNMENT)) % ALIGNMENT;
  }
}
