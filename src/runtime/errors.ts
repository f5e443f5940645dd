// `where` names a value for a message, as in `Word.reverse(): argument 1 (text)`.

/** Runs none of the value's own code, since a call may be half prepared. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "string")
    return `string ${JSON.stringify(value.length > 24 ? `${value.slice(0, 24)}...` : value)}`;
  if (typeof value === "function" || typeof value === "symbol") return typeof value;
  if (typeof value !== "object") return `${typeof value} ${value}`;
  try {
    const prototype = Object.getPrototypeOf(value);
    const constructorOf = prototype && Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
    const name = constructorOf && Object.getOwnPropertyDescriptor(constructorOf, "name")?.value;
    return typeof name === "string" && name !== "" && name !== "Object" ? name : "object";
  } catch {
    return "object";
  }
}

export function wrongType(where: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${where} must be ${expected}, not ${describe(value)}`);
}

/** Adds an index or a key to an error about an element, in front of those of the containers inside. */
export function atElement(error: unknown, key: unknown): unknown {
  const isOurs = error instanceof TypeError || error instanceof RangeError;
  if (!isOurs || !error.message.startsWith("an element of ")) return error;
  const [, message, inner = ""] = /^(.*?)(?: \(at (\[.*\])\))?$/s.exec(error.message) ?? [];
  const step = describe(key).replace(/^(string|number|bigint|boolean) /, "");
  return new (error instanceof TypeError ? TypeError : RangeError)(`${message} (at [${step}]${inner})`);
}

export function tooManyArguments(name: string, most: number, given: number): TypeError {
  const allowed = most === 0 ? "no arguments" : `at most ${most} argument${most === 1 ? "" : "s"}`;
  return new TypeError(`${name} takes ${allowed}, but got ${given}`);
}

export function noOverload(name: string, signatures: readonly string[], given: ArrayLike<unknown>): TypeError {
  const passed = Array.from(given, describe).join(", ");
  return new TypeError(`${name}: no overload takes (${passed}). The overloads are:\n  ${signatures.join("\n  ")}`);
}

export function refusal(message: string): TypeError {
  return new TypeError(message);
}

/** For a result marked /DisallowNone/. */
export function notNull<Value>(value: Value | null, where: string): Value {
  if (value === null) throw new Error(`${where} is a null pointer, which the spec says it cannot be`);
  return value;
}
