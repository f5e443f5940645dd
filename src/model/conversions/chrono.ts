// Durations and times, which both cross as milliseconds.
import type { Conversion } from "../entities.ts";
import { quote } from "./conversion.ts";
import { floating } from "./numbers.ts";

const includes = ['"sip/chrono.h"'];

export function duration(cppType: string): Conversion {
  return {
    ...floating(cppType, "double"),
    domain: { kind: "duration" },
    typedArray: undefined,
    isHeld: true,
    includes,
    read: (cell) => `sip::readDuration<${cppType}>(${cell})`,
    write: (value) => `sip::writeDuration(${value})`,
  };
}

export function date(cppType: string): Conversion {
  return {
    cppType,
    domain: { kind: "date" },
    isHeld: true,
    includes,
    type: (_, names) => names.global("Date"),
    cost: (value) => `rt.dateCost(${value})`,
    accept: (value, where) => `rt.toTime(${value}, ${quote(where)})`,
    encode: (value) => value,
    decode: (cell, where) => `rt.readDate(${cell}, ${quote(where)})`,
    read: (cell) => `sip::readTime<${cppType}>(${cell})`,
    write: (value) => `sip::writeTime(${value})`,
  };
}
