import { inspect, types } from "../node.ts";
import { mappingItems } from "./dicts.ts";
import { isError, pythonError } from "./exceptions.ts";
import { absent, isClass } from "./identity.ts";
import { type Dict, isDict, isIndexed, memberOf, methodOf, numberOf, unsupported } from "./shapes.ts";

type Class = new (...args: unknown[]) => unknown;

const attributeAliases = new Map<string, string>([
  ["__class__", "constructor"],
  ["__name__", "name"],
]);

function propertyFor(object: unknown, name: string): string {
  const property = name in Object(object) ? name : attributeAliases.get(name);
  if (object !== null && property !== undefined) return property;
  throw pythonError("AttributeError", `the object has no attribute '${name}'`);
}

function callableOf(value: unknown): ((...args: unknown[]) => unknown) | undefined {
  if (isClass(value)) return (...args) => new value(...args);
  return typeof value === "function" ? (value as () => unknown) : methodOf(value, "__call__", "call");
}

function repr(value: unknown): string {
  return inspect(value, { breakLength: Infinity, compact: true, maxArrayLength: null, maxStringLength: null });
}

export const objectHelpers = {
  repr,
  numberOf: (value: unknown): unknown => numberOf(value) ?? absent,
  nameOf: (type: Class): string => String(type.name),
  isInstance: (value: unknown, type: Class): boolean => value instanceof type,
  isCallable: (value: unknown): boolean => callableOf(value) !== undefined,

  isSubclass(type: unknown, base: Class): boolean {
    if (typeof type !== "function") unsupported(type, "is not a class");
    return type === base || type.prototype instanceof base;
  },

  typeOf(value: object): unknown {
    const type = memberOf(Object.getPrototypeOf(value), "constructor");
    return typeof type === "function" ? type : Object;
  },

  str(value: unknown): string {
    if (isError(value)) return value.message;
    if (isIndexed(value)) return repr(value);
    const text = memberOf(value, "toString");
    if (typeof text !== "function" || text === Object.prototype.toString) return repr(value);
    return String(text.call(value));
  },

  getAttribute(object: unknown, name: string): unknown {
    const value = memberOf(object, propertyFor(object, name));
    // Code fetches a method and calls it later without its object, which Python allows.
    return typeof value === "function" && !isClass(value) ? value.bind(object) : value;
  },

  setAttribute(object: object, name: string, value: unknown): void {
    if (Object(object) !== object || !Reflect.set(object, name, value)) {
      throw pythonError("AttributeError", `the attribute '${name}' cannot be set`);
    }
  },

  deleteAttribute(object: object, name: string): void {
    if (!Object.hasOwn(object, name) || !Reflect.deleteProperty(object, name)) {
      throw pythonError("AttributeError", `the attribute '${name}' cannot be deleted`);
    }
  },

  call(callable: unknown, keywords: Dict | null, ...args: unknown[]): unknown {
    const named = isDict(keywords) ? mappingItems(keywords) : [];
    if (named.length > 0) args.push(Object.fromEntries(named));
    return (callableOf(callable) ?? unsupported(callable, "is not callable"))(...args);
  },

  /** A typed array over the value's own memory. An object offers one through a `Symbol.for("sip.buffer")` method. */
  bufferOf(value: unknown): unknown {
    const memory = methodOf(value, Symbol.for("sip.buffer"))?.() ?? value;
    if (types.isTypedArray(memory)) return memory;
    if (types.isDataView(memory)) return new Uint8Array(memory.buffer, memory.byteOffset, memory.byteLength);
    return types.isAnyArrayBuffer(memory) ? new Uint8Array(memory) : absent;
  },

  parseInteger(text: string): number | bigint {
    const [, sign, digits] = /^\s*([-+]?)(\d+(?:_\d+)*)\s*$/.exec(text) ?? [];
    if (digits === undefined) throw pythonError("ValueError", `${repr(text)} is not an integer`);
    const value = BigInt(sign + digits.replaceAll("_", ""));
    return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  },

  parseFloat(text: string): number {
    const literal = text.replace(/(?<=\d)_(?=\d)/g, "").replace(/inf(inity)?/i, "Infinity");
    if (/^\s*[-+]?((\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?|Infinity|nan)\s*$/i.test(literal)) return Number(literal);
    throw pythonError("ValueError", `${repr(text)} is not a number`);
  },
};
