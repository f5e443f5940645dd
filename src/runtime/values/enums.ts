import { wrongType } from "../errors.ts";
import { readCell } from "../scratch.ts";
import { MISMATCH } from "./costs.ts";
import { EnumValue } from "./enum-value.ts";
import { integerCost, toInteger, UNREPRESENTABLE } from "./numbers.ts";

export interface EnumType {
  readonly name: string;
  readonly members: object;
  readonly values: ReadonlySet<unknown>;
  /** Of the underlying type, in bits; negative when it is signed. */
  readonly width: number;
}

const typesByMembers = new WeakMap<object, EnumType>();

export function enumTypeOf(members: unknown): EnumType | undefined {
  return typesByMembers.get(members as object);
}

/** `block` holds the width, then the compiler's value for each name. */
export function readEnumType(name: string, names: readonly string[], block: number): EnumType {
  const members = {};
  const values = new Set<number>();
  names.forEach((member, index) => {
    const value = readCell(block, index + 1);
    const refuse = (): never => {
      throw new RangeError(`${name}.${member} has a value that a number cannot hold exactly`);
    };
    if (value !== UNREPRESENTABLE) values.add(value);
    Object.defineProperty(members, member, value === UNREPRESENTABLE ? { get: refuse } : { value, enumerable: true });
  });
  const type = { name, members: Object.freeze(members), values, width: readCell(block, 0) };
  typesByMembers.set(members, type);
  return type;
}

/** Any integer that fits is accepted, since flags are combined, unless the parameter is /Constrained/. */
export function toEnum(given: unknown, type: EnumType, isConstrained: boolean, where: string): number {
  if (type.values.has(given)) return given as number;
  if (enumCost(given, type, isConstrained) >= MISMATCH) throw wrongType(where, `a member of ${type.name}`, given);
  const value = EnumValue.unwrap(given);
  // Flags above 2^53 are exact.
  const isHighFlag = type.width === 64 && (value as number) > Number.MAX_SAFE_INTEGER && (value as number) < 2 ** 64;
  return isHighFlag ? (value as number) : toInteger(value, type.width, where);
}

export function enumCost(value: unknown, type: EnumType, isConstrained: boolean): number {
  const cast = EnumValue.enumOf(value);
  if (cast) return cast === type.members ? 0 : MISMATCH;
  if (type.values.has(value)) return 5;
  return isConstrained ? MISMATCH : integerCost(value, type.width, 6);
}
