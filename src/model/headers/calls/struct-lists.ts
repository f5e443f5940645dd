// Whether a `struct S *` is one object or the first of several.
import { type CParameter, type CType, type Signature, targetOf } from "../../../syntax/header/declarations.ts";
import { isNumber, isOpen, isText } from "../kinds.ts";
import { isBufferName, isOutputName, isPluralName, wordsOf, wordsOfType } from "./naming.ts";
import { isSize, sizeNamedFor } from "./sizes.ts";

/** One with a pointer may be a container, or hold its own address, and then a copy will not do. */
function isFlat(type: CType): boolean {
  if (type.kind === "record") return isOpen(type.record) && !!type.record.fields?.every((each) => isFlat(each.type));
  return type.kind === "array" ? isFlat(type.item) : isNumber(type) || (isText(type) && !!targetOf(type)?.isConst);
}

/** Whether the function may fill several, and can be given a copy. A result might point into that. */
export function mayFillStructs({ parameters, result }: Signature, index: number): boolean {
  const { name, type } = parameters[index] as CParameter;
  const target = targetOf(type) as CType;
  const isFilled = !target.isConst && (isOutputName(name) || isBufferName(name));
  return isFilled && isSize(parameters[index + 1]) && isFlat(target) && result.kind !== "record" && !targetOf(result);
}

/** A struct with a size of its own is a container, and a size beside it is about its content. */
function isItem({ type }: CParameter): boolean {
  const target = targetOf(type);
  return target?.kind === "record" && isOpen(target.record) && !target.record.fields?.some(isSize);
}

/** As in `f(point *p, int n)`, where nothing tells a number of points from a number to add to one. */
export function countOfStructs(parameters: readonly CParameter[], index: number): number | undefined {
  if (!isItem(parameters[index] as CParameter)) return undefined;
  const next = parameters[index + 1];
  const isCount = /^(n|count|cnt|num|len|length|max|max count|capacity|n ?(items|elems|memb))$/.test(
    wordsOf(next?.name),
  );
  return sizeNamedFor(parameters, index) ?? (isCount && next?.type.kind === "scalar" ? index + 1 : undefined);
}

/** `filters` of the type `filter` are several, and `options` of the type `options` are one. */
export function namesStructs(parameter: CParameter): boolean {
  const last = wordsOf(parameter.name).split(" ").at(-1) ?? "";
  const typeWords = wordsOfType(parameter.type);
  return isItem(parameter) && isPluralName(last) && !typeWords.includes(last) && typeWords.includes(last.slice(0, -1));
}
