// The memory that JavaScript and C++ share. native-runtime/include/sip/scratch.h holds the other half of this layout.
import { Buffer, process } from "./node.ts";

export const THUNK = 64;
export const SERVICE = 65;
const ARENA_ADDRESS = 73;
const ARENA_SIZE = 74;
const ARENA_TOP = 75;
const ARENA_FLOOR = 76;
export const COMPLETED = 77;
export const TURN = 78;
const INNERMOST_CALL = 79;
const SCRATCH_CELLS = 84;

export const POINTER_BYTES: number = ["arm", "ia32"].includes(process.arch) ? 4 : 8;

const RESTING_ARENA_CELLS = 8192;
const LARGEST_KEPT_ARENA_CELLS = 1 << 18;

export const scratch: ArrayBuffer = new ArrayBuffer(8 * SCRATCH_CELLS);
export const slots: Float64Array = new Float64Array(scratch);
const words = new Int32Array(scratch);

/** Indexing without the `undefined` that no index of ours can give. */
export function cellAt(cells: Float64Array, index: number): number {
  return cells[index] as number;
}

/** Whether C++ is on the stack below the running JavaScript. */
export function isInsideCall(): boolean {
  return words[2 * INNERMOST_CALL] !== 0 || words[2 * INNERMOST_CALL + 1] !== 0;
}

/** Holds the values that do not fit a slot. Its views are replaced when it grows, so never keep one. */
export const arena = {
  cells: new Float64Array(0),
  bytes: Buffer.alloc(0),
  integers: new BigInt64Array(0),
};

const arenas = {
  addressOf: undefined as unknown as (view: ArrayBufferView) => number,
  // C++ may still be reading a replaced arena, until the stack has emptied.
  replaced: [] as Float64Array[],
};

export function openArena(addressOfView: (view: ArrayBufferView) => number): void {
  arenas.addressOf = addressOfView;
  // Index 0 stands for null.
  slots[ARENA_TOP] = slots[ARENA_FLOOR] = 1;
  install(new Float64Array(RESTING_ARENA_CELLS));
}

function install(cells: Float64Array<ArrayBuffer>): void {
  arena.cells = cells;
  arena.bytes = Buffer.from(cells.buffer);
  arena.integers = new BigInt64Array(cells.buffer);
  slots[ARENA_ADDRESS] = arenas.addressOf(cells);
  slots[ARENA_SIZE] = cells.length;
}

export function growArena(needed: number): void {
  const cells = new Float64Array(Math.max(needed + 1024, 2 * arena.cells.length));
  cells.set(arena.cells.subarray(0, cellAt(slots, ARENA_TOP)));
  if (arenas.replaced.push(arena.cells) === 1) queueMicrotask(trimArena);
  install(cells);
}

function trimArena(): void {
  arenas.replaced = [];
  if (arena.cells.length > LARGEST_KEPT_ARENA_CELLS && !isInsideCall()) openArena(arenas.addressOf);
}

/** Starts a call that uses the arena. No user code may run between this and the call. */
export function resetArena(): void {
  slots[ARENA_TOP] = cellAt(slots, ARENA_FLOOR);
}

/** Runs what may make calls of its own, between writing a callback's result and C++ reading it. */
export function keepingSlots(action: () => void): void {
  const [result, floor] = [cellAt(slots, 0), cellAt(slots, ARENA_FLOOR)];
  const top = cellAt(slots, ARENA_TOP);
  slots[ARENA_FLOOR] = top;
  try {
    action();
  } finally {
    slots[0] = result;
    slots[ARENA_TOP] = top;
    slots[ARENA_FLOOR] = floor;
  }
}

export function allocate(cells: number): number {
  const index = cellAt(slots, ARENA_TOP) | 0;
  const top = index + cells;
  if (top > arena.cells.length) growArena(top);
  slots[ARENA_TOP] = top;
  return index;
}

export function writeCells(...cells: number[]): number {
  const index = allocate(cells.length);
  for (let offset = 0; offset < cells.length; offset++) arena.cells[index + offset] = cells[offset] as number;
  return index;
}

export function readCell(block: number, offset: number): number {
  return cellAt(arena.cells, block + offset);
}
