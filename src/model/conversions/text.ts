import type { Conversion } from "../entities.ts";
import { STRING, unionOf } from "../typescript/types.ts";
import { nullable, quote } from "./conversion.ts";

/** `encoding` is a JavaScript expression, or undefined for bytes. */
export interface Encoded {
  readonly encoding: string | undefined;
  readonly isWide: boolean;
}

export function encodingOf(character: string, declared: string): Encoded {
  if (character === "wchar_t") return { encoding: "rt.WIDE", isWide: true };
  if (character === "char16_t" || character === "char32_t")
    return { encoding: quote(`UTF-${character.slice(4, 6)}`), isWide: true };
  return { encoding: declared === "None" ? undefined : quote(declared), isWide: false };
}

export function character(cppType: string, { encoding, isWide }: Encoded): Conversion {
  const native = {
    cppType,
    encode: (value: string) => value,
    read: (cell: string) => `static_cast<${cppType}>(static_cast<int>(${cell}))`,
    write: (value: string) => `static_cast<sip::Cell>(${isWide ? value : `static_cast<unsigned char>(${value})`})`,
  };
  if (!encoding) {
    return {
      ...native,
      domain: { kind: "byte" },
      type: (_, names) => names.global("Uint8Array"),
      cost: (value) => `(rt.isBytes(${value}) && ${value}.length === 1 ? 0 : rt.MISMATCH)`,
      accept: (value, where) => `rt.toByte(${value}, ${quote(where)})`,
      decode: (cell) => `rt.readByte(${cell})`,
    };
  }
  return {
    ...native,
    domain: { kind: "character", variant: encoding },
    type: () => STRING,
    cost: (value) => `rt.characterCost(${value}, ${encoding})`,
    accept: (value, where) => `rt.toCharacter(${value}, ${encoding}, ${quote(where)})`,
    decode: (cell, where) => `rt.readCharacter(${cell}, ${encoding}, ${quote(where)})`,
  };
}

type JsSide = Pick<Conversion, "domain" | "usesArena" | "type" | "cost" | "guard" | "accept" | "encode" | "decode">;

function jsText({ encoding, isWide }: Encoded, isTerminated: boolean): JsSide {
  if (!encoding) {
    return {
      domain: { kind: "bytes" },
      usesArena: true,
      type: (_, names) => names.global("Uint8Array"),
      cost: (value) => `(rt.isBytes(${value}) ? 0 : rt.MISMATCH)`,
      accept: (value, where) => `rt.toBytes(${value}, ${quote(where)})`,
      encode: (value) => `rt.writeBytes(${value})`,
      decode: (cell) => `rt.readBytes(${cell})`,
    };
  }
  return {
    domain: { kind: "string" },
    usesArena: true,
    type: () => STRING,
    cost: (value) => `(typeof ${value} === "string" ? 0 : rt.MISMATCH)`,
    guard: (value) => `typeof ${value} === "string"`,
    accept: (value, where) => `rt.toText(${value}, ${quote(where)})`,
    encode: (value, where) =>
      `rt.${isWide ? "writeAnyText" : "writeText"}(${value}, ${encoding}, ${isTerminated}, ${quote(where)})`,
    decode: (cell, where) => `rt.readText(${cell}, ${encoding}, ${quote(where)})`,
  };
}

const unitOf = ({ encoding, isWide }: Encoded): string => (isWide ? `rt.unitSize(${encoding})` : "1");
const isUtf8 = ({ encoding }: Encoded): boolean => encoding === quote("UTF-8");

/** `character` is the C++ type that the pointer points to. */
export function cString(character: string, encoded: Encoded, isNullable: boolean): Conversion {
  const conversion: Conversion = {
    ...jsText(encoded, true),
    cppType: `${character} *`,
    textUnit: unitOf(encoded),
    read: (cell) => `sip::readText<${character}>(sipCall, ${cell})`,
    write: (value) => `sip::writeText(sipCall, ${value})`,
    writeAlone: isUtf8(encoded) && isNullable ? (value) => `sip::returnText(sipCall, ${value})` : undefined,
  };
  if (isNullable) return { ...nullable(conversion), decode: conversion.decode };
  return {
    ...conversion,
    decode: (cell, where, handover) => `rt.notNull(${conversion.decode(cell, where, handover)}, ${quote(where)})`,
  };
}

/** A std::string is as often bytes as text, so it takes both. Text fits better. */
function textOrBytes(text: JsSide): JsSide {
  return {
    ...text,
    type: (direction, names) => (direction === "in" ? unionOf([STRING, names.global("Uint8Array")]) : STRING),
    cost: (value) => `(typeof ${value} === "string" ? 0 : rt.isBytes(${value}) ? 64 : rt.MISMATCH)`,
    accept: (value, where) => `rt.toTextOrBytes(${value}, ${quote(where)})`,
    encode: (value, where) => `(typeof ${value} === "string" ? ${text.encode(value, where)} : rt.writeBytes(${value}))`,
  };
}

export function stdString(cppType: string, encoded: Encoded, isView: boolean): Conversion {
  const text = jsText(encoded, false);
  return {
    ...(encoded.encoding && !encoded.isWide ? textOrBytes(text) : text),
    cppType,
    isHeld: true,
    textUnit: isView ? unitOf(encoded) : undefined,
    includes: [isView ? "<string_view>" : "<string>"],
    read: (cell) => `sip::readString<${cppType}>(sipCall, ${cell})`,
    write: (value) => `sip::writeString(sipCall, ${value})`,
    writeAlone: isUtf8(encoded) ? (value) => `sip::returnString(sipCall, ${value})` : undefined,
  };
}

/** It is UTF-8 whatever the module's encoding, as Node's own paths are. */
export function path(cppType: string): Conversion {
  return {
    ...textOrBytes(jsText(encodingOf("char", "UTF-8"), false)),
    cppType,
    isHeld: true,
    includes: ['"sip/paths.h"'],
    read: (cell) => `sip::readPath(sipCall, ${cell})`,
    write: (value) => `sip::writePath(sipCall, ${value})`,
  };
}

/** A variable such as `char name[16]`, which need not be terminated when it is full. */
export function characterArray(character: string, encoded: Encoded): Conversion {
  return {
    ...jsText(encoded, true),
    cppType: `sip::Units<${character}>`,
    read: (cell) => `sip::readString<sip::Units<${character}>>(sipCall, ${cell})`,
    write: (value) => `sip::writeString(sipCall, sip::unitsOf(${value}))`,
  };
}
