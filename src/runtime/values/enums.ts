import { wrongType } from "../errors.ts";
import { readCell } from "../scratch.ts";
import { MISMATCH } from "./costs.ts";
import { EnumObjects } from "./enum-objects.ts";
import { EnumValue } from "./enum-value.ts";
import { integerCost, readExact, toInteger, UNREPRESENTABLE } from "./numbers.ts";

export interface EnumType {
  readonly name: string;
  readonly members: object;
  readonly values: ReadonlySet<unknown>;
  /** Of the underlying type, in bits; negative when it is signed. */
  readonly width: number;
  /** With the option `enums: "objects"`. */
  readonly objects: EnumObjects | undefined;
}

const typesByMembers = new WeakMap<object, EnumType>();

export function enumTypeOf(members: unknown): EnumType | undefined {
  return typesByMembers.get(members as object);
}

/** `block` holds the width, then the compiler's value for each name. */
export function readEnumType(name: string, names: readonly string[], block: number, hasObjects: boolean): EnumType {
  const members = {};
  const objects = hasObjects ? new EnumObjects(name, members) : undefined;
  const values = new Set<number>();
  names.forEach((member, index) => {
    const value = readCell(block, index + 1);
    const refuse = (): never => {
      throw new RangeError(`${name}.${member} has a value that a number cannot hold exactly`);
    };
    if (value === UNREPRESENTABLE) Object.defineProperty(members, member, { get: refuse });
    else {
      values.add(value);
      Object.defineProperty(members, member, { value: objects?.declare(member, value) ?? value, enumerable: true });
    }
  });
  const type = { name, members: Object.freeze(members), values, width: readCell(block, 0), objects };
  typesByMembers.set(members, type);
  return type;
}

export function readEnum(cell: number, { objects }: EnumType, where: string): unknown {
  const value = readExact(cell, where);
  return objects ? objects.of(value) : value;
}

/** Any integer that fits is accepted, since flags are combined, unless the parameter is /Constrained/. */
export function toEnum(given: unknown, type: EnumType, isConstrained: boolean, where: string): number {
  if (type.values.has(given)) return given as number;
  if (enumCost(given, type, isConstrained) >= MISMATCH) throw wrongType(where, `a member of ${type.name}`, given);
  const value = EnumValue.unwrap(given);
  if (type.values.has(value)) return value as number;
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
