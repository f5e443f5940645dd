/** What `sip.cast(number, Enum)` gives: a number that remembers its enum, so that it can pick an overload. */
export class EnumValue {
  readonly #value: number;
  readonly #members: object;

  constructor(value: number, members: object) {
    this.#value = value;
    this.#members = members;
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

  toString(): string {
    return String(this.#value);
  }
}
