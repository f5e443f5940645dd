// Finds the record that an address already has.
import type { ClassType } from "./class-type.ts";
import { type InstanceRecord, NONE } from "./instance.ts";

// An object, its first base and its first member all share an address.
const byAddress = new Map<number, readonly InstanceRecord[]>();

export function recordsAt(address: number): readonly InstanceRecord[] {
  return byAddress.get(address) ?? NONE;
}

function distinctAddresses(addresses: Map<ClassType, number> | number): Iterable<number> {
  return typeof addresses === "number" ? [addresses] : new Set(addresses.values());
}

export function remember(record: InstanceRecord): void {
  if (record.addresses !== undefined || record.state === "destroyed") return;
  const { type, address } = record;
  // Worked out now, since finding a virtual base reads the object, which may be gone by the time of a look-up.
  record.addresses = type.hasOneAddress
    ? address
    : new Map(Array.from(type.ancestors.keys(), (ancestor) => [ancestor, type.upcast(address, ancestor)]));
  for (const key of distinctAddresses(record.addresses)) byAddress.set(key, [...recordsAt(key), record]);
}

export function forget(record: InstanceRecord): void {
  if (record.addresses === undefined) return;
  for (const key of distinctAddresses(record.addresses)) {
    const others = recordsAt(key).filter((other) => other !== record);
    if (others.length === 0) byAddress.delete(key);
    else byAddress.set(key, others);
  }
  record.addresses = undefined;
}

/** The instance that has a `type` at `address`. */
export function findExact(type: ClassType, address: number): InstanceRecord | undefined {
  for (const record of recordsAt(address)) {
    const { addresses } = record;
    if (typeof addresses === "number" ? record.type.isA(type) : addresses?.get(type) === address) return record;
  }
  return undefined;
}

/** The instance at `address`, if it was wrapped as no more than one of `type`'s bases. */
export function findAsBase(type: ClassType, address: number): InstanceRecord | undefined {
  for (const ancestor of type.ancestors.keys()) {
    if (ancestor === type) continue;
    const record = findExact(ancestor, type.upcast(address, ancestor));
    if (record?.type === ancestor) return record;
  }
  return undefined;
}
