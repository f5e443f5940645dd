import type { Conversion, Enum } from "../entities.ts";
import { constant, quote } from "./conversion.ts";

export function enumeration(type: Enum, isConstrained: boolean): Conversion {
  const descriptor = (): string => constant(`${type.jsId}$type`, "type");
  return {
    cppType: type.cppSpelling,
    domain: { kind: "enum", variant: type.cppName },
    entity: type,
    type: (_, names) => names.entity(type),
    cost: (value) => `rt.enumCost(${value}, ${descriptor()}, ${isConstrained})`,
    accept: (value, where) => `rt.toEnum(${value}, ${descriptor()}, ${isConstrained}, ${quote(where)})`,
    encode: (value) => value,
    decode: (cell, where) => `rt.readEnum(${cell}, ${descriptor()}, ${quote(where)})`,
    read: (cell) => `sip::readEnum<${type.cppSpelling}>(${cell})`,
    write: (value) => `sip::writeEnum(${value})`,
  };
}
