import { types } from "../node.ts";
import { isError } from "./exceptions.ts";

/** What an operation returns for "nothing, and no error", since `undefined` is None. */
export const absent: unique symbol = Symbol("absent");

export const notImplemented: symbol = Symbol.for("sip.NotImplemented");

/** The JavaScript face of a capsule. The native side attaches the pointer. */
class Capsule {}

/** In the order of `Builtin` in sip/python/builtins.h. */
const builtinValues: unknown[] = [
  notImplemented,
  Object,
  Function,
  Boolean,
  BigInt,
  Number,
  String,
  Uint8Array,
  Array,
  Map,
  Set,
];

/** In the order of `Kind` in native-runtime/python/objects.h, from `Bytes` on. */
const Kind = { bytes: 0, list: 1, dict: 2, set: 3, function: 4, class: 5, error: 6, capsule: 7, other: 8 } as const;
const kindLimit = 16;

/** Classes and built-in constructors are the functions whose `prototype` cannot be replaced. */
export function isClass(value: unknown): value is new (...args: unknown[]) => unknown {
  return typeof value === "function" && Object.getOwnPropertyDescriptor(value, "prototype")?.writable === false;
}

/** Whether a value is an object literal that holds data, rather than one that acts as a sequence or an iterator. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  return !(Symbol.iterator in value || ("length" in value && "get" in value && typeof value.get === "function"));
}

function kindOf(value: unknown): number {
  if (Array.isArray(value)) return Kind.list;
  if (typeof value === "function") return isClass(value) ? Kind.class : Kind.function;
  if (isRecord(value) || types.isMap(value)) return Kind.dict;
  if (types.isUint8Array(value)) return Kind.bytes;
  if (types.isSet(value)) return Kind.set;
  if (value instanceof Capsule) return Kind.capsule;
  return isError(value) ? Kind.error : Kind.other;
}

// Weak, so that releasing a PyObject never has to call JavaScript. Registered symbols cannot be weak keys.
const objectDescriptions = new WeakMap<object, number>(builtinsOf("object"));
const symbolDescriptions = new Map<unknown, number>([[absent, 0], ...builtinsOf("symbol")]);
const numbering = {
  lastIdentity: 0,
};

function descriptionsFor(value: unknown): {
  get(key: unknown): number | undefined;
  set(key: unknown, to: number): void;
} {
  return typeof value === "symbol" ? symbolDescriptions : objectDescriptions;
}

function builtinsOf(kind: "object" | "symbol"): [object, number][] {
  const all = builtinValues.map((value, index): [object, number] => [value as object, -1 - index]);
  return all.filter(([value]) => (typeof value === "symbol") === (kind === "symbol"));
}

export const identityHelpers = {
  /** One number for one call: 0 for `absent`, below 0 for a built-in, otherwise a lasting identity and a kind. */
  describe(value: object | symbol): number {
    const descriptions = descriptionsFor(value);
    let description = descriptions.get(value);
    if (description === undefined) {
      description = ++numbering.lastIdentity * kindLimit + kindOf(value);
      descriptions.set(value, description);
    }
    return description;
  },

  builtinValue: (index: number): unknown => builtinValues[index] ?? null,
  newCapsule: (): Capsule => new Capsule(),
};
