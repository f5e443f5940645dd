// C arrays whose length is given by other parameters, or by nothing.

import type { Conversion } from "../entities.ts";
import { NULL, STRING, unionOf } from "../typescript/types.ts";
import { listType, sequence } from "./containers.ts";
import { nullable, quote, typedArrayName } from "./conversion.ts";
import { voidPointer } from "./void-pointer.ts";

/** Lets an array that `arrays.ts` made be null. */
export function nullableArray(array: Conversion, target: string): Conversion {
  return { ...nullable(array), read: (cell) => `sip::readTypedArray<${target}>(sipCall, ${cell})` };
}

/** Bytes with no length beside them may be read up to a terminator, so a string is given one. */
export function terminatedBytes(array: Conversion): Conversion {
  return {
    ...array,
    accept: (value, where) =>
      `(typeof ${value} === "string" ? rt.encodeUtf8(${value} + "\\0", ${quote(where)}) : ${array.accept(value, where)})`,
  };
}

function list(target: string, part: Conversion): Conversion {
  return { ...sequence(`${target} *`, "", part), isHeld: false };
}

/** A copy of values that no typed array holds, such as strings, with a zero after the last. */
export function inputList(target: string, part: Conversion): Conversion {
  return {
    ...list(target, part),
    read: (cell) =>
      `sip::readList<${target}>(sipCall, ${cell}, [&](sip::Cell sipItem) { return ${part.read("sipItem")}; })`,
  };
}

/** A copy of what C++ points to. `length` is a C++ expression. */
export function outputArray(target: string, part: Conversion, length: string): Conversion {
  const { typedArray } = part;
  if (!typedArray) {
    const writer = `[&](auto &sipItem) { return ${part.write("sipItem")}; }`;
    return {
      ...list(target, part),
      type: (_, names) => listType(part, "out", names),
      write: (value) => `sip::writeElements(sipCall, sip::range(${value}, sip::countOf(${length})), ${writer})`,
    };
  }
  return {
    ...list(target, part),
    type: (_, names) => names.global(`${typedArray.element}Array`),
    decode: (cell) => `rt.readItems(${cell}, ${typedArrayName(part)})`,
    write: (value) => `sip::writeItems(sipCall, ${value}, ${length})`,
  };
}

/** The string in a buffer, which ends at a terminator or after `length` code units. */
export function boundedText(text: Conversion, length: string): Conversion {
  return {
    ...text,
    textUnit: undefined,
    writeAlone: undefined,
    type: () => STRING,
    write: (value) => `sip::writeBoundedText(sipCall, ${value}, ${length})`,
  };
}

/** For memory that the function frees, which a typed array's cannot be. */
export function foreignPointer(): Conversion {
  return {
    ...voidPointer({ isConst: false }),
    type: (_, names) => unionOf([names.runtime("voidptr"), NULL]),
    accept: (value, where) => `rt.toForeignPointer(${value}, ${quote(where)})`,
  };
}

/** For a pointer that JavaScript has nothing to put in. */
export function onlyNull(): Conversion {
  return {
    cppType: "void *",
    domain: { kind: "null" },
    type: () => NULL,
    cost: (value) => `(${value} === null ? 0 : rt.MISMATCH)`,
    accept: (value, where) => `rt.toNull(${value}, ${quote(where)})`,
    encode: () => "0",
    decode: () => "null",
    read: () => "nullptr",
    write: () => "0",
  };
}
