import type { Conversion, TypedArray } from "../entities.ts";
import { BIGINT, BOOLEAN, NUMBER, unionOf } from "../typescript/types.ts";
import type { Width } from "./builtins.ts";
import { quote } from "./conversion.ts";

const toCell = (value: string): string => `static_cast<sip::Cell>(${value})`;

export function boolean(cppType: string): Conversion {
  return {
    cppType,
    domain: { kind: "boolean" },
    type: () => BOOLEAN,
    cost: (value) => `(typeof ${value} === "boolean" ? 0 : rt.MISMATCH)`,
    guard: (value) => `typeof ${value} === "boolean"`,
    accept: (value, where) => `rt.toBoolean(${value}, ${quote(where)})`,
    encode: (value) => `(${value} ? 1 : 0)`,
    decode: (cell) => `(${cell} !== 0)`,
    read: (cell) => `(${cell} != 0)`,
    write: (value) => `(${value} ? 1.0 : 0.0)`,
  };
}

export function floating(cppType: string, name: string): Conversion {
  return {
    cppType,
    domain: { kind: "number" },
    typedArray: name === "long double" ? undefined : { element: name === "float" ? "Float32" : "Float64" },
    type: () => NUMBER,
    cost: (value) => `(typeof ${value} === "number" ? 2 : rt.numberCost(${value}))`,
    guard: (value) => `typeof ${value} === "number"`,
    accept: (value, where) => `rt.toNumber(${value}, ${quote(where)})`,
    encode: (value) => value,
    decode: (cell) => cell,
    read: (cell) => `static_cast<${cppType}>(${cell})`,
    write: toCell,
  };
}

/** What a width is on the common platforms. */
export function usualBits(width: Width): number {
  return typeof width === "number" ? width : width.startsWith("-") ? -64 : 64;
}

function typedArrayOf(width: Width): TypedArray {
  const bits = usualBits(width);
  return {
    element: `${Math.abs(bits) === 64 ? "Big" : ""}${bits < 0 ? "Int" : "Uint"}${Math.abs(bits)}`,
    platformName: typeof width === "number" ? undefined : `rt.integerArrayName(${width})`,
  };
}

export function integer(cppType: string, width: Width): Conversion {
  const bits = usualBits(width);
  // Wider types take their small values this way too, and the rest the slow way.
  const shift = 32 - Math.min(32, Math.abs(bits));
  const narrow = (value: string): string => {
    if (shift === 0) return bits < 0 ? `${value} | 0` : `${value} >>> 0`;
    return bits < 0 ? `(${value} << ${shift}) >> ${shift}` : `${value} & ${2 ** bits - 1}`;
  };
  const guard = (value: string): string => `typeof ${value} === "number" && (${narrow(value)}) === ${value}`;
  const isWide = Math.abs(bits) > 32;
  return {
    cppType,
    domain: { kind: "integer" },
    width: bits,
    typedArray: typedArrayOf(width),
    type: () => NUMBER,
    cost: (value) => `(${guard(value)} ? 0 : rt.integerCost(${value}, ${width}, 0))`,
    guard,
    accept: (value, where) => `rt.toInteger(${value}, ${width}, ${quote(where)})`,
    encode: (value) => value,
    decode: (cell, where) =>
      isWide ? `rt.readExact(${cell}, ${quote(where)})` : `(${cell} ${bits === 32 ? ">>>" : "|"} 0)`,
    read: (cell) => `static_cast<${cppType}>(static_cast<std::int64_t>(${cell}))`,
    write: (value) => (isWide ? `sip::writeLong(${value})` : toCell(value)),
  };
}

export function bigInteger(cppType: string, width: Width, isConstrained: boolean): Conversion {
  const bits = usualBits(width);
  return {
    cppType,
    domain: { kind: "bigint", variant: isConstrained ? "constrained" : undefined },
    width: bits,
    usesArena: true,
    typedArray: typedArrayOf(width),
    type: (direction) => (direction === "in" && !isConstrained ? unionOf([BIGINT, NUMBER]) : BIGINT),
    cost: (value) => `rt.bigIntCost(${value}, ${width}, ${isConstrained})`,
    accept: (value, where) => `rt.toBigInt(${value}, ${width}, ${quote(where)}${isConstrained ? ", true" : ""})`,
    encode: (value) => `rt.writeBigInt(${value})`,
    decode: (cell) => `rt.${bits < 0 ? "readSigned" : "readUnsigned"}(${cell})`,
    read: (cell) => `sip::readBits<${cppType}>(sipCall, ${cell})`,
    write: (value) => `sip::writeBits(sipCall, static_cast<std::uint64_t>(${value}))`,
  };
}

export function complex(cppType: string): Conversion {
  return {
    cppType,
    domain: { kind: "complex" },
    isHeld: true,
    usesArena: true,
    includes: ["<complex>"],
    type: () => ({ kind: "object", fields: ["re", "im"].map((name) => ({ name, type: NUMBER })) }),
    cost: (value) => `rt.complexCost(${value})`,
    accept: (value, where) => `rt.toComplex(${value}, ${quote(where)})`,
    encode: (value) => `rt.writeCells(...${value})`,
    decode: (cell) => `({ re: rt.readCell(${cell}, 0), im: rt.readCell(${cell}, 1) })`,
    read: (cell) =>
      `${cppType}(${[0, 1].map((index) => `static_cast<${cppType}::value_type>(sipCall.block(${cell})[${index}])`).join(", ")})`,
    write: (value) => `sip::writeCells(sipCall, ${value}.real(), ${value}.imag())`,
  };
}

/** The result of `<=>`, as the sign that `sort` expects. `number` is floating if it can be unordered, which is NaN. */
export function ordering(cppType: string, number: Conversion): Conversion {
  return {
    ...number,
    cppType,
    // Nothing may take it for a number that lies in memory.
    domain: { kind: "ordering", variant: number.domain.kind },
    typedArray: undefined,
    width: undefined,
    isHeld: true,
    includes: ["<compare>", "<cmath>"],
    read: (cell) => `${cppType}(${number.read(cell)} <=> 0)`,
    write: (value) => `(${value} < 0 ? -1.0 : ${value} > 0 ? 1.0 : ${value} == 0 ? 0.0 : std::nan(""))`,
  };
}
