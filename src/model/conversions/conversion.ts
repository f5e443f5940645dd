// How one kind of type crosses between the languages. Every value crosses as one cell, a double, so a container is
// made of the same pieces as an argument list. In the JavaScript given here, `rt.name` is one of the runtime's helpers.
import type { FunctionType } from "../calls/signature.ts";
import type { Class, Enum, MappedType } from "../entities.ts";
import type { TsType } from "../typescript/types.ts";
import { NULL, unionOf } from "../typescript/types.ts";

/** `in` is what JavaScript gives, and `out` what it gets. */
export type Direction = "in" | "out";

export type Entity = Class | Enum | MappedType | FunctionType;

/** How declarations refer to what they do not declare on the spot. */
export interface TypeNames {
  entity(entity: Class | Enum): TsType;
  /** One of JavaScript's own types, which the spec may have hidden. */
  global(name: string, ...types: TsType[]): TsType;
  /** A type of the `sip` module. */
  runtime(name: string, ...types: TsType[]): TsType;
  hint(hint: string, direction: Direction): TsType;
}

/** What becomes of an instance that C++ gives by address. */
export type Handover =
  /** `from` are JavaScript expressions: the receiver, then the call's other objects. */
  { readonly kind: "lent"; readonly from: readonly string[] } | { readonly kind: "new" | "takenOver" | "callback" };

/** The JavaScript values that a conversion accepts. A container's also depend on the conversion's `parts`. */
export interface Domain {
  readonly kind:
    | "boolean"
    | "number"
    | "integer"
    | "bigint"
    | "enum"
    | "byte"
    | "character"
    | "bytes"
    | "string"
    | "list"
    | "tuple"
    | "set"
    | "map"
    | "optional"
    | "class"
    | "convertible"
    | "mapped"
    | "python"
    | "array"
    | "voidptr"
    | "function"
    | "null";
  /** Tells apart those of one kind that accept different values, as a class's name does. It is only ever compared. */
  readonly variant?: string | number;
  readonly isNullable?: boolean;
}

export interface TypedArray {
  /** Such as `Int32`, on the common platforms. */
  readonly element: string;
  /** For an element whose size depends on the platform: a JavaScript expression for the array's name. */
  readonly platformName?: string;
}

export interface Conversion {
  /** The type of a C++ variable that holds the value. */
  readonly cppType: string;
  readonly domain: Domain;
  /** For integers: in bits, negative for a signed type. */
  readonly width?: number;
  /** It is a C++ class, so handwritten code is given a pointer to it. */
  readonly isHeld?: boolean;
  readonly usesArena?: boolean;
  /** Encoding takes hold of something that only the call releases, so it comes after all that can throw. */
  readonly acquires?: boolean;
  /** C++ points into the encoded text, whose code units have this size. A JavaScript expression. */
  readonly textUnit?: string;
  /** The typed array that holds such values. */
  readonly typedArray?: TypedArray;
  /** It can hold wrappers, which C++ is given by address, as a copy, or to own. */
  readonly instances?: "address" | "copy" | "unique" | "shared";
  /** A value-initialized one is null, which C++ may not expect of a callback. */
  readonly isPointerLike?: boolean;
  /** It is a PyObject itself, or goes through handwritten convertors. */
  readonly usesPython?: "object" | "convertor";
  readonly entity?: Entity;
  readonly parts?: readonly Conversion[];
  readonly includes?: readonly string[];

  type(direction: Direction, names: TypeNames): TsType;

  /** A number that says how badly `value` fits. */
  cost(value: string): string;
  /** A quick test that `accept` would change nothing. */
  guard?(value: string): string;
  /** Checks the value. This alone may run user code. */
  accept(value: string, where: string): string;
  encode(accepted: string, where: string): string;
  /** `cell` may be evaluated more than once. */
  decode(cell: string, where: string, handover: Handover): string;

  read(cell: string): string;
  /** `value` names a variable. */
  write(value: string): string;
  /** A faster way for a call's only result: the thunk returns a JavaScript value, or undefined for null. */
  writeAlone?(value: string): string;
}

export const quote = (text: string): string => JSON.stringify(text);

/** A conversion and all that it is made of. */
export function withParts(conversion: Conversion): Conversion[] {
  return [conversion, ...(conversion.parts ?? []).flatMap(withParts)];
}

export function anyPart(conversion: Conversion, test: (part: Conversion) => unknown): boolean {
  return Boolean(test(conversion)) || (conversion.parts?.some((part) => anyPart(part, test)) ?? false);
}

/** Conversions with the same key accept the same JavaScript values equally well, but for their own `width`. */
export function domainKey({ domain: { kind, variant = "", isNullable }, parts = [] }: Conversion): string {
  return `${kind} ${variant}${isNullable ? "?" : ""}<${parts.map((part) => `${domainKey(part)}${part.width ?? ""}`).join()}>`;
}

/** C++ is given the address of memory that JavaScript owns. */
export function sharesMemory({ domain }: Conversion): boolean {
  return domain.kind === "array" || domain.kind === "voidptr";
}

/** A JavaScript expression for the name of the typed array that holds such values. */
export function typedArrayName({ typedArray }: Conversion): string {
  return typedArray ? (typedArray.platformName ?? quote(`${typedArray.element}Array`)) : "undefined";
}

/** Adds null, as cell 0, on the JavaScript side. */
export function nullable(inner: Conversion): Conversion {
  return {
    ...inner,
    domain: { ...inner.domain, isNullable: true },
    type: (direction, names) => unionOf([inner.type(direction, names), NULL]),
    cost: (value) => `(${value} === null ? 1 : ${inner.cost(value)})`,
    guard: inner.guard,
    accept: (value, where) => {
      const accepted = inner.accept(value, where);
      return accepted === value ? value : `(${value} === null ? null : ${accepted})`;
    },
    encode: (value, where) => `(${value} === null ? 0 : ${inner.encode(value, where)})`,
    decode: (cell, where, handover) => `(${cell} === 0 ? null : ${inner.decode(cell, where, handover)})`,
  };
}
