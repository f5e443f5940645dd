// Finds the wrapper that an address already has.
import type { ClassType } from "./class-type.ts";
import type { Lifetime } from "./lifetime.ts";

// An object, its first base and its first member all share an address.
const byAddress = new Map<number, Lifetime | Lifetime[]>();
const NONE: readonly Lifetime[] = [];

export function lifetimesAt(address: number): readonly Lifetime[] {
  const entry = byAddress.get(address);
  return entry === undefined ? NONE : Array.isArray(entry) ? entry : [entry];
}

function distinctAddresses(addresses: Map<ClassType, number> | number): Iterable<number> {
  return typeof addresses === "number" ? [addresses] : new Set(addresses.values());
}

export function remember(lifetime: Lifetime): void {
  if (lifetime.addresses !== undefined) return;
  const { type, address } = lifetime;
  // Worked out now, since finding a virtual base reads the object, which may be gone by the time of a look-up.
  lifetime.addresses = type.hasOneAddress
    ? address
    : new Map(Array.from(type.ancestors.keys(), (ancestor) => [ancestor, type.upcast(address, ancestor)]));
  for (const key of distinctAddresses(lifetime.addresses)) {
    const others = lifetimesAt(key);
    byAddress.set(key, others.length === 0 ? lifetime : [...others, lifetime]);
  }
}

export function forget(lifetime: Lifetime): void {
  if (lifetime.addresses === undefined) return;
  for (const key of distinctAddresses(lifetime.addresses)) {
    const others = lifetimesAt(key).filter((other) => other !== lifetime);
    if (others.length === 0) byAddress.delete(key);
    else byAddress.set(key, others);
  }
  lifetime.addresses = undefined;
}

/** The instance that has a `type` at `address`. */
export function findExact(type: ClassType, address: number): Lifetime | undefined {
  for (const lifetime of lifetimesAt(address)) {
    const { addresses } = lifetime;
    if (typeof addresses === "number" ? lifetime.type.isA(type) : addresses?.get(type) === address) return lifetime;
  }
  return undefined;
}

/** The instance at `address`, if it was wrapped as no more than one of `type`'s bases. */
export function findAsBase(type: ClassType, address: number): Lifetime | undefined {
  for (const ancestor of type.ancestors.keys()) {
    if (ancestor === type) continue;
    const lifetime = findExact(ancestor, type.upcast(address, ancestor));
    if (lifetime?.type === ancestor) return lifetime;
  }
  return undefined;
}
