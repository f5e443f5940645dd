import { wrongType } from "../errors.ts";
import { releaseOf } from "../other-releases.ts";
import { allocate, arena } from "../scratch.ts";
import { toList } from "../values/containers.ts";
import { MISMATCH, worstCost } from "../values/costs.ts";
import { toInteger } from "../values/numbers.ts";
import { byteViews, sliceOf, toIndex } from "../values/voidptr.ts";
import { addressAs, classCost, toInstance } from "./access.ts";
import { classTypeOf, simplewrapper } from "./base-classes.ts";
import { newChunk } from "./chunks.ts";
import { ClassRequest, type ClassType } from "./class-type.ts";
import { recordOf } from "./collection.ts";
import { deriveAssigned } from "./derivation.ts";
import { Instance, typesByPrototype, wrapperOf } from "./instance.ts";
import { member } from "./loans.ts";

interface Elements {
  readonly type: ClassType;
  /** Stands for the whole block, of which each element is a member. */
  readonly block: Instance;
  readonly start: number;
  readonly length: number;
}

function constructElements(type: ClassType, length: number): Elements {
  const chunk = newChunk(length * type.size + type.alignment);
  const address = Math.ceil(chunk.address / type.alignment) * type.alignment;
  const block = new Instance(type, address, true);
  block.storage = chunk;
  let constructed = 0;
  recordOf(block).destruct = destructor(type, address, () => constructed);
  for (; constructed < length; constructed++) type.perform(ClassRequest.construct, address + constructed * type.size);
  return { type, block, start: 0, length };
}

function destructor(type: ClassType, address: number, count: () => number): () => void {
  return () => {
    for (let index = count() - 1; index >= 0; index--) type.perform(ClassRequest.destruct, address + index * type.size);
  };
}

const internals = {
  elementsOf: undefined as unknown as (value: unknown) => Elements | undefined,
};
const SLICE: object = {};

/** C++ instances side by side in memory, as an /Array/ parameter takes them without copying. */
export class InstanceArray<Element extends object = object> {
  readonly #elements!: Elements;

  static {
    internals.elementsOf = (value) =>
      typeof value === "object" && value !== null && #elements in value ? value.#elements : undefined;
  }

  constructor(type: new () => Element, length: number) {
    if (type === SLICE) {
      this.#elements = length as unknown as Elements;
      return;
    }
    const other = releaseOf(type, simplewrapper);
    // biome-ignore lint/correctness/noConstructorReturn: only that release's array fits its module's parameters
    if (other) return new (other.array as typeof InstanceArray<Element>)(type, length);
    const classType = classTypeOf(type);
    if (!classType || !typesByPrototype.has(type.prototype) || classType.size === 0) {
      throw wrongType("new sip.array(): argument 1 (type)", "a wrapped class", type);
    }
    this.#elements = constructElements(classType, toInteger(length, 31, "new sip.array(): argument 2 (length)"));
  }

  static [Symbol.hasInstance](value: unknown): boolean {
    return internals.elementsOf(value) !== undefined || byteViews.has(value as object);
  }

  get length(): number {
    return this.#elements.length;
  }

  /** The element itself, not a copy. */
  get(index: number): Element {
    const { type, block, start, length } = this.#elements;
    const position = start + toIndex(index, length, "sip.array.get()");
    return member(type, block.address + position * type.size, wrapperOf(block), position) as Element;
  }

  set(index: number, value: Element): void {
    const { type } = this.#elements;
    const element = this.get(index);
    const target = addressAs(element, type, "sip.array.set(): the element");
    type.perform(ClassRequest.assign, target, addressAs(value, type, "sip.array.set(): the value"), [element, value]);
    deriveAssigned(element, value);
  }

  /** A part of the same memory. */
  slice(start = 0, end: number = this.length): InstanceArray<Element> {
    const [offset, length] = sliceOf(start, end, this.length, "sip.array.slice()");
    const part: Elements = { ...this.#elements, start: this.#elements.start + offset, length };
    return new InstanceArray(SLICE as never, part as never);
  }

  *[Symbol.iterator](): Iterator<Element> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }
}

export function instancesCost(value: unknown, type: ClassType): number {
  if (internals.elementsOf(value)?.type === type) return 0;
  return Array.isArray(value) ? 1 + worstCost(value, (element) => classCost(element, type)) : MISMATCH;
}

/** The elements' wrappers, after the address of their block, or zero where they have to be copied into one. */
export function toInstances(value: unknown, type: ClassType, where: string): unknown[] {
  const elements = internals.elementsOf(value);
  if (elements?.type !== type) return [0, ...toList(value, (element) => toInstance(element, type, where), where)];
  return [elements.block.address + elements.start * type.size, ...(value as InstanceArray)];
}

export function writeInstances(accepted: readonly unknown[], type: ClassType, most: number, where: string): number {
  const length = accepted.length - 1;
  if (length > most) throw new RangeError(`${where} has ${length} elements, but its size parameter holds only ${most}`);
  const block = allocate(length + 2);
  arena.cells.set([length, accepted[0] as number], block);
  for (let index = 1; index <= length; index++)
    arena.cells[block + 1 + index] = addressAs(accepted[index], type, where);
  return block;
}
