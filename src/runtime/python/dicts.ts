import { inspect, types } from "../node.ts";
import { pythonError } from "./exceptions.ts";
import { absent } from "./identity.ts";
import { type Dict, isDict, methodOf, unsupported } from "./shapes.ts";

/** The key as a collection holds it. Python has one integer type, so 1 has to find 1n. */
export function storedKey(collection: { has(key: unknown): boolean }, key: unknown): unknown {
  let twin: unknown = key;
  if (typeof key === "bigint" && Number.isSafeInteger(Number(key))) twin = Number(key);
  else if (typeof key === "number" && Number.isInteger(key)) twin = BigInt(key);
  return twin !== key && !collection.has(key) && collection.has(twin) ? twin : key;
}

function propertyKey(key: unknown): string | undefined {
  return ["string", "number", "bigint"].includes(typeof key) ? String(key) : undefined;
}

export function dictGet(dict: Dict, key: unknown): unknown {
  if (types.isMap(dict)) {
    const stored = storedKey(dict, key);
    return dict.has(stored) ? dict.get(stored) : absent;
  }
  const name = propertyKey(key);
  return name !== undefined && Object.hasOwn(dict, name) ? dict[name] : absent;
}

export function dictSet(dict: Dict, key: unknown, value: unknown): void {
  if (types.isMap(dict)) {
    dict.set(storedKey(dict, key), value);
    return;
  }
  const name = propertyKey(key) ?? unsupported(key, "cannot be the key of a plain object");
  // Assigning a new "__proto__" would change the prototype instead of adding a key.
  if (Object.hasOwn(dict, name)) dict[name] = value;
  else Object.defineProperty(dict, name, { value, writable: true, enumerable: true, configurable: true });
}

export function dictRequire(dict: Dict, key: unknown): unknown {
  const value = dictGet(dict, key);
  if (value === absent) throw pythonError("KeyError", inspect(key));
  return value;
}

export function dictDelete(dict: Dict, key: unknown): void {
  dictRequire(dict, key);
  if (types.isMap(dict)) dict.delete(storedKey(dict, key));
  else delete dict[String(key)];
}

export function mappingKeys(mapping: unknown): unknown[] {
  if (isDict(mapping)) return types.isMap(mapping) ? [...mapping.keys()] : Object.keys(mapping);
  const keys = methodOf(mapping, "keys") ?? unsupported(mapping, "is not a mapping");
  return [...(keys() as Iterable<unknown>)];
}

export function mappingItems(mapping: unknown): [unknown, unknown][] {
  if (isDict(mapping)) return types.isMap(mapping) ? [...mapping] : Object.entries(mapping);
  const get = methodOf(mapping, "__getitem__", "get") ?? unsupported(mapping, "is not a mapping");
  return mappingKeys(mapping).map((key) => [key, get(key)]);
}

/** Numbers the keys of one dict, so that the native side can keep what it has lent out in a plain array. */
interface Places {
  readonly byKey: Map<unknown, number>;
  readonly vacant: number[];
}

export const dictHelpers = {
  dictGet,
  dictSet,
  dictDelete,
  mappingKeys,
  mappingItems,
  mappingValues: (mapping: unknown): unknown[] => mappingItems(mapping).map(([, value]) => value),
  newDict: (source: unknown): Dict => new Map(source ? mappingItems(source) : []),

  dictClear(dict: Dict): void {
    for (const key of mappingKeys(dict)) dictDelete(dict, key);
  },

  dictMerge(dict: Dict, source: unknown, overwrite: boolean): void {
    for (const [key, value] of mappingItems(source)) {
      if (overwrite || dictGet(dict, key) === absent) dictSet(dict, key, value);
    }
  },

  newPlaces: (): Places => ({ byKey: new Map(), vacant: [] }),

  placeOf({ byKey, vacant }: Places, key: unknown): number {
    const place = byKey.get(key) ?? vacant.pop() ?? byKey.size;
    byKey.set(key, place);
    return place;
  },

  vacatePlace(places: Places, key: unknown): number {
    const place = dictHelpers.placeOf(places, key);
    places.byKey.delete(key);
    places.vacant.push(place);
    return place;
  },
};
