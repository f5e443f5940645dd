// Checks what a comment says of a type against the C.
import { contradiction } from "../../../diagnostics/catalog/headers.ts";
import type { Span } from "../../../diagnostics/source.ts";
import type { CEnum, CRecord, CType } from "../../../syntax/header/declarations.ts";
import { describeType, pointerTo, scalar, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import { widthOf } from "../../../syntax/header/scalars.ts";
import { Unbindable } from "../../resolver.ts";

/** A parameter's array is a pointer. A member's is not, nor is what a pointer points to. */
export type Position = "parameter" | "result" | "storage";

/** The enums that have no `@type`, and so are passed as whatever integer the C takes. */
export const untypedEnums = new WeakSet<CEnum>();

/** A header and its source are read apart, so one struct may be two objects. */
function isSameRecord(a: CRecord, b: CRecord): boolean {
  return a === b || (a.tag ? a.tag === b.tag : a.origin.path === b.origin.path && a.origin.line === b.origin.line);
}

const hasNoSign = (type: CType): boolean =>
  type.kind === "enum" || (type.kind === "scalar" && (type.name === "char" || type.alias === "wchar_t"));

function mergeNumbers(said: CType, actual: CType): CType | undefined {
  const [saidWidth, width] = [widthOf(said), widthOf(actual)];
  if (saidWidth === undefined || width === undefined)
    return said.kind === "scalar" && actual.kind === "scalar" && said.name === actual.name ? said : undefined;
  if (saidWidth === width || (saidWidth === -width && (hasNoSign(said) || hasNoSign(actual)))) return said;
  if (said.kind !== "enum" || !untypedEnums.has(said.enumeration)) return undefined;
  return actual.kind === "scalar" && actual.name === "char" ? scalar("signed char") : actual;
}

function mergePointers(said: CType, saidTarget: CType, actual: CType, position: Position): CType | undefined {
  const target = targetOf(actual);
  if (!target) return undefined;
  if (target.kind === "function")
    return saidTarget.kind === "void" || saidTarget.kind === "function" ? actual : undefined;
  const isText = target.kind === "scalar" && target.name === "char";
  if (said.kind !== actual.kind && position !== "parameter" && !(isText && actual.kind === "array")) return undefined;
  const lengths = [said, actual].flatMap((type) => (type.kind === "array" ? (type.length ?? []) : []));
  if (new Set(lengths).size > 1) return undefined;
  const isUntyped = actual.kind === "pointer" && (saidTarget.kind === "void" || target.kind === "void");
  const item = isUntyped ? { ...saidTarget, isConst: target.isConst } : merge(saidTarget, target, "storage");
  if (!item) return undefined;
  if (said.kind === "pointer" && actual.kind === "pointer") return pointerTo(item);
  return { ...(actual.kind === "array" && actual), kind: "array", item, length: lengths[0] };
}

function mergeUnqualified(said: CType, actual: CType, position: Position): CType | undefined {
  const saidTarget = targetOf(said);
  if (saidTarget) return mergePointers(said, saidTarget, actual, position);
  if (said.kind === "void") return actual.kind === "void" ? VOID : undefined;
  if (said.kind !== "record") return mergeNumbers(said, actual);
  // annotatec's own example names the struct where the function takes a pointer to it.
  if (actual.kind === "pointer" && position !== "storage")
    return mergePointers(pointerTo(said), said, actual, position);
  return actual.kind === "record" && isSameRecord(said.record, actual.record) ? said : undefined;
}

function merge(said: CType, actual: CType, position: Position): CType | undefined {
  const type = mergeUnqualified(said, actual, position);
  return type && { ...type, isConst: actual.isConst, typedefs: [...(said.typedefs ?? []), ...(actual.typedefs ?? [])] };
}

/** A type that is laid out as the C's is, and that JavaScript sees as the comment says. */
export function agreedType(said: CType, actual: CType, position: Position, what: string, span: Span): CType {
  const type = merge(said, actual, position);
  if (!type) throw new Unbindable(span, contradiction(what, describeType(said), describeType(actual)));
  return type;
}
