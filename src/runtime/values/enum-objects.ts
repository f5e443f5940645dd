import { EnumValue } from "./enum-value.ts";

/** The one object for each value of an enum. */
export class EnumObjects {
  readonly #name: string;
  readonly #members: object;
  readonly #named = new Map<number, EnumValue>();
  /** Combined flags, or the values of an enum that is an id. There is no end of those, so they are not kept. */
  readonly #others = new Map<number, WeakRef<EnumValue>>();
  readonly #registry = new FinalizationRegistry<number>((value) => {
    if (!this.#others.get(value)?.deref()) this.#others.delete(value);
  });

  constructor(name: string, members: object) {
    this.#name = name;
    this.#members = members;
  }

  /** Members with one value are one object, as they are equal in C++. */
  declare(member: string, value: number): EnumValue {
    const object = this.#named.get(value) ?? new EnumValue(value, this.#members, `${this.#name}.${member}`);
    this.#named.set(value, object);
    return object;
  }

  of(value: number): EnumValue {
    const known = this.#named.get(value) ?? this.#others.get(value)?.deref();
    if (known) return known;
    const made = new EnumValue(value, this.#members, this.#name);
    this.#others.set(value, new WeakRef(made));
    this.#registry.register(made, value);
    return made;
  }
}
