// The classes that every generated one derives from.
import { type InspectOptionsStylized, inspect } from "node:util";
import { isDeleted } from "./access.ts";
import type { ClassType, Virtual, WrapperClass } from "./class-type.ts";
import { ADOPT, instanceOf, ownInstanceOf, typesByPrototype } from "./instance.ts";
import { deleteInstance, isDeletable } from "./ownership.ts";

export class simplewrapper {
  constructor(token?: unknown) {
    if (token !== ADOPT) throw new TypeError(`${new.target.name} cannot be constructed: derive from a wrapped class`);
  }

  /** Deletes the instance if JavaScript owns it. One that C++ owns is left alone. */
  [Symbol.dispose](): void {
    const instance = instanceOf(this);
    if (!instance) throw new TypeError("Symbol.dispose was called on something that is not a wrapped instance");
    if (!isDeleted(instance) && isDeletable(instance)) deleteInstance(instance);
  }

  [inspect.custom](depth: number, options: InspectOptionsStylized): unknown {
    const instance = instanceOf(this);
    if (!instance) return this;
    const className = Object.getPrototypeOf(this).constructor.name || instance.type.name;
    const name = typesByPrototype.has(Object.getPrototypeOf(this)) ? instance.type.name : className;
    if (isDeleted(instance)) return `${name} ${options.stylize("<deleted>", "special")}`;
    const { __repr__ } = this as { __repr__?: () => unknown };
    if (__repr__) return String(attempt(() => __repr__.call(this)));
    // Fields make new wrappers, in which util.inspect cannot see a cycle.
    if (depth < 0 || inspecting.has(this)) return options.stylize(`[${name}]`, "special");
    inspecting.add(this);
    try {
      const names = [...instance.type.ancestors.keys()].reverse().flatMap((type) => type.facts.fields ?? []);
      const fields = Object.fromEntries(names.map((field) => [field, attempt(() => Reflect.get(this, field))]));
      return `${name} ${inspect({ ...fields, ...this }, { ...options, depth })}`;
    } finally {
      inspecting.delete(this);
    }
  }
}

export class wrapper extends simplewrapper {}

/** What a wrapped class is an instance of. */
export class wrappertype {
  constructor() {
    throw new TypeError("wrappertype cannot be constructed: derive from a wrapped class");
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "function" && value.prototype instanceof simplewrapper;
  }
}

const inspecting = new Set<object>();

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    const text = `<${error instanceof Error ? error.message : "unreadable"}>`;
    return { [inspect.custom]: () => text, toString: () => text };
  }
}

/** The wrapped class that a class is, or derives from. */
export function classTypeOf(value: unknown): ClassType | undefined {
  if (typeof value !== "function") return undefined;
  for (let prototype = value.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const type = typesByPrototype.get(prototype);
    if (type) return type;
  }
  return undefined;
}

/** JavaScript has one prototype chain, so the members of further bases are copied. */
function mixIn(target: object, source: object, isBuiltIn: (key: PropertyKey) => boolean): void {
  for (let from = source; from && !stops.has(from); from = Object.getPrototypeOf(from)) {
    // What a shared base contributes is already there, unless this side overrides it.
    if (Object.prototype.isPrototypeOf.call(from, target)) break;
    for (const key of Reflect.ownKeys(from)) {
      if (isBuiltIn(key) || definesItself(target, key, source)) continue;
      Object.defineProperty(target, key, Object.getOwnPropertyDescriptor(from, key) as PropertyDescriptor);
    }
  }
}

const stops = new Set<unknown>([wrapper, wrapper.prototype, simplewrapper, simplewrapper.prototype]);

function definesItself(target: object, key: PropertyKey, other: object): boolean {
  for (let own = target; own && !stops.has(own); own = Object.getPrototypeOf(own)) {
    if (Object.hasOwn(own, key)) return !Object.prototype.isPrototypeOf.call(own, other);
  }
  return false;
}

function recognizeSubclassesOf(type: ClassType): void {
  const hasInstance = function (this: unknown, value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    return this === type.wrapperClass && ownInstanceOf(value)?.type.isA(type) === true;
  };
  Object.defineProperty(type.wrapperClass, Symbol.hasInstance, { value: hasInstance, configurable: true });
}

export function defineClass(type: ClassType, wrapperClass: WrapperClass, virtuals: readonly Virtual[] = []): void {
  type.wrapperClass = wrapperClass;
  type.virtuals = virtuals;
  typesByPrototype.set(wrapperClass.prototype, type);
  // A static member may have taken the name.
  if (typeof Object.getOwnPropertyDescriptor(wrapperClass, "name")?.value === "string") {
    Object.defineProperty(wrapperClass, "name", { value: type.name.slice(type.name.lastIndexOf(".") + 1) });
  }
}

/** Runs once the classes have all their members, nested types included. */
export function inheritFromOtherBases(type: ClassType): void {
  const isClassProperty = (key: PropertyKey): boolean =>
    ["prototype", "name", "length", Symbol.hasInstance].includes(key as string);
  for (const { type: base } of type.bases.slice(1)) {
    mixIn(type.wrapperClass.prototype, base.wrapperClass.prototype, (key) => key === "constructor");
    mixIn(type.wrapperClass, base.wrapperClass, isClassProperty);
    for (const ancestor of base.ancestors.keys()) recognizeSubclassesOf(ancestor);
  }
}
