// A future that C++ gives is a promise.
import type { Conversion } from "../entities.ts";
import { NEVER, VOID } from "../typescript/types.ts";

/** `part` is absent for `void`. Nothing asks for the way into C++. */
export function future(cppType: string, part: Conversion | undefined): Conversion {
  const writer = part
    ? `[]([[maybe_unused]] sip::Call &sipCall, auto &sipFuture) { auto &&sipItem = sipFuture.get(); return ${part.write("sipItem")}; }`
    : "[](sip::Call &, auto &sipFuture) { return sipFuture.get(), 0.0; }";
  return {
    cppType,
    domain: { kind: "promise" },
    parts: part ? [part] : [],
    isHeld: true,
    includes: ['"sip/futures.h"'],
    type: (direction, names) =>
      direction === "in" ? NEVER : names.global("Promise", part?.type("out", names) ?? VOID),
    cost: () => "rt.MISMATCH",
    accept: (value) => value,
    encode: () => "0",
    decode: (cell, where, handover) => {
      const { receiver, lenders = [], others = [], arrays = [] } = handover.kind === "lent" ? handover : {};
      const used = [receiver ?? [], lenders, others, arrays].flat().join(", ");
      return `rt.awaitFuture(addon, ${cell}, (cell) => ${part?.decode("cell", where, handover)}, [${used}])`;
    },
    read: () => `${cppType}()`,
    write: (value) => `sip::writeFuture(std::move(${value}), ${writer})`,
  };
}
