import { type Addon, Request } from "../addon.ts";
import { POINTER_BYTES } from "../scratch.ts";

/** native-runtime/include/sip/classes.h has the same three lists. */
export const ClassRequest = {
  size: 0,
  traits: 1,
  destroy: 2,
  assign: 3,
  identify: 4,
  bind: 5,
  construct: 6,
  destruct: 7,
  allocate: 8,
  share: 9,
} as const;
const BaseRequest = { offset: 0, upcast: 1, downcast: 2 } as const;
/** The alignment follows these bits. */
const Trait = { isSmall: 1, hasNoDestructor: 2, sharesItself: 4, alignment: 8 } as const;

const VIRTUAL_BASE = -1;

/** What the generator knows of a class. */
export interface ClassFacts {
  /** The thunk that serves ClassRequest. An opaque C++ class has none. */
  readonly manage?: number;
  /** Each direct base, with the thunk that casts to and from it. */
  readonly bases?: readonly (readonly [ClassType, number])[];
  /** C++ can hand back the address of an instance that already has a wrapper. */
  readonly isTracked?: boolean;
  /** The same, but nearly always that of the receiver, so a small value is not worth tracking for it. */
  readonly isFluent?: boolean;
  /** Nothing in the spec needs its instances to be on the heap. */
  readonly mayPool?: boolean;
  /** It has /TransferThis/, so an instance knows its owner and can move to another. */
  readonly isTreeNode?: boolean;
  /** A call can destroy an instance, or give it another owner. */
  readonly changesOwner?: boolean;
  /** The thunk that gives the offsets of its declared numbers, and how many there are. */
  readonly numbers?: readonly [thunk: number, count: number];
  readonly isUndestroyable?: boolean;
  readonly hasVirtualDestructor?: boolean;
  /** The thunk that runs the destructor's %MethodCode. */
  readonly beforeDestroy?: number;
  /** The thunk that takes an instance whose destructor is to wait until exit. */
  readonly delayDestroy?: number;
  readonly isTraced?: boolean;
  /** It has the generated `toJSON`. */
  readonly isAggregate?: boolean;
  readonly fields?: readonly string[];
}

/** A virtual method that JavaScript can override. Its index is its number in the generated subclass. */
export interface Virtual {
  readonly name: string;
  /** The C++ signature, which is the same in every class that inherits the method. */
  readonly key: string;
  /** Generated: reads the slots, calls the override and writes its result. */
  readonly handle: ((wrapper: object) => void) | undefined;
  /** It is marked /NewThread/. */
  readonly startsThread?: boolean;
  /** The generated method of that name, which is no override. */
  original?: unknown;
}

export type WrapperClass = new (token: unknown, instance: object) => object;

interface Base {
  readonly type: ClassType;
  readonly derived: ClassType;
  readonly relate: number;
  readonly offset: number;
}

interface Ancestor {
  readonly path: readonly Base[];
  /** Undefined behind a virtual base, where it depends on the instance. */
  readonly offset: number | undefined;
}

/** Finds the class that an instance of `root` really has, by the spec's own code. */
export type SubclassFinder = (address: number) => readonly [ClassType, number] | undefined;

export class ClassType {
  readonly addon: Addon;
  readonly moduleName: string;
  readonly cppName: string;
  readonly name: string;
  readonly facts: ClassFacts;
  readonly size: number;
  readonly alignment: number;
  /** Its destructor does nothing, so a value of it owns nothing that it points to. */
  readonly isTrivial: boolean;
  /** It derives from `enable_shared_from_this`. */
  readonly sharesItself: boolean;
  /** A bit for each of its first 32 words that could hold a pointer. */
  readonly pointerWords: number;
  readonly bases: readonly Base[];
  /** Itself too. */
  readonly ancestors = new Map<ClassType, Ancestor>();
  readonly subclasses: Base[] = [];
  readonly subclassFinders: SubclassFinder[] = [];
  /** Every class on the JavaScript prototype chain shares the instance's address. */
  readonly hasPlainChain: boolean;
  /** Every base does. */
  readonly hasOneAddress: boolean;
  readonly isTreeNode: boolean;
  readonly changesOwner: boolean;
  isTracked: boolean;
  isPooled: boolean;
  isAutoConverted = true;
  virtuals: readonly Virtual[] = [];
  // The generated class sets these two.
  wrapperClass!: WrapperClass;
  /** Reads a wrapper's private state. */
  peek!: (value: unknown) => object | undefined;

  constructor(addon: Addon, moduleName: string, cppName: string, name: string, facts: ClassFacts) {
    this.addon = addon;
    this.moduleName = moduleName;
    this.cppName = cppName;
    this.name = name;
    this.facts = facts;
    this.size = this.ask(ClassRequest.size);
    const traits = this.ask(ClassRequest.traits);
    this.alignment = Math.floor(traits / Trait.alignment);
    this.isTrivial = (traits & Trait.hasNoDestructor) !== 0;
    this.sharesItself = (traits & Trait.sharesItself) !== 0;
    this.pointerWords = this.#findPointerWords();
    this.bases = (facts.bases ?? []).map(([type, relate]) => {
      return { type, derived: this, relate, offset: addon.askThunk(relate, BaseRequest.offset) };
    });
    this.ancestors.set(this, { path: [], offset: 0 });
    for (const base of this.bases) this.#inherit(base);

    const [primary] = this.bases;
    this.hasPlainChain = !primary || (primary.offset === 0 && primary.type.hasPlainChain);
    this.hasOneAddress = this.bases.every((base) => base.offset === 0 && base.type.hasOneAddress);
    this.isTreeNode = facts.isTreeNode === true || this.bases.some((base) => base.type.isTreeNode);
    this.changesOwner = facts.changesOwner === true || this.bases.some((base) => base.type.changesOwner);
    this.isTracked = facts.isTracked === true || this.bases.some((base) => base.type.isTracked);
    this.isPooled = facts.mayPool === true && !this.isTracked && (traits & Trait.isSmall) !== 0;
    if (facts.isFluent && !this.isPooled) this.isTracked = true;
  }

  #findPointerWords(): number {
    if (this.alignment < POINTER_BYTES) return 0;
    const words = this.size / POINTER_BYTES;
    let mask = words >= 32 ? -1 : (2 ** words - 1) | 0;
    const [thunk, count] = this.facts.numbers ?? [0, 0];
    for (let index = 0; index < count; index++) {
      const word = Math.floor(this.addon.askThunk(thunk, index) / POINTER_BYTES);
      if (word >= 0 && words < 32) mask &= ~(1 << word);
    }
    return mask;
  }

  #inherit(base: Base): void {
    base.type.subclasses.push(base);
    for (const [type, { path, offset }] of base.type.ancestors) {
      if (this.ancestors.has(type)) continue;
      const isFixed = offset !== undefined && base.offset !== VIRTUAL_BASE;
      this.ancestors.set(type, { path: [base, ...path], offset: isFixed ? base.offset + offset : undefined });
    }
  }

  ask(request: number, address = 0, operand = 0): number {
    return this.facts.manage === undefined ? 0 : this.addon.askThunk(this.facts.manage, request, address, operand);
  }

  perform(request: number, address: number, operand = 0, used?: unknown): void {
    if (this.facts.manage !== undefined) this.addon.performThunk(this.facts.manage, request, address, operand, used);
  }

  /** Where the object starts that the instance is a base of, or 0 without RTTI. */
  wholeOf(address: number): number {
    return this.ask(ClassRequest.identify, address, 1);
  }

  isA(type: ClassType): boolean {
    return this === type || this.ancestors.has(type);
  }

  /** `type` must be an ancestor. */
  upcast(address: number, type: ClassType): number {
    if (this.hasOneAddress) return address;
    const { path, offset } = this.ancestors.get(type) as Ancestor;
    if (offset !== undefined) return address + offset;
    return path.reduce((at, base) => base.derived.addon.askThunk(base.relate, BaseRequest.upcast, at), address);
  }

  /**
   * The most derived wrapped class that can be told for the instance at `address`, and its address as that. A finder may
   * name a class of another hierarchy, whose finders then go on. `left` are the classes that did so to get here.
   */
  mostDerived(address: number, left?: readonly ClassType[]): readonly [ClassType, number] {
    let found: readonly [ClassType, number] = [this, address];
    for (const [ancestor] of this.ancestors) {
      for (const find of ancestor.subclassFinders) {
        let candidate = find(this.upcast(address, ancestor));
        if (candidate && !this.isA(candidate[0]) && !candidate[0].isA(this) && !left?.includes(candidate[0]))
          candidate = candidate[0].mostDerived(candidate[1], [...(left ?? []), this]);
        if (candidate && candidate[0] !== found[0] && candidate[0].isA(found[0])) found = candidate;
      }
    }
    if (found[0] !== this) return found[0].mostDerived(found[1], left);
    for (const base of this.subclasses) {
      const derived = base.derived.addon.askThunk(base.relate, BaseRequest.downcast, address);
      // dynamic_cast can also cross to a sibling that is another part of the same object.
      if (derived !== 0 && base.derived.upcast(derived, this) === address)
        return this.#buildThatMade(address, base.derived).mostDerived(derived, left);
    }
    return found;
  }

  /** After a reload, RTTI takes the builds of a subclass for one. The maker's addon has the instance's `type_info`. */
  #buildThatMade(address: number, subclass: ClassType): ClassType {
    const builds = this.subclasses.map(({ derived }) => derived).filter((other) => other.isBuildOf(subclass));
    if (builds.length === 1) return subclass;
    const dynamicType = this.ask(ClassRequest.identify, address);
    const maker = builds.find(({ addon }) => addon.ask(Request.isInAddon, dynamicType) === 1);
    return maker ?? (builds.at(-1) as ClassType);
  }

  isBuildOf(other: ClassType): boolean {
    return other.name === this.name && other.moduleName === this.moduleName;
  }

  /** For a module that can hand back instances of a class that it imports. */
  track(): void {
    this.isTracked = true;
    this.isPooled = false;
    for (const base of this.subclasses) base.derived.track();
  }
}
