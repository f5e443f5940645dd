// The classes that every generated one derives from.
import { inspect } from "../node.ts";
import type { ClassType, Virtual, WrapperClass } from "./class-type.ts";
import { inspectWrapper } from "./inspection.ts";
import { ADOPT, instanceOf, isDeleted, typesByPrototype } from "./instance.ts";
import { deleteInstance, isDeletable } from "./owners.ts";

export class simplewrapper {
  // Not a method, whose declaration would need Node's types.
  static {
    Object.defineProperty(simplewrapper.prototype, inspect.custom, {
      value: inspectWrapper,
      writable: true,
      configurable: true,
    });
  }

  constructor(token?: unknown) {
    if (token !== ADOPT) throw new TypeError(`${new.target.name} cannot be constructed: derive from a wrapped class`);
  }

  /** Deletes the instance if JavaScript owns it. One that C++ owns is left alone. */
  [Symbol.dispose](): void {
    const instance = instanceOf(this);
    if (!instance) throw new TypeError("Symbol.dispose was called on something that is not a wrapped instance");
    if (!isDeleted(instance) && isDeletable(instance)) deleteInstance(instance);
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

/** The wrapped class that a class is, or derives from. */
export function classTypeOf(value: unknown): ClassType | undefined {
  if (typeof value !== "function") return undefined;
  for (let prototype = value.prototype; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const type = typesByPrototype.get(prototype);
    if (type) return type;
  }
  return undefined;
}

export function defineClass(type: ClassType, wrapperClass: WrapperClass, virtuals: readonly Virtual[] = []): void {
  type.wrapperClass = wrapperClass;
  type.virtuals = virtuals;
  // A minifier may have renamed it.
  const [name, given] = [
    type.name.slice(type.name.lastIndexOf(".") + 1),
    Object.getOwnPropertyDescriptor(wrapperClass, "name"),
  ];
  if (typeof given?.value === "string" && given.value !== name)
    Object.defineProperty(wrapperClass, "name", { value: name });
  typesByPrototype.set(wrapperClass.prototype, type);
}
