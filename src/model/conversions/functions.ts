import { callbackType, functionType } from "../calls/describe.ts";
import type { Conversion, FunctionType } from "../entities.ts";
import { NULL, unionOf } from "../typescript/types.ts";
import { quote } from "./conversion.ts";

function shared(
  type: FunctionType,
): Pick<Conversion, "cppType" | "domain" | "entity" | "includes" | "type" | "cost" | "accept"> {
  return {
    cppType: type.cppSpelling,
    domain: { kind: "function", variant: type.callback.parameters.length },
    entity: type,
    includes: type.isPointer ? ['"sip/functions.h"'] : ["<functional>", '"sip/functions.h"'],
    type: (direction, names) =>
      unionOf([direction === "in" ? callbackType(type.callback, names) : functionType(type.call, names), NULL]),
    // A function that names as many parameters as C++ passes fits best.
    cost: (value) => `rt.functionCost(${value}, ${type.callback.parameters.length})`,
    accept: (value, where) => `rt.toFunction(${value}, ${quote(where)})`,
  };
}

export function stdFunction(type: FunctionType): Conversion {
  const forward = `${type.cppSpelling}, sipForward_${type.cppId}`;
  return {
    ...shared(type),
    isHeld: true,
    acquires: true,
    encode: (value) => `rt.writeFunction(${value}, ${type.jsId}$handle, this)`,
    decode: (cell) => `${type.jsId}$read(${cell})`,
    read: (cell) => `sip::readFunction<${forward}>(sipCall, ${cell})`,
    write: (value) => `sip::writeFunction<${forward}>(sipCall, ${value})`,
  };
}

export function functionPointer(type: FunctionType): Conversion {
  return {
    ...shared(type),
    isPointerLike: true,
    encode: (value, where) => `${type.jsId}$pointers.write(${value}, this, ${quote(where)})`,
    decode: (cell) => `${type.jsId}$read(${cell})`,
    read: (cell) => `reinterpret_cast<${type.cppSpelling}>(sip::pointer<void>(${cell}))`,
    write: (value) => `sip::address(reinterpret_cast<void *>(${value}))`,
  };
}
