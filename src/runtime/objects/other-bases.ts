// Multiple inheritance, as far as JavaScript can show it.

import { simplewrapper, wrapper } from "./base-classes.ts";
import type { ClassType } from "./class-type.ts";
import { ownInstanceOf } from "./instance.ts";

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
