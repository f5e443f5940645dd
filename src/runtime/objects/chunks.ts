// Memory that JavaScript owns and C++ can point into. It needs no finalizer.
import { addressOfView } from "../addon.ts";

/** Small, since one value that stays put holds the whole of it. */
export const CHUNK_BYTES = 1984;
const ALIGNMENT = 16;

export interface Chunk {
  readonly view: DataView;
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  readonly address: number;
}

function chunkOf(buffer: ArrayBuffer, addressOf: (view: ArrayBufferView) => number): Chunk {
  const words = new Int32Array(buffer);
  return { view: new DataView(buffer), words, doubles: new Float64Array(buffer), address: addressOf(words) };
}

export function newChunk(size: number): Chunk {
  return chunkOf(new ArrayBuffer(8 * Math.ceil(size / 8)), addressOfView);
}

const EMPTY = chunkOf(new ArrayBuffer(0), () => 0);

export class Pool {
  /** The chunk of the last allocation. */
  declare chunk: Chunk;
  declare used: number;

  constructor() {
    this.chunk = EMPTY;
    this.used = CHUNK_BYTES;
  }

  /** Starts again at the beginning of a chunk. */
  restart(chunk: Chunk): void {
    this.chunk = chunk;
    this.used = (ALIGNMENT - (chunk.address % ALIGNMENT)) % ALIGNMENT;
  }

  /** Returns the address of `size` bytes, which must be few. */
  allocate(size: number): number {
    if (this.used + size > CHUNK_BYTES) this.restart(newChunk(CHUNK_BYTES));
    const offset = this.used;
    this.used = (offset + size + ALIGNMENT - 1) & -ALIGNMENT;
    return this.chunk.address + offset;
  }
}

/** For what never moves again. */
export const lastingMemory: Pool = new Pool();
