import { types } from "../node.ts";
import { equals } from "./comparison.ts";
import { dictGet, mappingKeys, storedKey } from "./dicts.ts";
import { pythonError } from "./exceptions.ts";
import { absent } from "./identity.ts";
import { isDict, isSequence, lengthOf, methodOf, unsupported } from "./shapes.ts";

function iterate(value: unknown): Iterator<unknown> {
  if (isDict(value) && !methodOf(value, "next")) return mappingKeys(value).values();
  const iterator = methodOf(value, Symbol.iterator)?.();
  if (iterator) return iterator as Iterator<unknown>;
  const get = isSequence(value) && lengthOf(value) !== undefined ? methodOf(value, "__getitem__", "get") : undefined;
  if (!get) return methodOf(value, "next") ? (value as Iterator<unknown>) : unsupported(value, "is not iterable");
  return (function* (): Generator<unknown> {
    for (let index = 0; index < (lengthOf(value) ?? 0); index++) yield get(index);
  })();
}

export const listOf = (value: unknown): unknown[] => Array.from({ [Symbol.iterator]: () => iterate(value) });

export const iterationHelpers = {
  iterate,
  listOf,
  isIterator: (value: unknown): boolean => methodOf(value, "next") !== undefined,

  next(iterator: Iterator<unknown> | null): unknown {
    if (typeof iterator?.next !== "function") unsupported(iterator, "is not an iterator");
    const result = iterator.next();
    return result.done ? absent : result.value;
  },

  contains(container: unknown, item: unknown): boolean {
    if (isDict(container)) return dictGet(container, item) !== absent;
    if (types.isSet(container)) return container.has(storedKey(container, item));
    if (typeof container === "string") {
      return typeof item === "string" ? container.includes(item) : unsupported(item, "cannot be sought in a string");
    }
    const has = methodOf(container, "__contains__", "has");
    return has ? Boolean(has(item)) : listOf(container).some((other) => equals(other, item));
  },

  indexOf(sequence: unknown, item: unknown): number {
    const index = listOf(sequence).findIndex((other) => equals(other, item));
    if (index < 0) throw pythonError("ValueError", "the item is not in the sequence");
    return index;
  },

  count: (sequence: unknown, item: unknown): number => listOf(sequence).filter((other) => equals(other, item)).length,

  join(separator: string | null, items: unknown): string {
    const parts = listOf(items).map((item) => (typeof item === "string" ? item : unsupported(item, "is not a string")));
    return parts.join(separator ?? " ");
  },

  newSet: (items: unknown): Set<unknown> => new Set(listOf(items ?? [])),
  setAdd: (set: Set<unknown>, item: unknown): void => void set.add(storedKey(set, item)),
  setDiscard: (set: Set<unknown>, item: unknown): boolean => set.delete(storedKey(set, item)),
  setClear: (set: Set<unknown>): void => set.clear(),

  setPop(set: Set<unknown>): unknown {
    if (set.size === 0) throw pythonError("KeyError", "the set is empty");
    const [item] = set;
    set.delete(item);
    return item;
  },
};
