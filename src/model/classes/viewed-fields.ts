// The numeric fields that JavaScript can read and write in a pooled value's memory, with no native call.
import { mayPool } from "../calls/layout.ts";
import type { Class, Variable } from "../entities.ts";

export interface ViewedField {
  readonly variable: Variable;
  readonly cppName: string;
  readonly cppType: string;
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

const known = new WeakMap<Class, readonly ViewedField[]>();

/** In the order that numbers them. The compiler has the last word, since a spec need not give a field's exact type. */
export function viewedFieldsOf(type: Class): readonly ViewedField[] {
  const members = known.has(type) || !mayPool(type) ? [] : [...type.members.values()];
  const fields = known.get(type) ?? members.flatMap((member) => (member.kind === "variable" ? asViewed(member) : []));
  known.set(type, fields);
  return fields;
}
