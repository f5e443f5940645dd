// The role of a parameter that no annotation mentions.
import { type CParameter, type CType, describeType, targetOf } from "../../../syntax/header/declarations.ts";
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
import {
  factorsFrom,
  isBufferName,
  isCursorName,
  isLengthName,
  isListName,
  isOutputName,
  isPluralName,
  isSize,
  isSizePointer,
  isStateName,
  mayBeSize,
  onlySize,
  sizeAfter,
  sizeNamedFor,
  sizeNear,
  textLength,
  wordsOf,
} from "./naming.ts";
import type { Gap, Role, Size } from "./roles.ts";

export interface Position {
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
  const near = sizeNear(parameters, index) ?? (mayBeSize(parameters[index + 1]) ? index + 1 : undefined);
  return { kind: "array", size: declaredSize(parameters, index) ?? (near === undefined ? undefined : { of: [near] }) };
}

function ofText(target: CType, { parameters, index }: Position): Role {
  const name = parameters[index]?.name;
  const declared = declaredSize(parameters, index);
  if (target.isConst) {
    const length = textLength(parameters, index);
    return length === undefined ? VALUE : { kind: "text", size: { of: [length] } };
  }
  const after = sizeAfter(parameters, index);
  const isSized = after !== undefined && (isLengthName(parameters[after]?.name) || isBufferName(name));
  const size = declared ?? (isSized ? { of: [after] } : undefined);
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
  const size = isSized
    ? (sizeAfter(parameters, index) ?? index + 1)
    : isBufferName(name) || seemsMany
      ? sizeNear(parameters, index)
      : undefined;
  // Last, it can go in too without moving another argument.
  if (size === undefined && !seemsMany) return !next && isStateName(name) ? { ...OUTPUT, isIn: true } : OUTPUT;
  if (isDeclared && size !== undefined) return { kind: "array", size: { of: [size] } };
  const fix = `out: ${index}AM${size === undefined ? "" : `(${factorsFrom(parameters, size)})`}`;
  return { kind: "gap", why: "seems to point to several values, which the function may write", fix };
}

function ofPointers(target: CType & { kind: "pointer" }, position: Position): Role | Gap {
  const { parameters, index, followsOutput } = position;
  const { name, type } = parameters[index] as CParameter;
  const next = parameters[index + 1];
  if (!isPlainValue(target)) {
    if (!isNumber(target.target) && !isPlainValue(target.target)) return noForm(type);
    const size = [index + 1, index - 1].find((at) => isSize(parameters[at]) || isSizePointer(parameters[at]));
    const fix = `out: ${index}A(${size ?? "<index of its length>"})`;
    return { kind: "gap", why: "receives an array of unknown length", fix };
  }
  if (isText(target) && !target.isConst && !isSize(next) && isCursorName(name))
    return {
      kind: "gap",
      why: "seems to point to a string that the function reads first",
      fix: `in: ${index} out: ${index}`,
    };
  const isOutput = followsOutput || /\b(out|output|result)\b/.test(wordsOf(name));
  const isList = isCharacter(target.target) && target.target.isConst && !isOutput;
  if (target.isConst || isList || type.kind === "array" || name === "argv") return inputArray(position);
  if (!isSize(next))
    return isText(target) && isListName(name) ? { kind: "buffer", item: target, isAddressed: false } : OUTPUT;
  return { kind: "gap", why: "seems to point to several values", fix: `out: ${index}AM(${index + 1})` };
}

function ofMemory(target: CType, { parameters, index }: Position): Role {
  const size = sizeAfter(parameters, index);
  const isNamed = isBufferName(parameters[index]?.name);
  const factors = size === undefined ? [] : factorsFrom(parameters, size);
  if (size !== undefined && (target.isConst || isNamed || sizeNamedFor(parameters, index) !== undefined))
    return { kind: "array", size: { of: factors } };
  if (factors.length > 1) return { kind: "value", size: { of: factors } };
  const further = isOutputName(parameters[index]?.name) && (sizeNear(parameters, index) ?? onlySize(parameters, index));
  return typeof further === "number" ? { kind: "value", size: { of: factorsFrom(parameters, further) } } : VALUE;
}

/** One with a pointer may be a container, or hold its own address, and then a copy will not do. */
function isFlat(type: CType): boolean {
  if (type.kind === "record") return isOpen(type.record) && !!type.record.fields?.every((each) => isFlat(each.type));
  return type.kind === "array" ? isFlat(type.item) : isNumber(type);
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
  const isFilled = !target.isConst && (isOutputName(name) || isBufferName(name));
  return isFilled && isSize(parameters[index + 1]) && isFlat(target) ? { kind: "value", mayBeMany: true } : VALUE;
}
