// Packs away the lifetime of an instance that JavaScript simply owns, until something asks for it.
//
// Whatever awaits finalization survives every minor collection, and being copied by those is most of what a heap object
// costs. A dormant lifetime is a row of numbers, which the collector never visits.
import { ClassType } from "./class-type.ts";
import { Lifetime, lifetimes } from "./lifetime.ts";

const ADDRESS = 0;
const STATES = 1;
const IS_JS_CREATED = 2;
const ROW = 3;

let rows = new Float64Array(0);

/** Whatever ties a lifetime to anything links it first, and so sets `needsWeak`. */
export function canSleep({ id, needsWeak, ownership, state }: Lifetime): boolean {
  return id !== 0 && !needsWeak && ownership === "js" && state === "alive";
}

export function putToSleep({ id, type, address, states, isJsCreated }: Lifetime): void {
  const row = ROW * id;
  if (row >= rows.length) {
    const larger = new Float64Array(2 * (row + ROW));
    larger.set(rows);
    rows = larger;
  }
  rows[row + ADDRESS] = address;
  rows[row + STATES] = states;
  rows[row + IS_JS_CREATED] = isJsCreated ? 1 : 0;
  lifetimes.entries[id] = type;
}

/** The lifetime of that number, awake. */
export function lifetimeById(id: number): Lifetime | undefined {
  const entry = lifetimes.entries[id];
  return entry instanceof ClassType ? wake(id, entry) : entry;
}

function wake(id: number, type: ClassType): Lifetime {
  const row = ROW * id;
  const lifetime = new Lifetime(type, rows[row + ADDRESS] as number, "js");
  lifetime.id = id;
  lifetime.states = rows[row + STATES] as number;
  lifetime.isJsCreated = rows[row + IS_JS_CREATED] === 1;
  lifetime.wrappers = 1;
  lifetime.isWatchedById = true;
  lifetimes.entries[id] = lifetime;
  return lifetime;
}
