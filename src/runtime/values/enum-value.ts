/** A number that remembers its enum, so that it can pick an overload. `sip.cast` and `enums: "objects"` give these. */
export class EnumValue {
  readonly #value: number;
  readonly #members: object;
  // Public, so that `console.log` shows them and a deep comparison tells members apart.
  readonly value: number;
  readonly name: string;

  constructor(value: number, members: object, name: string) {
    this.#value = value;
    this.#members = members;
    this.value = value;
    this.name = name;
    Object.freeze(this);
  }

  static unwrap(value: unknown): unknown {
    return typeof value === "object" && value !== null && #value in value ? value.#value : value;
  }

  static enumOf(value: unknown): object | undefined {
    return typeof value === "object" && value !== null && #value in value ? value.#members : undefined;
  }

  valueOf(): number {
    return this.#value;
  }

  toJSON(): number {
    return this.#value;
  }

  toString(): string {
    return String(this.#value);
  }
}
