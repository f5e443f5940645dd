// A std::variant is the value of its alternative. It crosses as a block: the alternative's index, and its cell.
import { PLAIN_NAMES } from "../calls/describe.ts";
import type { Conversion } from "../entities.ts";
import { NULL, printType, unionOf } from "../typescript/types.ts";
import { container } from "./containers.ts";
import { quote } from "./conversion.ts";

/** A `float` would round what a `double` beside it holds exactly. */
function rankOf(part: Conversion, value: string): string {
  return part.domain.kind === "number" && part.typedArray?.element === "Float32"
    ? `${part.cost(value)} + 1`
    : part.cost(value);
}

export function variant(cppType: string, parts: readonly Conversion[]): Conversion {
  const type: Conversion["type"] = (direction, names) => unionOf(parts.map((part) => part.type(direction, names)));
  /** The same syntax serves both languages. */
  const switchOn = (test: string, render: (part: Conversion, index: number) => string): string => {
    const branches = parts.map(
      (part, index) => `${index < parts.length - 1 ? `${test} ${index} ? ` : ""}${render(part, index)}`,
    );
    return `(${branches.join(" : ")})`;
  };
  return {
    ...container(cppType, "variant", parts, "variant"),
    type,
    cost: (value) => `Math.min(${parts.map((part) => rankOf(part, value)).join(", ")})`,
    accept: (value, where) => {
      const alternatives = parts.map(
        (part) => `[(item) => ${rankOf(part, "item")}, (item) => ${part.accept("item", where)}]`,
      );
      const expected = quote(printType(type("in", PLAIN_NAMES)));
      return `rt.toAlternative(${value}, [${alternatives.join(", ")}], ${expected}, ${quote(where)})`;
    },
    encode: (value, where) =>
      `rt.writeCells(${value}[0], ${switchOn(`${value}[0] ===`, (part) => part.encode(`${value}[1]`, where))})`,
    decode: (cell, where, handover) =>
      switchOn(`rt.readCell(${cell}, 0) ===`, (part) => part.decode(`rt.readCell(${cell}, 1)`, where, handover)),
    read: (cell) =>
      switchOn(
        `sipCall.block(${cell})[0] ==`,
        (part, index) => `${cppType}(std::in_place_index<${index}>, ${part.read(`sipCall.block(${cell})[1]`)})`,
      ),
    write: (value) =>
      switchOn(
        `${value}.index() ==`,
        (part, index) => `sip::writeCells(sipCall, ${index}, ${part.write(`std::get<${index}>(${value})`)})`,
      ),
  };
}

export function monostate(cppType: string): Conversion {
  return {
    cppType,
    domain: { kind: "null" },
    isHeld: true,
    includes: ["<variant>"],
    type: () => NULL,
    cost: (value) => `(${value} === null ? 0 : rt.MISMATCH)`,
    accept: (value, where) => `rt.toNull(${value}, ${quote(where)})`,
    encode: () => "0",
    decode: () => "null",
    read: (cell) => `(static_cast<void>(${cell}), ${cppType}())`,
    write: (value) => `(static_cast<void>(${value}), 0.0)`,
  };
}
