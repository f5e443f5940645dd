// Small values live in ArrayBuffers that their wrappers hold, so they need no finalizer.
import { addressOfView } from "../addon.ts";

const CHUNK_BYTES = 16384;
const ALIGNMENT = 16;

export interface Chunk {
  readonly bytes: Uint8Array;
  readonly address: number;
  /** Its values were made by `new` in JavaScript. */
  readonly isConstructed: boolean;
}

export function newChunk(size: number, isConstructed = false): Chunk {
  const bytes = new Uint8Array(new ArrayBuffer(size));
  return { bytes, address: addressOfView(bytes), isConstructed };
}

export class Pool {
  /** The chunk of the last allocation. */
  declare chunk: Chunk;
  declare used: number;

  constructor(isConstructed: boolean) {
    this.chunk = { bytes: new Uint8Array(0), address: 0, isConstructed };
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
