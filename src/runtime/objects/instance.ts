import type { ClassType } from "./class-type.ts";
import { lifetimeById } from "./dormancy.ts";
import type { Lifetime } from "./lifetime.ts";

/** Passed to a generated constructor to wrap an existing instance instead of making one. */
export const ADOPT: object = Object.freeze({});

/** Is finalized in place of the instance that alone holds it, which can then die young. */
export class Token {
  /** The number of the instance's lifetime while that is dormant, and otherwise zero. */
  dormantId = 0;
}

/**
 * A wrapper's private state. It lives exactly as long as the wrapper, and holds whatever the wrapper keeps alive.
 * Its fields are declared, not defined, so that V8 never sees one undefined and keeps their representation.
 */
export class Instance {
  declare type: ClassType;
  /** Zero once the instance is deleted. */
  declare address: number;
  /** Generated code may use `address` without asking. Every special state clears this. */
  declare isReady: boolean;
  declare wrapper: object | undefined;
  /** What holds the memory: a chunk of the pool, or the instance that this is a member or a loan of. */
  declare backing: unknown;
  declare awakeLifetime: Lifetime | undefined;
  declare token: Token | undefined;
  declare ties: Ties | undefined;

  constructor(type: ClassType, address: number, backing: unknown, isReady: boolean) {
    this.type = type;
    this.address = address;
    this.isReady = isReady;
    this.wrapper = undefined;
    this.backing = backing;
    this.awakeLifetime = undefined;
    this.token = undefined;
    this.ties = undefined;
  }

  /** Pooled values and members do without one until they take part in ownership. */
  get lifetime(): Lifetime | undefined {
    const { token } = this;
    if (token !== undefined && token.dormantId !== 0) {
      this.awakeLifetime = lifetimeById(token.dormantId);
      token.dormantId = 0;
    }
    return this.awakeLifetime;
  }
}

/** What few instances need. */
export class Ties {
  /** The wrappers of its fields, by name. */
  members: Map<unknown, Instance> | undefined = undefined;
  /** Its children and what it keeps a reference to, each under the record that says why. */
  retained: Map<object, unknown> | undefined = undefined;
  /** Set on a wrapper from `sip.cast`, which is only another face of this one. */
  original: Instance | undefined = undefined;
  /** Its class was refined after its wrapper was made, so the wrapper lacks the private fields to match. */
  isRefined = false;
}

export function tiesOf(instance: Instance): Ties {
  instance.ties ??= new Ties();
  return instance.ties;
}

export function retain(holder: Instance, reason: object, value: unknown): void {
  const ties = tiesOf(holder);
  ties.retained ??= new Map();
  ties.retained.set(reason, value);
}

export function release(holder: Instance | undefined, reason: object): void {
  holder?.ties?.retained?.delete(reason);
}

export function wrapperOf(instance: Instance): object {
  return instance.wrapper ?? new instance.type.wrapperClass(ADOPT, instance);
}

/** Stops the instance and its members from taking the fast path, and with `isGone`, from being used at all. */
export function suspend(instance: Instance, isGone: boolean): void {
  instance.isReady = false;
  if (isGone) instance.address = 0;
  const members = instance.ties?.members;
  if (members) for (const member of members.values()) suspend(member, isGone);
}

export const typesByPrototype = new WeakMap<object, ClassType>();

/** Wrappers whose class has changed, and whose private field may be that of a class off their prototype chain. */
export const refinedWrappers = new WeakMap<object, Instance>();

/** The state of the wrapper itself, even if that is a face made by `sip.cast`. */
export function ownInstanceOf(value: unknown): Instance | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const instance = typesByPrototype.get(prototype)?.peek(value);
    if (instance) return instance;
  }
  return refinedWrappers.get(value);
}

export function instanceOf(value: unknown): Instance | undefined {
  const instance = ownInstanceOf(value);
  return instance?.ties?.original ?? instance;
}

/** Finds the wrappers in an accepted argument, whose containers have all become arrays. */
export function instancesIn(value: unknown, found: Instance[] = []): Instance[] {
  if (Array.isArray(value)) {
    for (const element of value) if (typeof element === "object") instancesIn(element, found);
  } else {
    const instance = value instanceof Instance ? value : instanceOf(value);
    if (instance) found.push(instance);
  }
  return found;
}
