// Puts generated members on the module, its namespaces and its classes.
import { noOverload } from "./errors.ts";
import type { ClassType } from "./objects/class-type.ts";
import type { EnumType } from "./values/enums.ts";

/** Copies accessors as accessors. Defining, not assigning, keeps names such as `__proto__` and `name` ordinary. */
function addMembers(scope: object, members: object): void {
  // V8 copies an object's whole layout for each new member, unless it is a prototype that has not been used yet.
  Object.setPrototypeOf({}, scope);
  Object.defineProperties(scope, Object.getOwnPropertyDescriptors(members));
}

/** The same, with members that cannot be assigned to. */
export function addConstants(scope: object, constants: object): void {
  addMembers(scope, Object.freeze(constants));
}

/** Each goes under its own name, as a method in a class does. */
export function addMethods(object: object, methods: readonly Method[]): void {
  for (const value of methods) Object.defineProperty(object, value.name, { value, writable: true, configurable: true });
}

export function addAccessor(object: object, name: string, get: Method, set: Method): void {
  Object.defineProperty(object, name, { get, set, configurable: true });
}

export function addEnumMembers(scope: object, type: EnumType): void {
  addMembers(scope, type.members);
}

/** For a namespace that an imported module opened first. */
export function addMissingMembers(scope: object, members: object): void {
  for (const key of Reflect.ownKeys(members)) {
    if (Object.hasOwn(scope, key)) continue;
    Object.defineProperty(scope, key, Object.getOwnPropertyDescriptor(members, key) as PropertyDescriptor);
  }
}

/** For what the chosen version of an API leaves out. */
export function removeMember(scope: object, name: string): void {
  Reflect.deleteProperty(scope, name);
}

/** A variable's value for its named export. One that cannot be read must not keep the module from loading. */
export function initialValue(scope: object, name: string): unknown {
  try {
    return Reflect.get(scope, name);
  } catch {
    return undefined;
  }
}

type Method = (this: unknown, ...values: unknown[]) => unknown;

/** Adds an operator to a class of an imported module. `build` is given what to call when no new overload fits. */
export function extendClass(type: ClassType, name: string, build: (fallback: Method | undefined) => Method): void {
  const { prototype } = type.wrapperClass;
  Object.defineProperty(prototype, name, { value: build(prototype[name]), writable: true, configurable: true });
  for (const virtual of type.virtuals) if (virtual.name === name) virtual.original = prototype[name];
}

export function fallBack(
  method: Method | undefined,
  receiver: unknown,
  ...details: Parameters<typeof noOverload>
): unknown {
  if (!method) throw noOverload(...details);
  return method.apply(receiver, Array.from(details[2]));
}
