import { types } from "../node.ts";
import { dictGet, mappingItems, storedKey } from "./dicts.ts";
import { absent, notImplemented } from "./identity.ts";
import { type Indexed, isDict, isIndexed, lengthOf, methodOf, numberOf, unsupported } from "./shapes.ts";

/** In the order of Py_LT to Py_GE. `holds` is given NaN for values that differ but have no order. */
const operations = [
  { name: "lt", mirror: "gt", holds: (order: number): boolean => order < 0 },
  { name: "le", mirror: "ge", holds: (order: number): boolean => order <= 0 },
  { name: "eq", mirror: "eq", holds: (order: number): boolean => order === 0 },
  { name: "ne", mirror: "ne", holds: (order: number): boolean => order !== 0 },
  { name: "gt", mirror: "lt", holds: (order: number): boolean => order > 0 },
  { name: "ge", mirror: "le", holds: (order: number): boolean => order >= 0 },
] as const;

type Operation = (typeof operations)[number];
const lessThan = operations[0];
const equalTo = operations[2];

const isEquality = (name: string): boolean => name === "eq" || name === "ne";
const isNumeric = (value: unknown): value is number => ["number", "bigint", "boolean"].includes(typeof value);

function askOperand(operand: unknown, name: string, other: unknown): unknown {
  const method = methodOf(operand, `__${name}__`, name);
  if (!method) {
    const equal = name === "ne" ? askOperand(operand, "eq", other) : notImplemented;
    return equal === notImplemented ? equal : !equal;
  }
  try {
    return method(other);
  } catch (error) {
    // A wrapper throws a TypeError when no overload takes the other operand, where SIP would call them unequal.
    if (isEquality(name) && error instanceof TypeError) return notImplemented;
    throw error;
  }
}

function compareItems(left: Indexed, right: Indexed, operation: Operation): unknown {
  for (let index = 0; index < left.length && index < right.length; index++) {
    if (equals(left[index], right[index])) continue;
    return isEquality(operation.name) ? operation.holds(NaN) : compare(left[index], right[index], operation);
  }
  return operation.holds(left.length - right.length);
}

function haveEqualContents(left: unknown, right: unknown): boolean {
  if (types.isSet(left) && types.isSet(right)) {
    return left.size === right.size && [...left].every((item) => right.has(storedKey(right, item)));
  }
  if (!isDict(left) || !isDict(right)) return (left ?? null) === (right ?? null);
  if (lengthOf(left) !== lengthOf(right)) return false;
  return mappingItems(left).every(
    ([key, value]) => dictGet(right, key) !== absent && equals(value, dictGet(right, key)),
  );
}

function compare(left: unknown, right: unknown, operation: Operation): unknown {
  if ((isNumeric(left) && isNumeric(right)) || (typeof left === "string" && typeof right === "string")) {
    return operation.holds(left < right ? -1 : left > right ? 1 : left <= right ? 0 : NaN);
  }
  if (isIndexed(left) && isIndexed(right)) return compareItems(left, right, operation);
  let answer = askOperand(left, operation.name, right);
  if (answer === notImplemented) answer = askOperand(right, operation.mirror, left);
  if (answer !== notImplemented) return answer;
  if (!isEquality(operation.name)) unsupported(left, "cannot be ordered against the other operand");
  return operation.holds(haveEqualContents(left, right) ? 0 : NaN);
}

export function equals(left: unknown, right: unknown): boolean {
  return Object.is(left, right) || Boolean(compare(left, right, equalTo));
}

export const comparisonHelpers = {
  compare: (left: unknown, right: unknown, operation: 0 | 1 | 2 | 3 | 4 | 5): unknown =>
    compare(left, right, operations[operation]),

  sort(list: unknown[]): void {
    list.sort((left, right) => (compare(left, right, lessThan) ? -1 : compare(right, left, lessThan) ? 1 : 0));
  },

  isTrue(value: unknown): boolean {
    const truth = methodOf(value, "__bool__")?.() ?? numberOf(value) ?? lengthOf(value) ?? value;
    return Boolean(truth) || Number.isNaN(truth);
  },
};
