import { types } from "../node.ts";
import { dictDelete, dictGet, dictRequire, dictSet } from "./dicts.ts";
import { pythonError } from "./exceptions.ts";
import { absent } from "./identity.ts";
import { listOf } from "./iteration.ts";
import { type Indexed, isDict, isIndexed, isSequence, lengthOf, methodOf, numberOf, unsupported } from "./shapes.ts";
import { isSlice, type Slice, slicePositions } from "./slices.ts";

function positionIn(sequence: Indexed, key: unknown): number {
  const index = Number(numberOf(key));
  if (!Number.isInteger(index)) unsupported(key, "cannot be an index");
  if (index < -sequence.length || index >= sequence.length) throw pythonError("IndexError", "index out of range");
  return index < 0 ? index + sequence.length : index;
}

function getSlice(sequence: Indexed, slice: Slice): unknown {
  const items = slicePositions(slice, sequence.length).map((position) => sequence[position]);
  return types.isTypedArray(sequence) ? (sequence.constructor as ArrayConstructor).from(items) : items;
}

function getItem(container: unknown, key: unknown): unknown {
  if (isIndexed(container)) return isSlice(key) ? getSlice(container, key) : container[positionIn(container, key)];
  if (isDict(container)) return dictRequire(container, key);
  if (typeof container === "string") return [getItem([...container], key)].flat().join("");
  return (methodOf(container, "__getitem__", "get") ?? unsupported(container, "is not subscriptable"))(key);
}

function setItem(container: unknown, key: unknown, value: unknown): void {
  if (isIndexed(container)) container[positionIn(container, key)] = value;
  else if (isDict(container)) dictSet(container, key, value);
  else (methodOf(container, "__setitem__", "set") ?? unsupported(container, "cannot have items set"))(key, value);
}

function deleteItem(container: unknown, key: unknown): void {
  if (Array.isArray(container)) container.splice(positionIn(container, key), 1);
  else if (isDict(container)) dictDelete(container, key);
  else (methodOf(container, "__delitem__", "deleteAt") ?? unsupported(container, "cannot have items deleted"))(key);
}

const size = (value: unknown): number => lengthOf(value) ?? unsupported(value, "has no length");

/** The sequence protocol counts a negative index from the end before a wrapper sees it. */
function sequenceIndex(sequence: unknown, index: number): number {
  if (!isSequence(sequence)) unsupported(sequence, "is not a sequence");
  return index >= 0 || isIndexed(sequence) || typeof sequence === "string" ? index : index + (lengthOf(sequence) ?? 0);
}

export const itemHelpers = {
  getItem,
  setItem,
  deleteItem,
  size,
  // Without a length, `get` is more likely a C++ member of that name, as a smart pointer has.
  isSequence: (value: unknown): boolean => isSequence(value) && lengthOf(value) !== undefined,
  isMapping: (value: unknown): boolean => isDict(value) || isSequence(value),
  sequenceSize: (value: unknown): number => (isDict(value) ? unsupported(value, "is not a sequence") : size(value)),
  sequenceGet: (sequence: unknown, index: number): unknown => getItem(sequence, sequenceIndex(sequence, index)),
  sequenceDelete: (sequence: unknown, index: number): void => deleteItem(sequence, sequenceIndex(sequence, index)),
  sequenceSet: (sequence: unknown, index: number, item: unknown): void =>
    setItem(sequence, sequenceIndex(sequence, index), item),
  hasKey: (mapping: unknown, key: unknown): boolean =>
    isDict(mapping) ? dictGet(mapping, key) !== absent : getItem(mapping, key) !== undefined,
  reverse: (list: unknown[]): void => void list.reverse(),

  /** Replaces the items from `low` up to `high` with `count` places for the native side to fill. */
  makeRoom(list: unknown[], [low, high, count]: [number, number, number]): void {
    const tail = list.splice(low).slice(high - low);
    for (const item of new Array(count).concat(tail)) list.push(item);
  },

  concat(left: unknown, right: unknown): unknown {
    if (typeof left === "string" && typeof right === "string") return left + right;
    if (Array.isArray(left) && Array.isArray(right)) return left.concat(right);
    if (types.isUint8Array(left) && types.isUint8Array(right)) return new Uint8Array(Buffer.concat([left, right]));
    return (methodOf(left, "__add__", "add") ?? unsupported(left, "cannot be joined to the other operand"))(right);
  },

  bytesOf(items: unknown): Uint8Array {
    return Uint8Array.from(listOf(items), (item) => {
      if (typeof item !== "number" || !Number.isInteger(item)) unsupported(item, "cannot be a byte");
      if (item < 0 || item > 255) throw pythonError("ValueError", "a byte must be between 0 and 255");
      return item;
    });
  },
};
