// std::span and std::initializer_list, which own no elements. One that C++ gives is copied.
import type { Conversion } from "../entities.ts";
import { numberArray } from "./arrays.ts";
import { fixedArray, readerOf, sequence } from "./containers.ts";
import { quote, typedArrayName } from "./conversion.ts";

interface SpanShape {
  readonly isConst: boolean;
  readonly takesText: boolean;
  /** For a fixed extent that is a plain number. C++ checks any other. */
  readonly length: number | undefined;
}

/** C++ is given the memory of a typed array. */
export function numberSpan(cppType: string, part: Conversion, { isConst, takesText, length }: SpanShape): Conversion {
  const array = numberArray({ target: part.cppType, most: Number.MAX_SAFE_INTEGER }, part, takesText);
  const fixed: Partial<Conversion> = {
    domain: { kind: "array", variant: `${array.domain.variant} ${length}` },
    cost: (value) => `(${array.cost(value)} + (${value}?.length === ${length} ? 0 : rt.OUT_OF_RANGE))`,
    accept: (value, where) => `rt.withLength(${array.accept(value, where)}, ${length}, ${quote(where)})`,
  };
  return {
    ...array,
    ...(length !== undefined && fixed),
    cppType,
    isHeld: true,
    elements: isConst ? "read" : "written",
    includes: ["<span>", '"sip/spans.h"'],
    decode: (cell) => `rt.readSpan(${cell}, ${typedArrayName(part)})`,
    read: (cell) => `sip::readSpan<${cppType}>(sipCall, ${cell})`,
    write: (value) => `sip::writeSpan(sipCall, ${value})`,
  };
}

/** C++ is given a view of copies. */
export function copiedView(cppType: string, header: string, part: Conversion, length?: number): Conversion {
  const heldType = `sip::Backed<${cppType}>`;
  return {
    ...(length === undefined ? sequence(cppType, header, part) : fixedArray(cppType, part, `${length}`)),
    heldType,
    elements: "copied",
    includes: [`<${header}>`, '"sip/spans.h"'],
    read: (cell) => `${heldType}::read(sipCall, ${cell}, ${readerOf(part)})`,
  };
}
