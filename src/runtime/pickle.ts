// Turns instances into plain data that survives `postMessage`, by their class's %PickleCode.

import { isPlainObject } from "./calls/keywords.ts";
import { findClass } from "./native-module.ts";
import { types } from "./node.ts";
import { simplewrapper } from "./objects/base-classes.ts";
import { instanceOf } from "./objects/instance.ts";
import { askOthers, releaseOf } from "./other-releases.ts";

/** Users may store these, so the shape has a version. */
export interface Pickled {
  readonly $sipPickle: 1;
  readonly module: string;
  readonly type: string;
  readonly arguments: readonly unknown[];
}

const PICKLE = Symbol.for("sip.pickle");

function mapDeep(value: unknown, convert: (value: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(convert);
  if (types.isSet(value)) return new Set(Array.from(value, convert));
  if (types.isMap(value)) return new Map(Array.from(value, ([key, element]) => [convert(key), convert(element)]));
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, element]) => [key, convert(element)]))
    : value;
}

export function pickle(value: unknown): unknown {
  const type = instanceOf(value)?.type;
  const other = typeof value === "object" ? releaseOf(value, simplewrapper) : undefined;
  if (other) return (other.pickle as typeof pickle)(value);
  if (!type) return mapDeep(value, pickle);
  // A base's code would describe only the base.
  const { prototype } = type.wrapperClass;
  if (!Object.hasOwn(prototype, PICKLE)) throw new TypeError(`sip.pickle(): ${type.name} has no %PickleCode`);
  const given: unknown = prototype[PICKLE].call(value);
  const values = (Array.isArray(given) ? given : [given]).map(pickle);
  return { $sipPickle: 1, module: type.moduleName, type: type.cppName, arguments: values } satisfies Pickled;
}

function unpickleIfKnown(otherUnpickle: typeof unpickle, value: unknown): unknown {
  try {
    return otherUnpickle(value);
  } catch (error) {
    if (error instanceof TypeError && error.message.includes("import the module")) return undefined;
    throw error;
  }
}

export function unpickle(value: unknown): unknown {
  if (!isPlainObject(value) || !Object.hasOwn(value, "$sipPickle")) return mapDeep(value, unpickle);
  const pickled = value as unknown as Pickled;
  if (pickled.$sipPickle !== 1 || !Array.isArray(pickled.arguments))
    throw new TypeError("sip.unpickle(): this is not what sip.pickle() gives");
  const type = findClass(pickled.module, pickled.type);
  const foreign = type
    ? undefined
    : askOthers(simplewrapper, (other) => unpickleIfKnown(other.unpickle as typeof unpickle, value));
  if (foreign) return foreign;
  if (!type)
    throw new TypeError(`sip.unpickle(): import the module ${pickled.module}, which has ${pickled.type}, first`);
  if (!Object.hasOwn(type.wrapperClass.prototype, PICKLE))
    throw new TypeError(`sip.unpickle(): ${type.name} has no %PickleCode`);
  return Reflect.construct(type.wrapperClass, pickled.arguments.map(unpickle));
}
