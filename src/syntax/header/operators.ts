// C's operators on constant values.
import type { CType } from "./declarations.ts";
import type { Value } from "./literals.ts";
import { widthOf, wrapTo } from "./scalars.ts";

/** Says why an expression has no value. It is no Error, since most macros have none and no stack is needed. */
export class NotConstant {
  readonly reason: string;
  readonly hint: string | undefined;

  constructor(reason: string, hint?: string) {
    this.hint = hint;
    this.reason = reason;
  }
}

/** The width of integers that never overflow, as annotatec's do not. */
export const UNBOUNDED = -256;

export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap((symbols, level) =>
    symbols.split(" ").map((symbol) => [symbol, level]),
  ),
);

function integer(value: bigint, width: number): Value {
  if (width === UNBOUNDED && wrapTo(width, value) !== value) throw new NotConstant("the value is too large");
  return { kind: "integer", value: wrapTo(width, value), width };
}

const truth = (isTrue: boolean): Value => integer(isTrue ? 1n : 0n, -32);

function numeric(operand: Value): bigint | number {
  if (operand.kind === "text" || operand.kind === "address") throw new NotConstant("it computes with a pointer");
  return operand.value;
}

export const isTrue = (operand: Value): boolean => Boolean(numeric(operand));

export function applyUnary(symbol: string, operand: Value): Value {
  if (symbol === "!") return truth(!isTrue(operand));
  if (operand.kind === "integer")
    return integer(symbol === "-" ? -operand.value : symbol === "~" ? ~operand.value : operand.value, operand.width);
  if (symbol === "~") throw new NotConstant('"~" needs an integer');
  return { kind: "floating", value: Number(numeric(operand)) * (symbol === "-" ? -1 : 1) };
}

function compare(symbol: string, a: bigint | number, b: bigint | number): Value | undefined {
  const outcome = { "==": a === b, "!=": a !== b, "<": a < b, ">": a > b, "<=": a <= b, ">=": a >= b }[symbol];
  return outcome === undefined ? undefined : truth(outcome);
}

function applyToIntegers(symbol: string, a: bigint, b: bigint, width: number): Value {
  if (symbol === "/" || symbol === "%") {
    if (b === 0n) throw new NotConstant("it divides by zero");
    return integer(symbol === "/" ? a / b : a % b, width);
  }
  const result = { "+": a + b, "-": a - b, "*": a * b, "&": a & b, "|": a | b, "^": a ^ b }[symbol];
  return compare(symbol, a, b) ?? integer(result as bigint, width);
}

export function applyBinary(symbol: string, left: Value, right: Value): Value {
  if (symbol === "&&") return truth(isTrue(left) && isTrue(right));
  if (symbol === "||") return truth(isTrue(left) || isTrue(right));
  if (left.kind !== "integer" || right.kind !== "integer") {
    const [a, b] = [Number(numeric(left)), Number(numeric(right))];
    const value = { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[symbol];
    const result = value === undefined ? compare(symbol, a, b) : ({ kind: "floating", value } as const);
    if (!result) throw new NotConstant(`"${symbol}" needs integers`);
    return result;
  }
  if (symbol === "<<" || symbol === ">>") {
    if (right.value < 0n || right.value >= Math.abs(left.width)) throw new NotConstant("it shifts out of range");
    return integer(symbol === "<<" ? left.value << right.value : left.value >> right.value, left.width);
  }
  // The wider type wins, and of two as wide the unsigned one.
  const [width = 0] = [left.width, right.width].sort((a, b) => Math.abs(b) - Math.abs(a) || b - a);
  return applyToIntegers(symbol, wrapTo(width, left.value), wrapTo(width, right.value), width);
}

export function applyCast(type: CType, operand: Value): Value {
  if (type.kind === "pointer" && operand.kind !== "floating")
    return operand.kind === "text" ? operand : { kind: "address", value: operand.value };
  const value = numeric(operand);
  const width = widthOf(type);
  if (width !== undefined && Number.isFinite(Number(value))) {
    const whole = typeof value === "bigint" ? value : BigInt(Math.trunc(value));
    return integer(wrapTo(width, whole), Math.abs(width) < 32 ? -32 : width);
  }
  if (type.kind !== "scalar" || width !== undefined) throw new NotConstant("it is not a number or a string");
  if (type.name === "bool") return truth(Boolean(value));
  return { kind: "floating", value: type.name === "float" ? Math.fround(Number(value)) : Number(value) };
}
