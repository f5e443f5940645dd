// The numeric fields that JavaScript can read and write in a pooled value's memory, with no native call.
import { mayPool } from "../calls/layout.ts";
import type { Class, Variable } from "../entities.ts";

export interface NumberField {
  readonly cppName: string;
  readonly cppType: string;
}

export interface ViewedField extends NumberField {
  readonly variable: Variable;
  /** As in the names of DataView's methods. */
  readonly element: string;
}

function asViewed(variable: Variable): ViewedField[] {
  const { action, code, result, deprecation, owner } = variable.getter;
  const isPlain =
    variable.isField && !code && !variable.setter?.code && (deprecation ?? owner?.deprecation) === undefined;
  if (!isPlain || action.kind !== "get" || !result || result.type.pointers.length > 0) return [];
  const { domain, typedArray, cppType, width = 0 } = result.conversion;
  const isNumber = domain.kind === "number" || (domain.kind === "integer" && Math.abs(width) <= 32);
  return typedArray && isNumber ? [{ variable, cppName: action.name, cppType, element: typedArray.element }] : [];
}

function asUnviewed({ getter: { action, code, result }, isField }: Variable): NumberField[] {
  const isNumber =
    ["integer", "bigint"].includes(result?.conversion.domain.kind as string) && !result?.type.pointers.length;
  return isField && !code && action.kind === "get" && result && isNumber
    ? [{ cppName: action.name, cppType: result.conversion.cppType }]
    : [];
}

function variablesOf(type: Class): Variable[] {
  return mayPool(type) ? [...type.members.values()].filter((member) => member.kind === "variable") : [];
}

const known = new WeakMap<Class, readonly ViewedField[]>();

/** In the order that numbers them. The compiler has the last word, since a spec need not give a field's exact type. */
export function viewedFieldsOf(type: Class): readonly ViewedField[] {
  const fields = known.get(type) ?? variablesOf(type).flatMap(asViewed);
  known.set(type, fields);
  return fields;
}

/** The viewed fields, and then the wider integers. None of them is a pointer, whatever its bits look like. */
export function numberFieldsOf(type: Class): readonly NumberField[] {
  const others = variablesOf(type).filter((variable) => asViewed(variable).length === 0);
  return [...viewedFieldsOf(type), ...others.flatMap(asUnviewed)];
}
