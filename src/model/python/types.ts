// Which types go through the CPython layer.
import type { Span } from "../../diagnostics/source.ts";
import type { ValueUse } from "../add-on.ts";
import { has } from "../annotations.ts";
import { codeNamed } from "../contents.ts";
import { convertsFrom, unbindable } from "../conversions/choose.ts";
import type { Class, Conversion, CppType, MappedType } from "../entities.ts";
import { namedType } from "../names/resolve-type.ts";
import { isNamed } from "../names/types.ts";
import { convertible, mappedPointer, mappedValue, pythonObject } from "./conversions.ts";

/** What each of SIP's Python types must be in JavaScript. */
const KINDS: ReadonlyMap<string, string> = new Map([
  ["SIP_PYOBJECT", "object"],
  ["PyObject", "object"],
  ["Napi::Value", "object"],
  ["SIP_PYBUFFER", "buffer"],
  ["SIP_PYCALLABLE", "callable"],
  ["SIP_PYDICT", "dict"],
  ["SIP_PYENUM", "enum"],
  ["SIP_PYLIST", "list"],
  ["SIP_PYSLICE", "slice"],
  ["SIP_PYTUPLE", "tuple"],
  ["SIP_PYTYPE", "type"],
]);

export function typeNamed(written: string, span: Span): CppType | undefined {
  const name = written.replace(/^::/, "");
  if (!KINDS.has(name)) return undefined;
  return {
    ...namedType(name, span),
    base: { kind: "named", name, arguments: [], reference: name === "PyObject" ? "pointer" : "value" },
    spelling: written.startsWith("SIP_PY") ? "sip::Type<PyObject *>" : written,
  };
}

function mapped(type: CppType, base: MappedType | Class, { direction, annotations }: ValueUse): Conversion {
  const block = direction === "in" ? "ConvertToTypeCode" : "ConvertFromTypeCode";
  if (!codeNamed(base.code, block)) throw unbindable(type, `has no %${block}`);
  if (type.pointers.length > 1) throw unbindable(type);
  if (type.pointers.length === 0) return mappedValue(base, annotations);
  return mappedPointer(base, annotations, type.isConst, !has(annotations, "DisallowNone"));
}

export function convert(type: CppType, use: ValueUse): Conversion | undefined {
  const { base } = type;
  const kind = base.kind === "named" && (base.name === "..." ? "tuple" : KINDS.get(base.name));
  if (kind && type.pointers.length === (isNamed(type, "PyObject") ? 1 : 0))
    return pythonObject(kind, use.annotations, use.isBorrowed === true, isNamed(type, "Napi::Value"));
  if (base.kind === "mappedType" || (base.kind === "class" && use.direction === "out" && convertsFrom(base)))
    return mapped(type, base, use);
  return undefined;
}

export function widen(
  address: Conversion,
  type: Class,
  { direction, annotations }: ValueUse,
  isNullable: boolean,
): Conversion | undefined {
  const converts = direction === "in" && codeNamed(type.code, "ConvertToTypeCode") && !has(annotations, "Constrained");
  return converts ? convertible(address, type, annotations, isNullable) : undefined;
}
