// Values as C itself has them.
import { quote, typedArrayName } from "../../conversions/conversion.ts";
import { voidPointer } from "../../conversions/void-pointer.ts";
import type { Conversion } from "../../entities.ts";
import { BIGINT, NULL, NUMBER, OBJECT, STRING, unionOf } from "../../typescript/types.ts";

/** A 64-bit integer: a number, or a bigint where it does not fit. `integer` is the type's usual conversion. */
export function wideInteger(integer: Conversion): Conversion {
  const { cppType, width = 64 } = integer;
  return {
    cppType,
    width,
    domain: { kind: "integer" },
    usesArena: true,
    type: () => unionOf([NUMBER, BIGINT]),
    cost: (value) => `rt.bigIntCost(${value}, ${width}, false)`,
    guard: (value) => `typeof ${value} === "number" && ${value} >>> 0 === ${value}`,
    accept: (value, where) => `rt.toWide(${value}, ${width}, ${quote(where)})`,
    encode: (value) => `rt.writeWide(${value})`,
    decode: (cell) => `rt.readWide(${cell}, ${width < 0})`,
    read: (cell) => `sip::readWide<${cppType}>(sipCall, ${cell})`,
    write: (value) => `sip::writeWide(sipCall, ${value})`,
  };
}

export interface Pointee {
  /** The conversion of the numbers that it points to. Without one, any memory will do. */
  readonly element?: Conversion | undefined;
  readonly takesText?: boolean;
}

export function anyAddress({ element, takesText = false }: Pointee): Conversion {
  const name = element ? typedArrayName(element) : "undefined";
  const array = `${element?.typedArray?.element}Array`;
  return {
    ...voidPointer({ isConst: false }),
    type: (_, names) => {
      const arrays = /^(Int|Uint)8A/.test(array) ? ["Uint8Array", "Int8Array"] : [array];
      const memory = element ? arrays.map((each) => names.global(each)) : [OBJECT];
      return unionOf([...memory, ...(takesText ? [STRING] : []), names.runtime("voidptr"), NULL]);
    },
    cost: (value) => `(rt.isAddress(${value}, ${name}, ${takesText}) ? 0 : rt.MISMATCH)`,
    // The usual argument is told here, where V8 sees only this parameter's values.
    guard: (value) =>
      takesText
        ? `typeof ${value} === "string"`
        : element
          ? `rt.typedArrayName(${value}) === ${name}`
          : `rt.isVoidPointer(${value})`,
    accept: (value, where) => `rt.toAddress(${value}, ${name}, ${takesText}, ${quote(where)})`,
    encode: (value, where) => `rt.writeAddress(${value}, ${quote(where)})`,
    encodePassed: (value, where, position) => {
      const other = `rt.writePassedAddress(${value}, ${position}, ${quote(where)})`;
      return takesText
        ? `(typeof ${value} === "string" ? -rt.writeText(${value}, "UTF-8", false, ${quote(where)}) : ${other})`
        : other;
    },
    read: (cell) => `sip::readAddress(sipCall, ${cell})`,
  };
}

/** Lets a `sip.pointer()` stand for a `T **`. `struct` is the conversion of a `T *` that is an object. */
export function orCell(address: Conversion, struct: Conversion | undefined): Conversion {
  const wrap = (where: string): string =>
    struct ? `, (address) => ${struct.decode("address", where, { kind: "lent", lenders: [], others: [] })}` : "";
  return {
    ...address,
    type: (direction, names) => {
      const value = struct?.entity?.kind === "class" ? [names.entity(struct.entity)] : [];
      return unionOf([names.runtime("pointer", ...value), address.type(direction, names)]);
    },
    accept: (value, where) => address.accept(`rt.openCell(${value}, ${quote(where)}${wrap(where)})`, where),
  };
}

/** Lets a `sip.voidptr` stand for a struct, as one from a list of pointers has to, and a `sip.array` for many. */
export function orAddress(pointer: Conversion): Conversion {
  return {
    ...pointer,
    type: (direction, names) => {
      const many = pointer.entity?.kind === "class" ? [names.runtime("array", names.entity(pointer.entity))] : [];
      return unionOf([pointer.type(direction, names), ...many, names.runtime("voidptr")]);
    },
    cost: (value) => `(rt.isVoidPointer(${value}) ? 1 : ${pointer.cost(`rt.firstOf(${value})`)})`,
    accept: (value, where) => pointer.accept(`rt.firstOf(${value})`, where),
    encode: (value, where) =>
      `(rt.isVoidPointer(${value}) ? Number(${value}.address) : ${pointer.encode(value, where)})`,
  };
}

/** The arguments for `...`, as an array. */
export function variableArguments(): Conversion {
  return {
    ...voidPointer({ isConst: false }),
    cppType: "sip::Arguments",
    cost: () => "0",
    accept: (value, where) => `rt.toArguments(${value}, ${quote(where)})`,
    encode: (value, where) => `rt.writeArguments(${value}, ${quote(where)})`,
    read: (cell) => `sip::Arguments(sipCall, ${cell})`,
  };
}
