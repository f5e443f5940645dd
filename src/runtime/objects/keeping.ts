// What an instance keeps valid because C++ has stored a pointer to it.
import { anyAddon, Request } from "../addon.ts";
import { arena, readCell } from "../scratch.ts";
import { link } from "./collection.ts";
import { letGo } from "./destruction.ts";
import { type Instance, instanceOf, instancesIn, retain } from "./instance.ts";
import { type Kept, Lifetime } from "./lifetime.ts";
import { anchor } from "./ownership.ts";
import { type Chunk, newChunk, Pool } from "./pool.ts";

const LARGEST_POOLED_TEXT = 256;
const texts = new Pool(false);

/** Keeps for functions and static variables, which have no instance to do it. */
const forever = new Lifetime(undefined as never, 0, "manual");
const retainedForever = new Map<Kept, unknown>();

export interface KeptText extends Kept {
  /** What C++ is given: a negated address, or zero for null. */
  readonly cell: number;
  /** Held here and not by the wrapper, since the destructor may read it. */
  readonly chunk?: Chunk;
}

/** Copies a text from the arena to memory that lasts. */
export function lastingText(block: number, unitSize: number): KeptText {
  if (block === 0) return { cell: 0 };
  const size = 8 + (readCell(block, 0) + 1) * unitSize;
  const own = size > LARGEST_POOLED_TEXT ? newChunk(size) : undefined;
  const address = own?.address ?? texts.allocate(size);
  const chunk = own ?? texts.chunk;
  arena.bytes.copy(chunk.bytes, address - chunk.address, 8 * block, 8 * block + size);
  return { cell: -address, chunk, address, size: size - 1 };
}

export function referenceTo(value: unknown): Kept {
  const instances = instancesIn(value);
  const [only] = instances.length === 1 ? instances : [];
  return { lifetimes: instances.map(link), address: only?.address, size: only && Math.max(0, only.type.size - 1) };
}

/** Returns how to let go of what was kept under the same key, which C++ may use until the call is over. */
export function keep(holder: Instance | undefined, key: unknown, kept: Kept, value: unknown): () => void {
  const lifetime = holder ? link(holder) : forever;
  if (lifetime.state === "destroyed") return () => kept.release?.();
  lifetime.kept ??= new Map();
  const previous = lifetime.kept.get(key);
  lifetime.kept.set(key, kept);
  for (const held of kept.lifetimes ?? []) {
    held.holders ??= new Map();
    held.holders.set(lifetime, (held.holders.get(lifetime) ?? 0) + 1);
  }
  if (holder) {
    if (value !== undefined) retain(holder, kept, value);
    anchor(holder);
  } else {
    retainedForever.set(kept, value);
  }
  return () => {
    if (!previous) return;
    if (!holder) retainedForever.delete(previous);
    letGo(lifetime, previous);
  };
}

function pointsInto(copy: Instance, { address, size = 0 }: Kept): boolean {
  return !!address && anyAddon().ask(Request.pointsInto, copy.address, copy.type.size, address, size) === 1;
}

function* keepersOf(source: Instance): Generator<Instance> {
  yield source;
  for (const member of source.ties?.members?.values() ?? []) yield* keepersOf(member);
}

/**
 * A copy has the pointers of its original, so it keeps the same things. Of any other result, only the bytes can tell:
 * taking everything would have a chain of results hold all its forerunners' strings.
 */
export function inherit(heir: Instance, sources: unknown, isCopy: boolean): void {
  for (const source of instancesIn(sources)) {
    for (const keeper of keepersOf(source)) {
      for (const [key, kept] of [...(keeper.lifetime?.kept ?? [])]) {
        if (!(isCopy || pointsInto(heir, kept))) continue;
        // Assigning the field again should replace the inherited value too, where the key can tell.
        const heirsKey = isCopy && keeper === source ? key : (kept.address ?? kept);
        keep(heir, heirsKey, { ...kept, release: undefined }, keeper.ties?.retained?.get(kept))();
      }
    }
  }
}

export function inheritInto<Result>(result: Result, isCopy: boolean, ...sources: unknown[]): Result {
  for (const heir of instancesIn(result)) inherit(heir, sources, isCopy);
  return result;
}

/** After `parent.field = source`. The field's own wrapper keeps, so that the next assignment replaces what it kept. */
export function inheritIntoField(field: unknown, source: unknown): void {
  const heir = instanceOf(field);
  if (heir && heir !== instanceOf(source)) inherit(heir, source, true);
}
