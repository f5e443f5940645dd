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

/** A `void *` that is checked against a size, unless nothing says how large its memory is. */
export function sizedPointer(usual: Conversion): Conversion {
  return {
    ...usual,
    encode: (value) => `rt.writeSizedPointer(${value}, Infinity)`,
    read: (cell) => usual.read(`sipCall.block(${cell})[1]`),
  };
}

/** One struct, which the function gets in memory where writing more is noticed and harms nothing. */
export function loneStruct(usual: Conversion, message: string): Conversion {
  const cppType = `sip::Lone<${usual.cppType}>`;
  return { ...usual, cppType, read: (cell) => `${cppType}(${usual.read(cell)}, ${cppString(message)})` };
}

/** A pointer that no function but those of `$raw` takes after this one. */
export function freedPointer(usual: Conversion, advice: string): Conversion {
  return {
    ...usual,
    encode: (value, where) => `rt.endPointer(${value}, ${usual.encode(value, where)}, ${quote(advice)})`,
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

/** An object that counts as deleted once it has been released more often than retained. */
export function referenceCounted(usual: Conversion, change: 1 | -1 | undefined): Conversion {
  if (!change) return usual;
  return {
    ...usual,
    encode: (value, where) => `rt.countReference(${value}, ${usual.encode(value, where)}, ${change})`,
  };
}
