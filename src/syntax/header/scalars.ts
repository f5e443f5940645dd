// C's arithmetic types, with the sizes that they have on the machine that builds.
import process from "node:process";
import { type CType, scalar, VOID } from "./declarations.ts";

const POINTER_BITS = ["arm", "ia32"].includes(process.arch) ? 32 : 64;

/** Bits, negative for a signed type. */
const WIDTHS: ReadonlyMap<string, number> = new Map([
  ["char", -8],
  ["signed char", -8],
  ["unsigned char", 8],
  ["short", -16],
  ["unsigned short", 16],
  ["int", -32],
  ["unsigned int", 32],
  ["long", -POINTER_BITS],
  ["unsigned long", POINTER_BITS],
  ["long long", -64],
  ["unsigned long long", 64],
]);

/** Typedefs whose names decide how JavaScript sees them. */
export const STANDARD_ALIAS = /^(u?int(64|max)_t|wchar_t)$/;

export function widthOf(type: CType): number | undefined {
  if (type.kind === "enum") return WIDTHS.get(type.enumeration.underlying);
  return type.kind === "scalar" ? WIDTHS.get(type.name) : undefined;
}

export function wrapTo(width: number, value: bigint): bigint {
  return width > 0 ? BigInt.asUintN(width, value) : BigInt.asIntN(-width, value);
}

/** The first of the types that holds all the values. */
export function typeToHold(values: readonly bigint[], names: readonly string[]): string | undefined {
  return names.find((name) => values.every((value) => wrapTo(WIDTHS.get(name) ?? 0, value) === value));
}

export const ENUM_TYPES: readonly string[] = ["int", "unsigned int", "long long", "unsigned long long"];
export const PACKED_ENUM_TYPES: readonly string[] = [
  ...["unsigned char", "signed char", "unsigned short", "short"],
  ...ENUM_TYPES,
];

/** In bytes. Only the compiler knows that of a record. */
export function sizeOf(type: CType): number | undefined {
  if (type.kind === "pointer") return POINTER_BITS / 8;
  if (type.kind === "array") return (sizeOf(type.item) ?? 0) * (type.length ?? 0) || undefined;
  const width = widthOf(type);
  if (width !== undefined) return Math.abs(width) / 8;
  return type.kind === "scalar" ? { bool: 1, float: 4, double: 8 }[type.name] : undefined;
}

/** The type that keywords such as `long unsigned int` name together. */
export function typeOfKeywords(written: readonly string[]): CType {
  const words = written.map((word) => word.replace(/^__signed(__)?$/, "signed"));
  const longs = words.filter((word) => word === "long").length;
  const sign = words.includes("unsigned") ? "unsigned " : "";
  if (words.some((word) => word.startsWith("_") && word !== "_Bool"))
    return { kind: "unsupported", text: words.join(" ") };
  if (words.includes("void")) return VOID;
  if (words.includes("_Bool")) return scalar("bool");
  if (words.includes("float")) return scalar("float");
  if (words.includes("double")) return scalar(longs > 0 ? "long double" : "double");
  if (words.includes("char")) return scalar(`${words.includes("signed") ? "signed " : sign}char`);
  return scalar(sign + (words.includes("short") ? "short" : (["int", "long"][longs] ?? "long long")));
}
