// Values that handwritten code converts: SIP's Python types, mapped types, and classes with convertors.

import type { Hints } from "../annotations.ts";
import { type Annotations, has, hintsOf } from "../annotations.ts";
import { quote } from "../conversions/conversion.ts";
import { descriptorOf } from "../conversions/instances.ts";
import type { Class, Code, Conversion, Direction, MappedType, TypeNames } from "../entities.ts";
import type { TsType } from "../typescript/types.ts";
import { ANY, arrayOf, functionOf, NULL, NUMBER, OBJECT, restOf, UNKNOWN, unionOf } from "../typescript/types.ts";
import { usesNapi } from "./scanning.ts";

export const CONTEXT = "sip::api::Context sipPython(sipCall);";

/** In a block that uses node-addon-api, a PyObject * also converts to and from a Napi::Value. */
export function objectTypeIn(code: Code | undefined): string {
  return usesNapi(code) ? "sip::python::Bridge" : "PyObject *";
}

const SLICE: TsType = {
  kind: "object",
  fields: ["start", "stop", "step"].map((name) => ({ name, type: unionOf([NUMBER, NULL]), isOptional: true })),
};

function typeOfKind(kind: string, direction: Direction, names: TypeNames): TsType {
  const isIn = direction === "in";
  const anything = isIn ? UNKNOWN : ANY;
  switch (kind) {
    case "list":
    case "tuple":
      return arrayOf(anything, isIn);
    case "dict":
      return isIn
        ? unionOf([names.global("ReadonlyMap", UNKNOWN, UNKNOWN), { kind: "record", value: UNKNOWN }])
        : names.global("Map", ANY, ANY);
    case "buffer":
      return isIn
        ? unionOf([names.global("ArrayBufferView"), names.global("ArrayBufferLike"), OBJECT])
        : names.global("Uint8Array");
    case "slice":
      return SLICE;
    case "callable":
      return functionOf([restOf("values", ANY)], ANY);
    case "type":
      return names.global("Function");
    case "enum":
      return NUMBER;
    default:
      return anything;
  }
}

function hinted(hints: readonly Hints[], direction: Direction, names: TypeNames): TsType | undefined {
  const hint = hints.map((each) => each[direction]).find(Boolean);
  const type = hint ? names.hint(hint, direction) : undefined;
  return type === UNKNOWN ? undefined : type;
}

const passed = {
  prelude: CONTEXT,
  encode: (value: string): string => `rt.passValue(${value})`,
  decode: (cell: string): string => `rt.takeValue(${cell})`,
};

/** With `isBorrowed`, C++ keeps its reference to what it gives. */
export function pythonObject(kind: string, annotations: Annotations, isBorrowed: boolean, isNapi: boolean): Conversion {
  const allowsNull = has(annotations, "AllowNone");
  return {
    ...passed,
    cppType: isNapi ? "sip::python::Bridge" : "PyObject *",
    domain: { kind: "any", variant: kind },
    passesValue: "object",
    includes: isNapi ? ['"sip/python/napi.h"'] : [],
    type: (direction, names) => {
      const type = hinted([hintsOf(annotations)], direction, names) ?? typeOfKind(kind, direction, names);
      return allowsNull ? unionOf([type, NULL]) : type;
    },
    cost: (value) => `rt.pythonCost(${value}, ${quote(kind)}, ${allowsNull})`,
    accept: (value, where) => `rt.toPython(${value}, ${quote(kind)}, ${allowsNull}, ${quote(where)})`,
    cppTypeIn: isNapi ? undefined : objectTypeIn,
    retain: (value) => `Py_NewRef(${value})`,
    store: (target, value) => `Py_XSETREF(${target}, Py_NewRef(${value}))`,
    read: (cell) => `sipPython.take(${cell})`,
    write: (value) =>
      `sipPython.give(${isBorrowed ? `Py_NewRef(${value} ? static_cast<PyObject *>(${value}) : Py_None)` : value})`,
  };
}

/** SIP's `sipTransferObj`. */
function ownerFor(annotations: Annotations): string {
  if (has(annotations, "Transfer")) return "sipPython.owner()";
  return has(annotations, "TransferBack") || has(annotations, "Factory") ? "Py_None" : "nullptr";
}

/** A pointer to the converted value, which the thunk releases. With `isMoved`, C++ takes the instances in it. */
export function mappedPointer(
  type: MappedType | Class,
  annotations: Annotations,
  isConst: boolean,
  isNullable: boolean,
  isMoved = false,
): Conversion {
  const allowsNull = isNullable || type.allowsNone;
  const definition = `sipType_${type.cppId}`;
  const name = quote(type.cppName);
  return {
    cppType: `${isConst ? "const " : ""}${type.cppSpelling} *`,
    ...passed,
    domain: { kind: "mapped", variant: type.cppName, isNullable: allowsNull },
    passesValue: "convertor",
    entity: type,
    type: (direction, names) => {
      const known =
        hinted([hintsOf(annotations), type.hints], direction, names) ?? (direction === "in" ? UNKNOWN : ANY);
      return isNullable || (allowsNull && direction === "in") ? unionOf([known, NULL]) : known;
    },
    cost: (value) => `python.cost(${value}, ${name}, ${allowsNull})`,
    accept: (value, where) => `python.accept(${value}, ${name}, ${allowsNull}, ${quote(where)})`,
    read: (cell) =>
      `sipPython.convert<${type.cppSpelling}>(${cell}, ${definition}, ${isNullable ? 0 : "SIP_NOT_NONE"}, ${isMoved ? "Py_False" : ownerFor(annotations)})`,
    write: (value) =>
      `sipPython.giveConverted(${value}, ${definition}, ${ownerFor(annotations)}, ${has(annotations, "Factory")})`,
  };
}

export function mappedValue(type: MappedType | Class, annotations: Annotations): Conversion {
  const pointer = mappedPointer(type, annotations, false, false);
  // With its convertor switched off, a class is wrapped, and needs an instance that lasts.
  const given = (value: string): string =>
    type.kind === "class"
      ? `new ${type.cppSpelling}(${value}), sipType_${type.cppId}, nullptr, true`
      : `&${value}, sipType_${type.cppId}, ${ownerFor(annotations)}, false`;
  return {
    ...pointer,
    cppType: type.cppSpelling,
    isHeld: true,
    byAddress: (isConst, isReference) =>
      mappedPointer(type, annotations, isConst, false, type.kind === "mappedType" && type.isMovable && !isReference),
    read: (cell) => `static_cast<${type.cppSpelling}>(*${pointer.read(cell)})`,
    write: (value) => `sipPython.giveConverted(${given(value)})`,
  };
}

/** A class with %ConvertToTypeCode. Its own instances cross as ever, and other values under a negated cell. */
export function convertible(
  address: Conversion,
  type: Class,
  annotations: Annotations,
  isNullable: boolean,
): Conversion {
  const other = mappedPointer(type, annotations, false, isNullable);
  const isOwn = (value: string): string => `rt.classCost(${value}, ${descriptorOf(type)}) < rt.MISMATCH`;
  return {
    ...address,
    domain: { kind: "convertible", variant: type.cppName },
    passesValue: "convertor",
    prelude: CONTEXT,
    type: (direction, names) => {
      const alternatives = other.type(direction, names);
      if (direction === "out") return address.type(direction, names);
      return alternatives === UNKNOWN ? UNKNOWN : unionOf([names.entity(type), alternatives]);
    },
    cost: (value) => `(${isOwn(value)} ? ${address.cost(value)} : ${other.cost(value)})`,
    accept: (value, where) => `(${isOwn(value)} ? ${value} : ${other.accept(value, where)})`,
    encode: (value, where) => `(${isOwn(value)} ? ${address.encode(value, where)} : -${other.encode(value, where)})`,
    read: (cell) => `(${cell} > 0 ? ${address.read(cell)} : ${other.read(`-${cell}`)})`,
  };
}
