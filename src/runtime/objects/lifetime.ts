import type { Addon } from "../addon.ts";
import { Table } from "../table.ts";
import type { ClassType } from "./class-type.ts";
import type { Instance } from "./instance.ts";

/**
 * Who destroys the instance. `manual` is nobody, until `sip.delete`: the program took it from JavaScript without naming
 * an owner, or wrapped a raw address.
 */
export type Ownership = "js" | "cpp" | "manual";

/** `collected` and `deleted` instances wait to be destroyed until nothing native uses them. */
export type State = "alive" | "collected" | "deleted" | "destroyed";

/** A member lies inside its parent, a loan came from one of its methods, and a child was transferred to it. */
export type Relation = "member" | "loan" | "child";

/** Something that an instance keeps valid for C++: a string, another instance, a function pointer. */
export interface Kept {
  /** The memory that C++ may point into, which tells whether a copy needs it too. */
  readonly address?: number;
  readonly size?: number;
  readonly lifetimes?: readonly Lifetime[];
  readonly release?: () => void;
}

/**
 * What must be known of a C++ instance after its wrapper is collected. Nothing here may keep a wrapper alive.
 * The fields that few need take no room until they are set.
 */
export class Lifetime {
  declare type: ClassType;
  declare address: number;
  ownership: Ownership;
  state: State = "alive";
  /** Its number in `lifetimes`, or zero. */
  id = 0;
  isJsCreated = false;
  /** It is an instance of the generated subclass, and this is the address of its override states. */
  states = 0;
  declare overridden: boolean[] | undefined;
  /** The pool's chunk, if it lives in one. */
  declare chunk: unknown;

  /** Held strongly only until it is registered for finalization. */
  young: Instance | undefined = undefined;
  declare weak: WeakRef<Instance> | undefined;
  needsWeak = false;
  /** How many of its wrappers have yet to be finalized: C++ can hand it back between collection and finalization. */
  wrappers = 0;
  /** It has been dormant, so its finalization will name it by its number. */
  isWatchedById = false;

  /** Where the identity map has it, by class. */
  declare addresses: Map<ClassType, number> | number | undefined;
  /** Tells a new object at a reused address from this one. */
  dynamicType = 0;

  declare parent: Lifetime | undefined;
  declare relation: Relation | undefined;
  declare dependents: Set<Lifetime> | undefined;
  declare kept: Map<unknown, Kept> | undefined;
  /** Those that keep a reference to it, with a count for each. */
  declare holders: Map<Lifetime, number> | undefined;

  declare share: { readonly addon: Addon; readonly address: number } | undefined;
  /** The unfinished asynchronous calls on it and its dependents, oldest first. */
  declare jobs: object[] | undefined;

  constructor(type: ClassType, address: number, ownership: Ownership) {
    this.type = type;
    this.address = address;
    this.ownership = ownership;
  }

  /** Undefined once its wrapper is collected. */
  get instance(): Instance | undefined {
    return this.young ?? this.weak?.deref();
  }

  get isDoomed(): boolean {
    return this.state === "collected" || this.state === "deleted";
  }

  /** The instance whose destruction ends this one. */
  get root(): Lifetime {
    let root: Lifetime = this;
    while (root.parent) root = root.parent;
    return root;
  }

  /** Itself and all that depends on it, parents first. */
  family(): Lifetime[] {
    const family: Lifetime[] = [this];
    for (const member of family)
      if (member.dependents) for (const dependent of member.dependents) family.push(dependent);
    return family;
  }

  isWithin(ancestor: Lifetime): boolean {
    let lifetime: Lifetime | undefined = this;
    while (lifetime && lifetime !== ancestor) lifetime = lifetime.parent;
    return lifetime !== undefined;
  }

  /** A subclass instance that may still exist keeps its number, by which it may yet call. */
  releaseId(): void {
    if (this.id === 0 || this.states !== 0 || this.isWatchedById) return;
    lifetimes.remove(this.id);
    this.id = 0;
  }

  attach(parent: Lifetime, relation: Relation): void {
    this.parent = parent;
    this.relation = relation;
    parent.dependents ??= new Set();
    parent.dependents.add(this);
  }
}

/**
 * Instances that JavaScript has owned, for destruction at exit, and by whose number C++ calls overrides.
 * A dormant one stands here as its class, so read them with `lifetimeById`.
 */
export const lifetimes: Table<Lifetime | ClassType> = new Table();

/** Wrappers that C++ needs, and that no other wrapper can keep alive. */
export const pinned = new Set<Instance>();
