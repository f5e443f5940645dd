import { wrongType } from "../errors.ts";
import { process } from "../node.ts";
import { allocate, arena, POINTER_BYTES } from "../scratch.ts";
import { CONVERTED, MISMATCH, OUT_OF_RANGE } from "./costs.ts";
import { EnumValue } from "./enum-value.ts";

/** What C++ gives in place of a result that a number would round. */
export const UNREPRESENTABLE = 1e300;

export const POINTER_BITS: number = 8 * POINTER_BYTES;
export const LONG_BITS: number = process.platform === "win32" ? 32 : POINTER_BITS;

const settings = {
  checksOverflow: true,
};

/** For C++, which alone knows how wide a bit-field is. */
export function overflowCell(): number {
  return settings.checksOverflow ? 1 : 0;
}

export function enableOverflowChecking(enable: boolean): boolean {
  const previous = settings.checksOverflow;
  settings.checksOverflow = enable;
  return previous;
}

// A width is a number of bits, negative for a signed type.
function lowest(width: number): number {
  return width > 0 ? 0 : Math.max(-(2 ** (-width - 1)), Number.MIN_SAFE_INTEGER);
}

function highest(width: number): number {
  return Math.min(2 ** (width > 0 ? width : -width - 1) - 1, Number.MAX_SAFE_INTEGER);
}

function truncate(value: bigint, width: number): bigint {
  return width > 0 ? BigInt.asUintN(width, value) : BigInt.asIntN(-width, value);
}

function outOfRange(where: string, low: number | bigint, high: number | bigint, value: number | bigint): RangeError {
  return new RangeError(`${where} must be between ${low} and ${high}, not ${value}`);
}

export function toInteger(given: unknown, width: number, where: string): number {
  const value = EnumValue.unwrap(given);
  if (typeof value !== "number" || !Number.isInteger(value)) throw wrongType(where, "an integer", value);
  if (value >= lowest(width) && value <= highest(width)) return value;
  const wrapped = Number(truncate(BigInt(value), width));
  if (settings.checksOverflow || wrapped > highest(width))
    throw outOfRange(where, lowest(width), highest(width), value);
  return wrapped;
}

export function integerCost(given: unknown, width: number, cost: number): number {
  const value = EnumValue.unwrap(given);
  if (typeof value !== "number" || !Number.isInteger(value)) return MISMATCH;
  if (value < lowest(width) || value > highest(width)) return OUT_OF_RANGE;
  return value === given ? cost : cost + 8;
}

/** For what is no `number`. */
export function numberCost(value: unknown): number {
  return EnumValue.enumOf(value) ? CONVERTED : MISMATCH;
}

export function toNumber(given: unknown, where: string): number {
  const value = EnumValue.unwrap(given);
  if (typeof value !== "number") throw wrongType(where, "a number", value);
  return value;
}

export function toBoolean(value: unknown, where: string): boolean {
  if (typeof value !== "boolean") throw wrongType(where, "a boolean", value);
  return value;
}

export function toBigInt(given: unknown, width: number, where: string, isConstrained = false): bigint {
  const value = EnumValue.unwrap(given);
  if (isConstrained && typeof value !== "bigint") throw wrongType(where, "a bigint", value);
  if (typeof value === "number" && Number.isInteger(value) && !Number.isSafeInteger(value)) {
    throw new RangeError(`${where} is past the safe integers, so it may have been rounded: pass a bigint`);
  }
  if (typeof value !== "bigint" && !Number.isInteger(value)) throw wrongType(where, "a bigint or an integer", value);
  const integer = BigInt(value as bigint | number);
  const wrapped = truncate(integer, width);
  if (wrapped === integer || !settings.checksOverflow) return wrapped;
  const end = 1n << BigInt(width > 0 ? width : -width - 1);
  throw outOfRange(where, width > 0 ? 0n : -end, end - 1n, integer);
}

export function bigIntCost(value: unknown, width: number, isConstrained: boolean): number {
  if (typeof value !== "bigint") return isConstrained ? MISMATCH : integerCost(value, width, 1);
  return truncate(value, width) === value ? 0 : OUT_OF_RANGE;
}

export function writeBigInt(value: bigint): number {
  const index = allocate(1);
  arena.integers[index] = value;
  return index;
}

export function readSigned(cell: number): bigint {
  return arena.integers[cell] as bigint;
}

export function readUnsigned(cell: number): bigint {
  return BigInt.asUintN(64, readSigned(cell));
}

export function readExact(cell: number, where: string): number {
  if (cell !== UNREPRESENTABLE) return cell;
  const fix = 'annotate it with /BigInt/. With a C header, call it through $raw, or annotate a field with "bigint"';
  throw new RangeError(`${where} is past 2^53, which a number cannot hold exactly: ${fix}`);
}
