// The values of C's literals.
import { isUtf8 } from "node:buffer";
import { scalar } from "./declarations.ts";
import { typeToHold, widthOf } from "./scalars.ts";

export type Value =
  /** `width` is in bits, negative for a signed type. */
  | { readonly kind: "integer"; readonly value: bigint; readonly width: number }
  | { readonly kind: "floating"; readonly value: number }
  | { readonly kind: "text"; readonly value: string }
  /** An integer that was cast to a pointer. */
  | { readonly kind: "address"; readonly value: bigint };

/** An integer of the first type that holds it. */
export function integerOf(value: bigint, types = ["int", "unsigned int", "long long", "unsigned long long"]): Value {
  return { kind: "integer", value, width: widthOf(scalar(typeToHold([value], types) ?? "unsigned long long")) ?? 64 };
}

/** Longer than any double that is written out in full. A bigint takes more than linear time to read. */
const MAX_DIGITS = 2000;

export function numberOf(image: string): Value | undefined {
  if (image.length > MAX_DIGITS) return undefined;
  const [, digits, suffix = ""] = /^(0x[\da-f]+|0b[01]+|0o?[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i.exec(image) ?? [];
  if (digits === undefined || /^0o$/i.test(digits)) return floatingOf(image);
  const sizes = ["int", "long", "long long"].slice(suffix.replace(/u/i, "").length);
  const signs = /u/i.test(suffix) ? ["unsigned "] : digits.startsWith("0") ? ["", "unsigned "] : [""];
  const types = sizes.flatMap((size) => signs.map((sign) => sign + size));
  return integerOf(BigInt(digits.replace(/^0(?=\d)/, "0o")), types);
}

function floatingOf(image: string): Value | undefined {
  const decimal = /^((?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[+-]?\d+)?)[fl]?$/i.exec(image)?.[1];
  const [, whole, fraction = "", exponent] = /^0x([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fl]?$/i.exec(image) ?? [];
  if (decimal === undefined && exponent === undefined) return undefined;
  const value = decimal
    ? Number(decimal)
    : Number(BigInt(`0x0${whole}${fraction}`)) * 2 ** (Number(exponent) - 4 * fraction.length);
  return { kind: "floating", value: /f$/i.test(image) ? Math.fround(value) : value };
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** The code units between the quotes: bytes, or code points for a wide literal. */
function unitsOf(image: string, isWide: boolean): number[] {
  const ofCharacter = (code: number): number[] =>
    isWide ? [code] : [...Buffer.from(String.fromCodePoint(Math.min(code, 0x10ffff)))];
  const pieces = image
    .slice(image.search(/["']/) + 1, -1)
    .matchAll(/\\(?:([0-7]{1,3})|x(\p{AHex}+)|(u\p{AHex}{4}|U\p{AHex}{8})|(.))|./gsu);
  return [...pieces].flatMap(([whole, octal, hexadecimal, universal, letter]) => {
    if (octal ?? hexadecimal) return octal ? Number.parseInt(octal, 8) : Number.parseInt(hexadecimal ?? "", 16);
    if (universal) return ofCharacter(Number.parseInt(universal.slice(1), 16));
    return ESCAPES[letter ?? ""] ?? ofCharacter((letter ?? whole).codePointAt(0) ?? 0);
  });
}

const isWide = (image: string): boolean => /^[uUL]["']/.test(image);

/** Adjacent string literals. Bytes that are not UTF-8 are read as Latin-1. */
export function textOf(images: readonly string[]): string {
  const hasWide = images.some(isWide);
  const units = images.flatMap((image) => unitsOf(image, hasWide));
  if (hasWide) return units.map((unit) => String.fromCodePoint(Math.min(unit, 0x10ffff))).join("");
  const bytes = Buffer.from(units);
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

export function characterOf(image: string): Value | undefined {
  const units = unitsOf(image, isWide(image)).map((unit) => BigInt(Math.min(unit, 2 ** 32)));
  if (units.length === 0) return undefined;
  const value = units.slice(-4).reduce((sum, unit) => (sum << 8n) | unit);
  return integerOf(BigInt.asIntN(units.length === 1 && !isWide(image) ? 8 : 32, value));
}
