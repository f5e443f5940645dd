// Small values are made in one chunk, the nursery, which is used again and again. When it is full, each value that may
// move leaves it as an array of words, and so holds no memory but its own. Its next use gives it a place for good.
import { isInsideCall } from "../scratch.ts";
import { CHUNK_BYTES, type Chunk, lastingMemory, newChunk, Pool } from "./chunks.ts";
import type { ClassType } from "./class-type.ts";
import { clock, Instance } from "./instance.ts";

const nursery = new Pool();
const residents: Instance[] = [];
const occupancy = {
  residentCount: 0,
  /** A value stays in the nursery, which therefore cannot be used again. */
  isOccupied: true,
  isScheduled: false,
};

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
  if (!occupancy.isScheduled) scheduleEviction();
  residents[occupancy.residentCount++] = instance;
  return instance;
}

/** The list would keep its wrappers alive, and what they hold. */
function scheduleEviction(): void {
  occupancy.isScheduled = true;
  queueMicrotask(() => {
    occupancy.isScheduled = false;
    evictAll();
    residents.length = 0;
  });
}

function evictAll(): void {
  const { chunk } = nursery;
  // A call that is under way may be using any of them.
  const mayEvict = !isInsideCall();
  for (let index = 0; index < occupancy.residentCount; index++)
    if (!mayEvict || !evict(residents[index] as Instance, chunk)) occupancy.isOccupied = true;
  occupancy.residentCount = 0;
}

function emptyNursery(): void {
  evictAll();
  // Stale bytes in a new value's padding could be taken for a pointer.
  if (!occupancy.isOccupied) nursery.chunk.words.fill(0);
  nursery.restart(occupancy.isOccupied ? newChunk(CHUNK_BYTES) : nursery.chunk);
  occupancy.isOccupied = false;
}

/** Whether the bits are those of a plain double: no address, and no NaN that an array might change. */
function isPlainDouble(value: number): boolean {
  return value === 0 || Math.abs(value) > 1e-280;
}

/** The quick way, for the few doubles that most small values are. */
function asDoubles(doubles: Float64Array, start: number, size: number): number[] | undefined {
  const first = doubles[start] as number;
  const second = doubles[start + 1] as number;
  if (!isPlainDouble(first) || !isPlainDouble(second)) return undefined;
  if (size === 16) return [first, second];
  const third = doubles[start + 2] as number;
  if (!isPlainDouble(third)) return undefined;
  if (size === 24) return [first, second, third];
  const fourth = doubles[start + 3] as number;
  return isPlainDouble(fourth) ? [first, second, third, fourth] : undefined;
}

/** Undefined for a value that points into itself. */
function asWords({ words, address }: Chunk, start: number, { size, pointerWords }: ClassType): number[] | undefined {
  const copy = new Array<number>((size + 3) >> 2);
  const lowAddress = address | 0;
  for (let index = 0; index < copy.length; index++) {
    const word = words[start + index] as number;
    if (pointerWords !== 0 && (word - lowAddress) >>> 0 <= CHUNK_BYTES) return undefined;
    copy[index] = word;
  }
  return copy;
}

/** Returns false if the value has to stay. */
function evict(instance: Instance, chunk: Chunk): boolean {
  if (!instance.mayMove) return false;
  const { type } = instance;
  const offset = (instance.address - chunk.address) | 0;
  const isFewWords = type.size === 16 || type.size === 24 || type.size === 32;
  const copy =
    (isFewWords ? asDoubles(chunk.doubles, offset >> 3, type.size) : undefined) ?? asWords(chunk, offset >> 2, type);
  if (copy === undefined) return false;
  instance.storage = copy;
  instance.address = NOWHERE;
  instance.checkedAt = 0;
  return true;
}

/** Gives a value that has left the nursery an address again. */
export function settle(instance: Instance): void {
  if (instance.address !== NOWHERE) return;
  const copy = instance.storage as number[];
  const { size } = instance.type;
  instance.address = lastingMemory.allocate(size);
  const { chunk } = lastingMemory;
  const offset = instance.address - chunk.address;
  if (8 * copy.length === size)
    for (let at = 0; at < copy.length; at++) chunk.doubles[(offset >> 3) + at] = copy[at] as number;
  else for (let at = 0; at < copy.length; at++) chunk.words[(offset >> 2) + at] = copy[at] as number;
  instance.storage = chunk;
}

/** Where the field at `offset` lies in the instance's chunk, or -1 if only C++ can reach it. */
export function indexInChunk(instance: Instance | undefined, offset: number): number {
  if (instance === undefined || instance.checkedAt !== clock.now || offset < 0) return -1;
  const chunk = instance.storage as Chunk | undefined;
  return chunk === undefined ? -1 : (instance.address - chunk.address + offset) | 0;
}
