// Which C types can cross as they are.
import type { CRecord, CType, Signature } from "../../syntax/header/declarations.ts";
import { widthOf } from "../../syntax/header/scalars.ts";
import { MAX_NESTING } from "../../syntax/limits.ts";

/** What `malloc` guarantees. */
const MAX_ALIGNMENT = 16;

export const isNumber = (type: CType): boolean => type.kind === "scalar" || type.kind === "enum";
export const isByte = (type: CType): boolean => type.kind === "scalar" && Math.abs(widthOf(type) ?? 0) === 8;

export function isCharacter(type: CType): boolean {
  return type.kind === "scalar" && (type.name === "char" || type.alias === "wchar_t");
}

export const isInteger = (type: CType): boolean => widthOf(type) !== undefined && !isCharacter(type);
export const isText = (type: CType): boolean => type.kind === "pointer" && isCharacter(type.target);

/** Bytes that are not text are nearly always many. */
export function isBytePointer(type: CType): boolean {
  return type.kind === "pointer" && isByte(type.target) && !isText(type);
}

const layoutProblems = new WeakMap<CRecord, string | undefined>();

function problemOfMember(type: CType, depth: number): string | undefined {
  if (type.kind === "array") return type.length ? problemOfMember(type.item, depth) : "an array of unknown length";
  if (type.kind === "record") return layoutProblemOf(type.record, depth + 1) && "a struct whose layout is unknown";
  if (type.kind === "enum" && type.enumeration.members.length === 0) return "an enum without members";
  return type.kind === "unsupported"
    ? type.text
    : type.kind === "void" || type.kind === "function"
      ? type.kind
      : undefined;
}

/** Why generated code cannot declare a struct with the same layout, if it cannot. */
export function layoutProblemOf(record: CRecord, depth = 0): string | undefined {
  if (layoutProblems.has(record)) return layoutProblems.get(record);
  const { fields = [], packing } = record;
  // Comments can describe a struct that holds itself.
  layoutProblems.set(record, "it holds itself");
  const member =
    depth > MAX_NESTING
      ? `structs that nest more than ${MAX_NESTING} levels deep`
      : fields.map(({ type }) => problemOfMember(type, depth)).find(Boolean);
  let problem = member && `it holds ${member}`;
  if (fields.length === 0) problem = "it has no members";
  if ([packing, ...fields].some(({ alignment = 1 }) => !(alignment <= MAX_ALIGNMENT)))
    problem = "it needs a stricter alignment than malloc gives";
  if (fields.some(({ bits }) => Number.isNaN(bits))) problem = "only the compiler knows the width of a bit field";
  layoutProblems.set(record, problem);
  return problem;
}

/** Whether JavaScript can make one and see its fields. The C library marks every field of its own, such as FILE's, as private. */
export function isOpen(record: CRecord): boolean {
  const isForeign = record.origin.isSystem && !record.isOwn;
  const isPrivate = isForeign && record.fields?.every(({ name = "_" }) => name.startsWith("_"));
  return !isPrivate && layoutProblemOf(record) === undefined;
}

/** A flexible array, which goes on past the end of its struct. */
export const isTail = (type: CType): boolean => type.kind === "array" && (type.length === 0 || !!type.hasEmptyBrackets);

/** Whether JavaScript can see its fields. With a flexible array, only the library knows how large one is. */
export function showsFields(record: CRecord): boolean {
  const { fields = [] } = record;
  const last = fields.at(-1);
  if (last?.type.kind !== "array" || !isTail(last.type) || fields.length === 1) return isOpen(record);
  return isOpen({ ...record, fields: fields.with(-1, { ...last, type: last.type.item }) });
}

/** A number, a string, an object or a `void *`: one value, with nothing to say of its direction or length. */
export function isPlainValue(type: CType): boolean {
  if (type.kind === "pointer") return isText(type) || type.target.kind === "void" || type.target.kind === "record";
  return isNumber(type) || (type.kind === "record" && isOpen(type.record));
}

export function isBindableCallback({ result, parameters, isVariadic }: Signature): boolean {
  const returnsValue = result.kind === "void" || (isPlainValue(result) && !isText(result));
  return !isVariadic && returnsValue && parameters.every(({ type }) => isPlainValue(type));
}

export function isCallback(type: CType): boolean {
  return type.kind === "pointer" && type.target.kind === "function" && isBindableCallback(type.target);
}

/** Whether a field or a variable of the type can be read and written. */
export function isStorable(type: CType): boolean {
  if (type.kind !== "array") return isPlainValue(type) || isCallback(type);
  return Boolean(type.length) && isStorable(type.item) && !isCallback(type.item);
}
