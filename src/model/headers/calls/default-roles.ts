// The role of a parameter that no annotation mentions.
import { type CParameter, type CType, describeType, targetOf } from "../../../syntax/header/declarations.ts";
import type { FunctionExport } from "../exports.ts";
import {
  isBindableCallback,
  isByte,
  isCharacter,
  isInteger,
  isNumber,
  isOpen,
  isPlainValue,
  isText,
} from "../kinds.ts";
import { isBufferName, isGetterName, isListName, isOutputName, isPluralName, isStateName, wordsOf } from "./naming.ts";
import type { Gap, Role, Size } from "./roles.ts";
import {
  guessedSize,
  holdsItems,
  isLengthName,
  isSize,
  isSizePointer,
  sizeAfter,
  sizeNamedFor,
  sizeNear,
  textLength,
} from "./sizes.ts";
import { mayFillStructs } from "./struct-lists.ts";

export interface Position {
  readonly subject: FunctionExport;
  readonly parameters: readonly CParameter[];
  readonly index: number;
  readonly followsOutput: boolean;
  /** An annotatec comment declares the function. */
  readonly isDeclared: boolean;
}

const VALUE: Role = { kind: "value" };
const OUTPUT = { kind: "single", isIn: false, isOut: true, isGuessed: true } as const;

export function noForm(type: CType): Gap {
  return { kind: "gap", why: `has the type ${describeType(type)}, which has no JavaScript form` };
}

/** The length in `double values[3]` or `double values[count]`. */
export function declaredSize(parameters: readonly CParameter[], index: number): Size | undefined {
  const { type } = parameters[index] as CParameter;
  if (type.kind !== "array") return undefined;
  const named = parameters.findIndex((other) => other.name === type.lengthName && other.name && isInteger(other.type));
  return type.length !== undefined ? { constant: type.length } : named === -1 ? undefined : { of: [named] };
}

function inputArray({ parameters, index }: Position): Role {
  return { kind: "array", size: declaredSize(parameters, index) ?? guessedSize(parameters, index) };
}

function ofText(target: CType, { parameters, index }: Position): Role {
  const name = parameters[index]?.name;
  const declared = declaredSize(parameters, index);
  if (target.isConst) {
    const length = textLength(parameters, index);
    return length === undefined ? VALUE : { kind: "text", size: { of: [length], isGuessed: true } };
  }
  const after = sizeAfter(parameters, index);
  const isSized =
    isSize(parameters[after ?? -1]) && (isLengthName(parameters[after ?? -1]?.name) || isBufferName(name));
  const size = declared ?? (isSized ? { of: [after as number], isGuessed: true } : undefined);
  return { kind: "text", size, isWritable: true, isBuffer: size !== undefined || isOutputName(name) };
}

function ofNumbers(target: CType, position: Position): Role | Gap {
  const { parameters, index, isDeclared } = position;
  const { name, type } = parameters[index] as CParameter;
  const next = parameters[index + 1];
  const declared = declaredSize(parameters, index);
  if (isCharacter(target)) return ofText(target, position);
  if (target.isConst || declared) return inputArray(position);
  const seemsMany = type.kind === "array" || (isByte(target) ? !name || isBufferName(name) : false);
  const isSized = isSize(next) || (isSizePointer(next) && (isByte(target) || isBufferName(name)));
  // One value is guarded, so a size further off is too little to leave the function out.
  const near = sizeNear(parameters, index) ?? -1;
  const isClose = parameters.slice(index + 1, Math.max(0, near)).every((each) => targetOf(each.type));
  const isNear = isBufferName(name) && !isSizePointer(parameters[index]) && isSize(parameters[near]) && isClose;
  // Last, it can go in too without moving another argument.
  if (!isSized && !isNear && !seemsMany) return !next && isStateName(name) ? { ...OUTPUT, isIn: true } : OUTPUT;
  const size = guessedSize(parameters, index) ?? (isSized ? { of: [index + 1] } : undefined);
  if (isDeclared && size) return { kind: "array", size };
  const fix = `out: ${index}AM${size ? `(${size.of})` : ""}`;
  return { kind: "gap", why: "seems to point to several values, which the function may write", fix };
}

function ofPointers(target: CType & { kind: "pointer" }, position: Position): Role | Gap {
  const { subject, parameters, index, followsOutput } = position;
  const { name, type } = parameters[index] as CParameter;
  const next = parameters[index + 1];
  if (!isPlainValue(target)) {
    if (!isNumber(target.target) && !isPlainValue(target.target)) return noForm(type);
    const size = [index + 1, index - 1].find((at) => isSize(parameters[at]) || isSizePointer(parameters[at]));
    const fix = `out: ${index}A(${size ?? "<index of its length>"})`;
    return { kind: "gap", why: "receives an array of unknown length", fix };
  }
  const words = wordsOf(name);
  const isGetter = isGetterName(subject.name);
  // In `get_attribute(const char **attr, const char *name)` it is what is searched.
  const isGot = isGetter && index > 0 && !next && /\b(name|text|str|string|value|message|msg)$/.test(words);
  const isGiven = isGot || /\b(out|output|result)\b/.test(words);
  const isOne = followsOutput || (isGiven && !isPluralName(name) && sizeNear(parameters, index) === undefined);
  const isList = isCharacter(target.target) && target.target.isConst && !isOne;
  if (target.isConst || isList || type.kind === "array" || name === "argv") return inputArray(position);
  // As an output it would start as null, which the function would follow.
  const isCursor =
    /^(p |pp )?(cursor|iter|stringp|inbuf|src|source|in|input)\b/.test(words) || /left$/.test(wordsOf(next?.name));
  if (isText(target) && isCursor && !isGetter)
    return {
      kind: "gap",
      why: "seems to point to a string that the function reads first",
      fix: `in: ${index} out: ${index}`,
    };
  if (!isSize(next))
    return isText(target) && isListName(name) ? { kind: "buffer", item: target, isAddressed: false } : OUTPUT;
  return { kind: "gap", why: "seems to point to several values", fix: `out: ${index}AM(${index + 1})` };
}

function ofMemory(target: CType, { parameters, index }: Position): Role {
  const parameter = parameters[index] as CParameter;
  const size = guessedSize(parameters, index);
  const isOwn = size !== undefined && size.of[0] === sizeAfter(parameters, index);
  const isNamed = isBufferName(parameter.name) || sizeNamedFor(parameters, index) !== undefined;
  if (isOwn && (isNamed || (target.isConst && holdsItems(parameter)))) return { kind: "array", size };
  // These have a length of their own, whatever the size of the data beside them.
  const isFixed = /\b(digest|hash|md|mac|key|iv|nonce|tag|sig|signature|seed)\b/.test(wordsOf(parameter.name));
  const mayBeSized = holdsItems(parameter) && (isOwn || (!!parameter.name && !isFixed));
  return size && mayBeSized ? { kind: "array", size, isOptional: true } : VALUE;
}

export function defaultRole(position: Position): Role | Gap {
  const { parameters, index } = position;
  const { name, type } = parameters[index] as CParameter;
  const target = targetOf(type);
  if (!target) return isPlainValue(type) ? VALUE : noForm(type);
  if (target.kind === "function") return isBindableCallback(target) ? VALUE : { kind: "null" };
  if (target.kind === "void") return ofMemory(target, position);
  if (target.kind === "pointer") return ofPointers(target, position);
  if (target.kind !== "record") return isNumber(target) ? ofNumbers(target, position) : noForm(type);
  const seemsMany = type.kind === "array" || (isPluralName(name) && isSize(parameters[index + 1]));
  if (seemsMany && isOpen(target.record)) return inputArray(position);
  return mayFillStructs(position.subject.type, index) ? { kind: "value", mayBeMany: true } : VALUE;
}
