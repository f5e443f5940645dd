// A pointer marked /Array/, together with the parameter that takes its length.
import type { Class, Conversion } from "../entities.ts";
import { arrayOf, STRING, unionOf } from "../typescript/types.ts";
import { accepterOf } from "./containers.ts";
import { quote, typedArrayName } from "./conversion.ts";
import { descriptorOf } from "./instances.ts";

export interface ArrayShape {
  /** What the pointer points to, in C++. */
  readonly target: string;
  /** The highest length that the size parameter can take. */
  readonly most: number;
}

/** The block holds the length, then the address of the typed array's own memory. */
function shared(
  { target, most }: ArrayShape,
  variant: string,
): Omit<Conversion, "type" | "cost" | "accept" | "decode"> {
  return {
    cppType: `${target} *`,
    domain: { kind: "array", variant },
    usesArena: true,
    encode: (value, where) => `rt.writeTypedArray(${value}, ${most}, ${quote(where)})`,
    read: (cell) => `sip::pointer<${target}>(sipCall.block(${cell})[1])`,
    write: (value) => `sip::writeCells(sipCall, sipLength, sip::address(${value}))`,
  };
}

export function numberArray(shape: ArrayShape, part: Conversion, takesText: boolean): Conversion {
  const name = typedArrayName(part);
  const typeName = `${part.typedArray?.element}Array`;
  const orText = (value: string, ofText: string, otherwise: string): string =>
    takesText ? `(typeof ${value} === "string" ? ${ofText} : ${otherwise})` : otherwise;
  return {
    ...shared(shape, name),
    type: (direction, names) => {
      const alternatives = [
        ...(typeName === "Uint8Array" ? [names.global("Int8Array")] : []),
        arrayOf(part.type("in", names), true),
        ...(takesText ? [STRING] : []),
      ];
      return unionOf([names.global(typeName), ...(direction === "in" ? alternatives : [])]);
    },
    cost: (value) => orText(value, "1", `rt.typedArrayCost(${value}, ${name}, (item) => ${part.cost("item")})`),
    accept: (value, where) =>
      orText(
        value,
        `rt.encodeUtf8(${value}, ${quote(where)})`,
        `rt.toTypedArray(${value}, ${name}, ${accepterOf(part, where)}, ${quote(where)})`,
      ),
    decode: (cell) => `rt.readTypedArray(${cell}, ${name})`,
  };
}

export function memoryArray(shape: ArrayShape): Conversion {
  return {
    ...shared(shape, "memory"),
    type: (direction, names) =>
      direction === "in"
        ? unionOf([names.global("ArrayBufferView"), names.global("ArrayBufferLike")])
        : names.global("Uint8Array"),
    cost: (value) => `(rt.asBytes(${value}) ? 1 : rt.MISMATCH)`,
    accept: (value, where) => `rt.toMemory(${value}, ${quote(where)})`,
    decode: (cell) => `rt.readTypedArray(${cell}, "Uint8Array")`,
  };
}

export function instanceArray({ target, most }: ArrayShape, type: Class): Conversion {
  const descriptor = descriptorOf(type);
  return {
    cppType: `${target} *`,
    domain: { kind: "array", variant: type.cppName },
    usesArena: true,
    instances: "copy",
    entity: type,
    type: (direction, names) =>
      direction === "in"
        ? unionOf([names.runtime("array", names.entity(type)), arrayOf(names.entity(type), true)])
        : arrayOf(names.entity(type)),
    cost: (value) => `rt.instancesCost(${value}, ${descriptor})`,
    accept: (value, where) => `rt.toInstances(${value}, ${descriptor}, ${quote(where)})`,
    encode: (value, where) => `rt.writeInstances(${value}, ${descriptor}, ${most}, ${quote(where)})`,
    decode: (cell) => `rt.readList(${cell}, (cell) => rt.borrowForCallback(${descriptor}, cell, addon, true))`,
    // A method of the sip::InstanceArray that the thunk declares, since that has to outlive the call.
    read: (cell) => `read(sipCall, ${cell})`,
    write: (value) =>
      `sip::writeElements(sipCall, sip::range(${value}, sipLength), [](auto &sipItem) { return sip::address(&sipItem); })`,
  };
}
