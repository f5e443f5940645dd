// What an instance keeps valid because C++ has stored a pointer to it.
import { anyAddon, Request } from "../addon.ts";
import { arena, readCell } from "../scratch.ts";
import { type Chunk, lastingMemory, newChunk } from "./chunks.ts";
import { recordOf, revive, rootsOf } from "./collection.ts";
import { rootWrapper } from "./destruction.ts";
import { Instance, InstanceRecord, instancesIn, type Resource, type Tie } from "./instance.ts";
import { watchShares } from "./shares.ts";
import { ABOVE, above, hold, setAside, tie } from "./ties.ts";
import { withSources } from "./usage.ts";

const LARGEST_POOLED_TEXT = 256;

/** Keeps for functions and static variables, which have no instance to do it. */
const forever = new InstanceRecord(new Instance(undefined as never, 0), "manual");

export interface KeptText extends Resource {
  /** What C++ is given: a negated address, or zero for null. */
  readonly cell: number;
  readonly bytes?: Uint8Array;
}

/** Copies a text from the arena to memory that lasts. */
export function lastingText(block: number, unitSize: number): KeptText {
  if (block === 0) return { cell: 0 };
  const length = readCell(block, 0) * unitSize;
  const size = 8 + length + unitSize;
  const own = size > LARGEST_POOLED_TEXT ? newChunk(size) : undefined;
  const address = own?.address ?? lastingMemory.allocate(size);
  const chunk: Chunk = own ?? lastingMemory.chunk;
  const memory = new Uint8Array(chunk.words.buffer, address - chunk.address, size);
  arena.bytes.copy(memory, 0, 8 * block, 8 * block + size);
  return { cell: -address, address, size: size - 1, bytes: memory.subarray(8, 8 + length) };
}

/** Room for a thunk to leave a C++ value that it has converted, such as a std::string. As `sip::Box`. */
export function newBox(): Resource & { readonly cell: number } {
  const cell = lastingMemory.allocate(16);
  const release = (): void => void anyAddon().perform(Request.emptyBox, cell);
  return { cell, value: lastingMemory.chunk, release, isOpaque: true };
}

/**
 * Whose wrapper holds JavaScript values for the instance. A loan may outlive its lender, so what C++ needs of it is
 * held by its own record, for good. What is not vital goes with the lender.
 */
function homeOf(record: InstanceRecord, isVital: boolean): InstanceRecord {
  if (record.owner === "container") return homeOf(above(record) ?? forever, isVital);
  if (record.owner !== "unknown" || isVital || !above(record)) return record;
  return recordOf(rootsOf(revive(record))[0] as Instance);
}

/** Has a child's owner hold its wrapper, with the properties, overrides and holdings that it has. */
export function holdChild(record: InstanceRecord): void {
  const owned = record.needs?.get(ABOVE);
  if (!owned) {
    rootWrapper(record);
    return;
  }
  const home = homeOf(owned.needed[0] as InstanceRecord, record.states !== 0);
  hold(owned, record.instance, home);
  secure(home);
}

/** Sees to it that a home's wrapper lasts as long as its instance. */
function secure(home: InstanceRecord): void {
  if (home.share) watchShares(home);
  else if (home.owner === "cpp" || home.owner === "manual") rootWrapper(home);
  else if (home.owner === "parent" && !home.needs?.get(ABOVE)?.home) holdChild(home);
}

/** Ties `value` or a resource to a holder. Returns the tie that had the key, which C++ may use until the call is over. */
export function keep(
  holder: Instance | undefined,
  kind: Tie["kind"],
  key: unknown,
  value: unknown,
  resource?: Resource,
): [made: Tie, previous: Tie | undefined] {
  const record = holder ? recordOf(holder) : forever;
  const previous = record.needs?.get(key);
  if (previous) setAside(previous);
  const instances = withSources(instancesIn(value));
  const made = tie(record, kind, key, instances.map(recordOf), resource);
  // What comes from the holder's own lender would keep that lender for ever.
  const roots = holder ? rootsOf(holder) : [];
  const isVital = !instances.some((instance) => rootsOf(instance).some((root) => roots.includes(root)));
  const home = homeOf(record, isVital && kind !== "holds");
  if (instances.length > 0) hold(made, instances, home, home === forever);
  secure(home);
  return [made, previous];
}

/** Refuses what will be gone when the running callback returns, for a use that lasts longer. */
export function checkLasting(instances: readonly Instance[], where: string): void {
  if (withSources(instances).some(({ record }) => record?.isFleeting || record?.remains))
    throw new Error(`${where} lasts only until the callback returns, so C++ cannot keep it: pass a copy`);
}
