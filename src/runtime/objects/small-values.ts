// Small values are made in one chunk, the nursery, which is used again and again. When it is full, each value that may
// move leaves it as an array of words, and so holds no memory but its own. Its next use gives it a place for good.
import { isInsideCall } from "../scratch.ts";
import { CHUNK_BYTES, type Chunk, lastingMemory, newChunk, Pool } from "./chunks.ts";
import type { ClassType } from "./class-type.ts";
import { clock, Instance } from "./instance.ts";

const nursery = new Pool();
const residents: Instance[] = [];
let residentCount = 0;

/** The address of a value that has left the nursery. */
const NOWHERE = -1;

export const IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Room for a value that C++ is about to make. */
export function reserveSmall(type: ClassType, isJsCreated: boolean): Instance {
  if (nursery.used + type.size > CHUNK_BYTES) emptyNursery();
  const instance = new Instance(type, nursery.allocate(type.size), isJsCreated);
  instance.storage = nursery.chunk;
  instance.mayMove = true;
  if (type.hasPlainChain) instance.checkedAt = clock.now;
  residents[residentCount++] = instance;
  return instance;
}

function emptyNursery(): void {
  const { chunk } = nursery;
  // A call that is under way may be using any of them.
  const mayEvict = !isInsideCall();
  let isFree = mayEvict && chunk.address !== 0;
  for (let index = 0; mayEvict && index < residentCount; index++)
    if (!evict(residents[index] as Instance, chunk)) isFree = false;
  residents.fill(undefined as never, 0, residentCount);
  residentCount = 0;
  // Stale bytes in a new value's padding could be taken for a pointer.
  if (isFree) chunk.words.fill(0);
  nursery.restart(isFree ? chunk : newChunk(CHUNK_BYTES));
}

/** Returns false if the value has to stay, as one that points into itself does. */
function evict(instance: Instance, { words, address }: Chunk): boolean {
  if (!instance.mayMove) return false;
  const { size, pointerWords } = instance.type;
  const start = (instance.address - address) >> 2;
  const copy = new Array<number>((size + 3) >> 2);
  const lowAddress = address | 0;
  for (let index = 0; index < copy.length; index++) {
    const word = words[start + index] as number;
    if (pointerWords !== 0 && (word - lowAddress) >>> 0 <= CHUNK_BYTES) return false;
    copy[index] = word;
  }
  instance.storage = copy;
  instance.address = NOWHERE;
  instance.checkedAt = 0;
  return true;
}

/** Gives a value that has left the nursery an address again. */
export function settle(instance: Instance): void {
  if (instance.address !== NOWHERE) return;
  const words = instance.storage as number[];
  instance.address = lastingMemory.allocate(instance.type.size);
  const { chunk } = lastingMemory;
  const start = (instance.address - chunk.address) >> 2;
  for (let index = 0; index < words.length; index++) chunk.words[start + index] = words[index] as number;
  instance.storage = chunk;
}

/** Where the field at `offset` lies in the instance's chunk, or -1 if only C++ can reach it. */
export function indexInChunk(instance: Instance | undefined, offset: number): number {
  if (instance === undefined || instance.checkedAt !== clock.now || offset < 0) return -1;
  const chunk = instance.storage as Chunk | undefined;
  return chunk === undefined ? -1 : (instance.address - chunk.address + offset) | 0;
}
