// The state of the object model. docs/ownership.md has the rules that the files beside this one keep.
import type { Addon } from "../addon.ts";
import { Table } from "../table.ts";
import type { Chunk } from "./chunks.ts";
import type { ClassType } from "./class-type.ts";

/** Passed to a generated constructor to wrap an existing instance instead of making one. */
export const ADOPT: object = Object.freeze({});

/** Moves on when a wrapper may have become unusable without being told, so that each is checked again. */
export const clock = { now: 1 };

export function tick(): void {
  clock.now = (clock.now % 0x3fffffff) + 1;
}

/**
 * A wrapper's private state, which lives exactly as long as the wrapper.
 * Its fields are declared, not defined, so that V8 never sees one undefined and keeps their representation.
 */
export class Instance {
  declare type: ClassType;
  /** Zero once the wrapper has ended. */
  declare address: number;
  /** While this is `clock.now`, generated code may use `address` without asking. */
  declare checkedAt: number;
  declare wrapper: object | undefined;
  /** Where a small value is: in a chunk, or as words that C++ cannot see. */
  declare storage: Chunk | number[] | undefined;
  /** C++ has had no chance to store its address. */
  declare mayMove: boolean;
  declare isJsCreated: boolean;
  /** Small values and plain members do without one until they take part in a tie. */
  declare record: InstanceRecord | undefined;
  /** Is finalized in place of the instance, which can then die young. */
  declare token: object | undefined;
  declare links: Links | undefined;

  constructor(type: ClassType, address: number, isJsCreated = false) {
    this.type = type;
    this.address = address;
    this.checkedAt = 0;
    this.wrapper = undefined;
    this.storage = undefined;
    this.mayMove = false;
    this.isJsCreated = isJsCreated;
    this.record = undefined;
    this.token = undefined;
    this.links = undefined;
  }
}

/** What a wrapper keeps from the garbage collector, and what else few of them need. */
export class Links {
  /** It cannot be used without these: its container, its owner, its lenders, or what it is a view of. */
  sources: readonly Instance[] = NONE;
  /** It may depend on these, so they are not collected before it. */
  neighbours: readonly Instance[] | undefined = undefined;
  isMember = false;
  isSource = false;
  /** A view points into it. */
  isViewed = false;
  /** It was made for one call, of texts or arrays that the program has no way to keep for it. */
  isTemporary = false;
  /** The values of the ties that have their home here. */
  held: Map<Tie, unknown> | undefined = undefined;
  /** The wrappers of its fields, by name. */
  members: Map<unknown, Instance> | undefined = undefined;
  /** Set on a wrapper from `sip.cast`, which is only another face of this one. */
  original: Instance | undefined = undefined;
  /** Its class was refined after its wrapper was made, so the wrapper lacks the private fields to match. */
  isRefined = false;
}

export const NONE: readonly never[] = [];

export function linksOf(instance: Instance): Links {
  instance.links ??= new Links();
  return instance.links;
}

export function sourcesOf(instance: Instance): readonly Instance[] {
  return instance.links?.sources ?? NONE;
}

export function setSources(instance: Instance, sources: readonly Instance[]): void {
  linksOf(instance).sources = sources;
  for (const source of sources) {
    linksOf(source).isSource = true;
    source.mayMove = false;
  }
}

/**
 * Who destroys an instance. With "js" and a share, it is the last holder of a share. A loan's is "unknown": its lender
 * may own it or not. "manual" is nobody, until `sip.delete`.
 */
export type Owner = "js" | "parent" | "container" | "cpp" | "unknown" | "manual";

/** One that is "collected" or "deleted" is doomed, and waits for those that need it. */
export type State = "alive" | "collected" | "deleted" | "destroying" | "destroyed";

/** Something other than an instance that C++ points to: a text, an array, a function. Copies share it. */
export interface Resource {
  readonly address?: number;
  readonly size?: number;
  /** Held by the tie and not by the wrapper, since the destructor may use it. */
  readonly value?: unknown;
  readonly release?: () => void;
  /** Only C++ knows where its memory is. */
  readonly isOpaque?: boolean;
  users?: number;
}

/**
 * The holder needs other instances or a resource. If the program deletes what is needed, a holder that "ends" goes
 * with it, and any other makes it wait. If C++ destroys it all the same, only a holder that merely "holds" goes on.
 */
export interface Tie {
  readonly kind: "ends" | "keeps" | "holds";
  readonly holder: InstanceRecord;
  key: unknown;
  readonly needed: readonly InstanceRecord[];
  readonly resource?: Resource | undefined;
  /** It was copied from another instance's, so nothing says that the holder still has the pointer. */
  isInherited?: boolean;
  /** Whose holdings have the JavaScript value of the tie. */
  home?: InstanceRecord | undefined;
}

export interface Share {
  readonly addon: Addon;
  readonly address: number;
}

/**
 * What must be known of a C++ instance after its wrapper is collected. Only `young`, `rooted` and `held` keep wrappers.
 * The fields that few need take no room until they are set.
 */
export class InstanceRecord {
  declare type: ClassType;
  declare address: number;
  owner: Owner;
  state: State = "alive";
  /** Its number in `records`, or zero. */
  id = 0;
  /** It is an instance of the generated subclass, and this is the address of its override states. */
  states = 0;
  isJsCreated: boolean;
  /** Its wrapper's state, until that is registered for finalization. */
  young: Instance | undefined = undefined;
  /** How many of its wrappers have yet to be finalized: C++ can hand it back between collection and finalization. */
  wrappers = 0;

  declare hasOverrides: boolean | undefined;
  declare isFindable: boolean | undefined;
  declare weak: WeakRef<Instance> | undefined;
  /** Its wrapper has ended, but C++ may still have the instance, and so its ties stay. */
  declare isOrphan: boolean | undefined;
  /** It lasts only until a callback or a destructor returns. */
  declare isFleeting: boolean | undefined;
  /** During its destructor, the base that is left of it. */
  declare remains: ClassType | undefined;
  /** Holds the memory of a small value or an array. */
  declare chunk: Chunk | undefined;
  declare destruct: (() => void) | undefined;
  declare share: Share | undefined;

  /** Where the identity map has it, by class. */
  declare addresses: Map<ClassType, number> | number | undefined;
  /** Tells a new object at a reused address from this one. */
  declare dynamicType: number | undefined;
  declare needs: Map<unknown, Tie> | undefined;
  declare neededBy: Set<Tie> | undefined;
  /** The values of ties that must last as long as the instance, although no wrapper does. */
  declare held: Map<Tie, unknown> | undefined;
  /** Its wrapper's state, where C++ needs the wrapper and no other wrapper can hold it. */
  declare rooted: Instance | undefined;
  /** The unfinished asynchronous calls that lock it, oldest first. */
  declare jobs: Set<object> | undefined;

  constructor({ type, address, isJsCreated }: Instance, owner: Owner) {
    this.type = type;
    this.address = address;
    this.owner = owner;
    this.isJsCreated = isJsCreated;
  }

  /** Undefined once its wrapper is collected. */
  get instance(): Instance | undefined {
    return this.young ?? this.weak?.deref();
  }

  get isDoomed(): boolean {
    return this.state === "collected" || this.state === "deleted";
  }

  /** C++ says when it destroys the instance. */
  get notifies(): boolean {
    return this.states !== 0 && this.type.facts.hasVirtualDestructor === true;
  }
}

/** Instances that JavaScript has owned, for destruction at exit, and by whose number C++ calls overrides. */
export const records: Table<InstanceRecord> = new Table();

/** What matters only once C++ can call JavaScript. A module that can sets these, and other bundles do without. */
export const callbackHooks: {
  claimAnnounced?: (fresh: Instance, address: number, isDerived: boolean) => Instance | undefined;
  announceOverrides?: (instance: Instance) => void;
} = {};

/** Makes the wrapper throw from now on, and all that have it as a source. */
export function disable(instance: Instance | undefined): void {
  if (instance === undefined) return;
  instance.address = instance.checkedAt = 0;
  instance.mayMove = false;
  if (instance.links?.isSource) tick();
}

/** Whether nothing may tell it of its sources' end. A child or a loan is told, through its ties. */
export function asksSources({ record }: Instance): boolean {
  return record === undefined || record.owner === "js" || record.owner === "container";
}

/** Why an instance counts as deleted, where a C function's name may have misled. */
export const causesOfEnd = new WeakMap<object, string>();

export function isDeleted(instance: Instance): boolean {
  if (instance.address === 0 || instance.record?.state === "destroyed") return true;
  return instance.links !== undefined && asksSources(instance) && instance.links.sources.some(isDeleted);
}

export function wrapperOf(instance: Instance): object {
  return instance.wrapper ?? new instance.type.wrapperClass(ADOPT, instance);
}

export const typesByPrototype = new WeakMap<object, ClassType>();

/** Wrappers whose class has changed, and whose private field may be that of a class off their prototype chain. */
export const refinedWrappers = new WeakMap<object, Instance>();

/** The state of the wrapper itself, even if that is a face made by `sip.cast`. */
export function ownInstanceOf(value: unknown): Instance | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const instance = typesByPrototype.get(prototype)?.peek(value);
    if (instance) return instance as Instance;
  }
  return refinedWrappers.get(value);
}

export function instanceOf(value: unknown): Instance | undefined {
  const instance = ownInstanceOf(value);
  return instance?.links?.original ?? instance;
}

/** Finds the wrappers in an accepted argument or a result. */
export function instancesIn(value: unknown, found: Instance[] = []): Instance[] {
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
    for (const element of value) if (typeof element === "object") instancesIn(element, found);
  } else {
    const instance = value instanceof Instance ? value : instanceOf(value);
    if (instance) found.push(instance);
  }
  return found;
}
