import type { Conversion, Direction, Domain, Handover, TypeNames } from "../entities.ts";
import type { TsType } from "../typescript/types.ts";
import { arrayOf, tupleOf, unionOf } from "../typescript/types.ts";
import { nullable, quote, typedArrayName } from "./conversion.ts";
import { descriptorOf } from "./instances.ts";

const element = (where: string): string => (where.startsWith("an element of ") ? where : `an element of ${where}`);

// The pieces of an element's conversion, as functions for the runtime's loops.
const costOf = (part: Conversion): string => `(item) => ${part.cost("item")}`;
const encoderOf = (part: Conversion, where: string): string => `(item) => ${part.encode("item", element(where))}`;
const decoderOf = (part: Conversion, where: string, handover: Handover): string =>
  `(cell) => ${part.decode("cell", element(where), handover)}`;
export const readerOf = (part: Conversion): string => `[&](sip::Cell sipItem) { return ${part.read("sipItem")}; }`;
const writerOf = (part: Conversion): string => `[&](auto &&sipItem) { return ${part.write("sipItem")}; }`;

export function accepterOf(part: Conversion, where: string): string {
  const accepted = part.accept("item", element(where));
  if (accepted === "item" && part.entity?.kind === "class") {
    // Encoding would refuse it too, but could not say where in the container it is.
    const refused = `rt.toInstance(item, ${descriptorOf(part.entity)}, ${quote(element(where))})`;
    return `(item) => (${part.cost("item")} < rt.MISMATCH ? item : ${refused})`;
  }
  return `(item) => ${part.guard ? `(${part.guard("item")} ? item : ${accepted})` : accepted}`;
}

export function container(
  cppType: string,
  kind: Domain["kind"],
  parts: readonly Conversion[],
  header?: string,
): Pick<Conversion, "cppType" | "domain" | "parts" | "isHeld" | "usesArena" | "includes"> {
  return { cppType, domain: { kind }, parts, isHeld: true, usesArena: true, includes: header ? [`<${header}>`] : [] };
}

/** The typed arrays whose elements the conversion accepts. */
function typedArraysOf({ domain, typedArray }: Conversion): string[] {
  if (!typedArray) return [];
  if (domain.kind === "number") return ["Float64Array", "Float32Array"];
  return typedArray.platformName ? ["Int32Array", "Uint32Array"] : [`${typedArray.element}Array`];
}

export function listType(part: Conversion, direction: Direction, names: TypeNames): TsType {
  const array = arrayOf(part.type(direction, names), direction === "in");
  return direction === "out" ? array : unionOf([array, ...typedArraysOf(part).map((name) => names.global(name))]);
}

export function sequence(cppType: string, header: string, part: Conversion): Conversion {
  const isFloating = part.domain.kind === "number";
  const isNumeric = isFloating || (part.domain.kind === "integer" && Math.abs(part.width ?? 64) <= 32);
  return {
    ...container(cppType, "list", [part], header),
    type: (direction, names) => listType(part, direction, names),
    cost: (value) => `rt.listCost(${value}, ${costOf(part)}, undefined, ${typedArrayName(part)})`,
    accept: (value, where) =>
      isFloating
        ? `rt.toNumbers(${value}, ${quote(where)})`
        : `rt.toList(${value}, ${accepterOf(part, where)}, ${quote(where)})`,
    encode: (value, where) =>
      isNumeric ? `rt.writeNumbers(${value})` : `rt.writeList(${value}, ${encoderOf(part, where)})`,
    decode: (cell, where, handover) =>
      isFloating ? `rt.readNumbers(${cell})` : `rt.readList(${cell}, ${decoderOf(part, where, handover)})`,
    read: (cell) =>
      isFloating
        ? `sip::readNumbers<${cppType}>(sipCall, ${cell})`
        : `sip::readElements<${cppType}>(sipCall, ${cell}, ${readerOf(part)})`,
    write: (value) => `sip::writeElements(sipCall, ${value}, ${writerOf(part)})`,
  };
}

/** `length` is a C++ constant. One that is not a plain number can only be checked by C++. */
export function fixedArray(cppType: string, part: Conversion, length: string): Conversion {
  const list = sequence(cppType, "array", part);
  const known = /^(0|[1-9]\d*)$/.test(length) ? length : "undefined";
  return {
    ...list,
    domain: { kind: "list", variant: length },
    cost: (value) => `rt.listCost(${value}, ${costOf(part)}, ${known}, ${typedArrayName(part)})`,
    accept: (value, where) => `rt.toList(${value}, ${accepterOf(part, where)}, ${quote(where)}, ${known})`,
    read: (cell) => `sip::readArray<${cppType}>(sipCall, ${cell}, ${readerOf(part)})`,
  };
}

/** A variable such as `int values[3]`, which is read and assigned whole. */
export function cArray(part: Conversion, length: string): Conversion {
  return {
    ...fixedArray(`std::array<${part.cppType}, ${length}>`, part, length),
    write: (value) => `sip::writeElements(sipCall, sip::range(${value}, ${length}), ${writerOf(part)})`,
  };
}

export function tuple(cppType: string, header: string, parts: readonly Conversion[]): Conversion {
  const each = (render: (part: Conversion, index: number) => string): string =>
    parts.map((part, index) => `, ${render(part, index)}`).join("");
  return {
    ...container(cppType, "tuple", parts, header),
    type: (direction, names) =>
      tupleOf(
        parts.map((part) => part.type(direction, names)),
        direction === "in",
      ),
    cost: (value) => `rt.tupleCost(${value}${each(costOf)})`,
    accept: (value, where) => `rt.toTuple(${value}, ${quote(where)}${each((part) => accepterOf(part, where))})`,
    encode: (value, where) => `rt.writeList(${value}${each((part) => encoderOf(part, where))})`,
    decode: (cell, where, handover) => `rt.readList(${cell}${each((part) => decoderOf(part, where, handover))})`,
    read: (cell) =>
      `${cppType}{${parts.map((part, index) => part.read(`sipCall.block(${cell})[${index + 1}]`)).join(", ")}}`,
    write: (value) =>
      `sip::writeCells(sipCall, ${parts.length}${each((part, index) => part.write(`std::get<${index}>(${value})`))})`,
  };
}

export function set(cppType: string, header: string, part: Conversion): Conversion {
  return {
    ...container(cppType, "set", [part], header),
    type: (direction, names) => names.global(direction === "in" ? "ReadonlySet" : "Set", part.type(direction, names)),
    cost: (value) => `rt.setCost(${value}, ${costOf(part)})`,
    accept: (value, where) => `rt.toSet(${value}, ${accepterOf(part, where)}, ${quote(where)})`,
    encode: (value, where) => `rt.writeList(${value}, ${encoderOf(part, where)})`,
    decode: (cell, where, handover) => `rt.readSet(${cell}, ${decoderOf(part, where, handover)})`,
    read: (cell) => `sip::readElements<${cppType}>(sipCall, ${cell}, ${readerOf(part)})`,
    write: (value) => `sip::writeElements(sipCall, ${value}, ${writerOf(part)})`,
  };
}

export function map(cppType: string, header: string, key: Conversion, item: Conversion): Conversion {
  const both = (render: (part: Conversion) => string): string => `${render(key)}, ${render(item)}`;
  return {
    ...container(cppType, "map", [key, item], header),
    type: (direction, names) =>
      names.global(direction === "in" ? "ReadonlyMap" : "Map", key.type(direction, names), item.type(direction, names)),
    cost: (value) => `rt.mapCost(${value}, ${both(costOf)})`,
    accept: (value, where) => `rt.toMap(${value}, ${both((part) => accepterOf(part, where))}, ${quote(where)})`,
    encode: (value, where) => `rt.writeList(${value}, ${both((part) => encoderOf(part, where))})`,
    decode: (cell, where, handover) => `rt.readMap(${cell}, ${both((part) => decoderOf(part, where, handover))})`,
    read: (cell) => `sip::readEntries<${cppType}>(sipCall, ${cell}, ${both(readerOf)})`,
    write: (value) => `sip::writeEntries(sipCall, ${value}, ${both(writerOf)})`,
  };
}

/** A block of one cell, since any number may be the value's own. */
export function optional(cppType: string, part: Conversion): Conversion {
  return nullable({
    ...container(cppType, "optional", [part], "optional"),
    type: part.type,
    cost: part.cost,
    accept: part.accept,
    encode: (value, where) => `rt.writeCells(${part.encode(value, where)})`,
    decode: (cell, where, handover) => part.decode(`rt.readCell(${cell}, 0)`, where, handover),
    read: (cell) => `(${cell} == 0 ? ${cppType}() : ${cppType}(${part.read(`sipCall.block(${cell})[0]`)}))`,
    write: (value) => `(${value} ? sip::writeCells(sipCall, ${part.write(`(*${value})`)}) : 0)`,
  });
}

/** A pointer to a value that is copied across. It crosses like an optional, and C++ reads the value alone. */
export function pointerToValue(part: Conversion, isConst: boolean): Conversion {
  const cppType = `${part.cppType}${isConst ? " const" : ""} *`;
  return {
    ...optional(cppType, part),
    isHeld: false,
    includes: [],
    read: (cell) => part.read(`sipCall.block(${cell})[0]`),
  };
}
