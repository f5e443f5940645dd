// An instance that is made for one call, by a converting constructor or from a plain object. It is an ordinary instance
// of JavaScript's, so whatever the call leaves pointing into it keeps it alive.
import { isPlainObject } from "../calls/keywords.ts";
import { asConversion, MISMATCH } from "../values/costs.ts";
import { classCost, toInstance } from "./access.ts";
import type { ClassType } from "./class-type.ts";
import { type Instance, instanceOf, isDeleted, linksOf, wrapperOf } from "./instance.ts";
import { deleteInstance, isDeletable } from "./owners.ts";

type CostOf = (value: unknown) => number;

/** A class's converting constructors, taken together. */
export interface Converters {
  readonly cost: CostOf;
  readonly construct: (value: unknown) => Instance;
}

/** The fields that a plain object may have. */
export type Fields = ReadonlyMap<string, CostOf>;

/** A standard type that takes the value, such as a path, is nearer than a class. */
const OF_CLASS = 256;

const converting = { isActive: false };

export function convertedCost(value: unknown, type: ClassType, { cost }: Converters): number {
  const own = classCost(value, type);
  // Null would reach a constructor from a pointer, which seldom expects it. C++ too converts in one step only.
  if (own < MISMATCH || value === null || value === undefined || converting.isActive) return own;
  converting.isActive = true;
  try {
    return asConversion(OF_CLASS + cost(value));
  } finally {
    converting.isActive = false;
  }
}

function temporary(instance: Instance): object {
  if (instance.record?.needs) linksOf(instance).isTemporary = true;
  return wrapperOf(instance);
}

export function toConverted(value: unknown, type: ClassType, converters: Converters, where: string): unknown {
  const converts = classCost(value, type) >= MISMATCH && convertedCost(value, type, converters) < MISMATCH;
  return converts ? temporary(converters.construct.call(type.wrapperClass, value)) : toInstance(value, type, where);
}

/** Among aggregates, the one with the fewest fields left out fits best. */
export function fieldsCost(value: unknown, type: ClassType, fields: Fields): number {
  if (!isPlainObject(value) || converting.isActive) return classCost(value, type);
  const given = Object.entries(value).filter(([, field]) => field !== undefined);
  const worst = Math.max(0, ...given.map(([name, field]) => fields.get(name)?.(field) ?? MISMATCH));
  return asConversion(OF_CLASS + worst + 8 * (fields.size - given.length));
}

export function fromFields(value: unknown, type: ClassType, fields: Fields, where: string): unknown {
  if (!isPlainObject(value)) return toInstance(value, type, where);
  const made = Reflect.construct(type.wrapperClass, []);
  for (const [name, field] of Object.entries(value)) {
    if (field === undefined) continue;
    if (!fields.has(name))
      throw new TypeError(`${where} has ${JSON.stringify(name)}, which is no field of ${type.name} that can be set`);
    made[name] = field;
  }
  return temporary(instanceOf(made) as Instance);
}

/** Destroys a temporary as its call ends, as C++ would. One that is still needed is left to the collector. */
export function endTemporary(made: unknown): void {
  const instance = instanceOf(made);
  if (!instance?.record || instance.record.neededBy?.size || instance.links?.isViewed) return;
  if (!isDeleted(instance) && isDeletable(instance)) deleteInstance(instance);
}

/** For `toJSON`: a field, with the aggregates in it as plain objects. */
export function toPlain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPlain);
  if (value instanceof Set) return new Set(Array.from(value, toPlain));
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [toPlain(key), toPlain(item)]));
  return instanceOf(value)?.type.facts.isAggregate ? (value as { toJSON(): unknown }).toJSON() : value;
}
