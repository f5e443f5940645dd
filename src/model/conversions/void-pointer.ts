import type { Conversion, CppType } from "../entities.ts";
import { NULL, unionOf } from "../typescript/types.ts";
import { quote } from "./conversion.ts";

/** `size` is the C++ variable that has the size of the memory that a result points to. */
export function voidPointer(
  { isConst, handleName }: Pick<CppType, "isConst" | "handleName">,
  size?: string,
): Conversion {
  // Only C's cast converts every kind of handle: a pointer to a struct or to a function, or an integer.
  const [toHandle, fromHandle] = handleName ? [`(${handleName})`, "(const void *)"] : ["", ""];
  return {
    cppType: handleName ?? (isConst ? "const void *" : "void *"),
    domain: { kind: "voidptr" },
    usesArena: true,
    type: (direction, names) =>
      unionOf([names.runtime("voidptr"), ...(direction === "in" ? [names.global("ArrayBufferView")] : []), NULL]),
    cost: (value) => `rt.voidPointerCost(${value})`,
    accept: (value, where) => `rt.toVoidPointer(${value}, ${quote(where)})`,
    encode: (value) => `rt.writeVoidPointer(${value})`,
    decode: (cell, _, handover) =>
      `rt.readVoidPointer(${[cell, !isConst, ...(handover.kind === "lent" ? [handover.receiver ?? handover.lenders[0] ?? []].flat() : [])].join(", ")})`,
    read: (cell) => `${toHandle}sip::readVoidPointer(sipCall, ${cell})`,
    write: (value) =>
      `sip::writeVoidPointer(sipCall, ${fromHandle}${value}, ${size ? `static_cast<sip::Cell>(${size})` : -1})`,
  };
}
