// Conversions that keep a guess safe, each built on the usual one for its type.
import { quote } from "../../conversions/conversion.ts";
import type { Conversion } from "../../entities.ts";
import { cppString } from "../../names/types.ts";
import { NULL, STRING, unionOf } from "../../typescript/types.ts";

/** One value, in memory where writing more is noticed and harms nothing. */
export function guarded(usual: Conversion, message: string): Conversion {
  const cppType = `sip::Single<${usual.cppType}>`;
  return {
    ...usual,
    cppType,
    read: (cell) => `${cppType}(${usual.read(cell)})`,
    write: (value) => usual.write(`${value}.checked(${cppString(message)})`),
  };
}

function orBytes(usual: Conversion): Conversion {
  return {
    ...usual,
    type: (_, names) => unionOf([STRING, names.global("Uint8Array"), NULL]),
    accept: (value, where) => `rt.toChars(${value}, ${quote(where)})`,
  };
}

/** Text with its length beside it may be any bytes. */
export function countedText(usual: Conversion): Conversion {
  return {
    ...orBytes(usual),
    encode: (value, where) =>
      `(typeof ${value} === "string" ? rt.writeText(${value}, "UTF-8", false, ${quote(where)}) : ${value} === null ? 0 : rt.writeBytes(${value}))`,
  };
}

/** The messages are for writing past its end, and for writing to a string. Without one, that is not checked. */
export function writableText(usual: Conversion, overrun: string | undefined, lost: string | undefined): Conversion {
  const messages = [overrun, lost].map((text) => (text ? cppString(text) : "nullptr")).join(", ");
  return {
    ...orBytes(usual),
    cppType: "sip::Chars",
    domain: { kind: "voidptr" },
    textUnit: undefined,
    encode: (value, where) =>
      `(rt.isBytes(${value}) ? rt.writeChars(${value}, ${quote(where)}) : ${usual.encode(value, where)})`,
    read: (cell) => `sip::Chars(sipCall, ${cell}, ${messages})`,
  };
}

/** A buffer whose variable also has `count()`. */
export function withCount(usual: Conversion): Conversion {
  const cppType = `sip::Counted<${usual.cppType}>`;
  const counted = (start: string, cell: string): string =>
    `${cppType}{${start}, ${cell} == 0 ? 0 : sipCall.block(${cell})[0]}`;
  if (usual.domain.kind !== "voidptr") return { ...usual, cppType, read: (cell) => counted(usual.read(cell), cell) };
  return {
    ...usual,
    cppType,
    encode: (value) => `rt.writeSizedPointer(${value})`,
    read: (cell) => counted(usual.read(`sipCall.block(${cell})[1]`), cell),
  };
}

/** Text that C gives with a length, which is a C++ expression. Unless it `isExact`, a terminator ends it too. */
export function textOfLength(usual: Conversion, length: string, isExact: boolean): Conversion {
  const count = `sip::product(${length})`;
  return {
    ...usual,
    writeAlone: undefined,
    write: (value) =>
      isExact
        ? `sip::writeCountedText(sipCall, ${value}, ${count})`
        : `(${value} && ${count} >= 0 ? sip::writeBoundedText(sipCall, ${value}, ${count}) : ${usual.write(value)})`,
  };
}

/** Frees what it has copied. `link` is the C++ name of the pointer to the function that does so. */
export function released(usual: Conversion, link: string): Conversion {
  const { writeAlone } = usual;
  return {
    ...usual,
    cppType: `sip::Released<${usual.cppType}, &${link}>`,
    write: (value) => usual.write(`${value}.pointer`),
    writeAlone: writeAlone && ((value) => writeAlone(`${value}.pointer`)),
  };
}

export function notNull(usual: Conversion): Conversion {
  return {
    ...usual,
    accept: (value, where) => `(rt.refuseNull(${value}, ${quote(where)}), ${usual.accept(value, where)})`,
  };
}

/** An object that counts as deleted once it has been released more often than retained. `cause` then says why. */
export function referenceCounted(usual: Conversion, change: number, cause: string): Conversion {
  return {
    ...usual,
    encode: (value, where) => `rt.countReference(${value}, ${usual.encode(value, where)}, ${change}, ${quote(cause)})`,
  };
}

/** An object that the call's effects end. `cause` is told to whoever uses it later. */
export function endedBy(usual: Conversion, cause: string): Conversion {
  return {
    ...usual,
    encode: (value, where) => `rt.noteCause(${value}, ${usual.encode(value, where)}, ${quote(cause)})`,
  };
}

export function retainedResult(usual: Conversion): Conversion {
  return { ...usual, decode: (...given) => `rt.countResult(${usual.decode(...given)})` };
}

/** Lets a `sip.voidptr` stand for memory that has a size. Null passes any check if it `isOptional`. */
export function orPointer(memory: Conversion, isOptional: boolean): Conversion {
  return {
    ...memory,
    type: (direction, names) => unionOf([memory.type(direction, names), names.runtime("voidptr")]),
    cost: (value) => `(rt.isVoidPointer(${value}) ? 1 : ${memory.cost(value)})`,
    accept: (value, where) =>
      `(rt.isVoidPointer(${value}) ? rt.toVoidPointer(${value}, ${quote(where)}) : ${memory.accept(value, where)})`,
    encode: (value, where) =>
      `(rt.isVoidPointer(${value})${isOptional ? ` || ${value} === null` : ""} ? rt.writeExtent(${value}) : ${memory.encode(value, where)})`,
  };
}

/** One struct, which the function gets in memory where writing more is noticed and harms nothing. */
export function loneStruct(usual: Conversion, message: string): Conversion {
  const cppType = `sip::Lone<${usual.cppType}>`;
  return { ...usual, cppType, read: (cell) => `${cppType}(${usual.read(cell)}, ${cppString(message)})` };
}

/** An output that may be less than the function had to give. `missing` is the C++ for the whole length then, or zero. */
export function mayBeCut(usual: Conversion, missing: string, message: string): Conversion {
  return {
    ...usual,
    write: (value) => `sip::writeCells(sipCall, ${usual.write(value)}, ${missing})`,
    decode: (cell, ...rest) => usual.decode(`rt.readUncut(${cell}, ${quote(message)})`, ...rest),
  };
}
