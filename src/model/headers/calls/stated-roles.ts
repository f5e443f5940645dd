// The role that the header states for a parameter, through an attribute or a Doxygen comment.
import { type CParameter, targetOf } from "../../../syntax/header/declarations.ts";
import type { FunctionExport } from "../exports.ts";
import { isCharacter, isInteger, isNumber, isPlainValue } from "../kinds.ts";
import { factorsFrom, sizeNear } from "./naming.ts";
import type { Gap, Role } from "./roles.ts";

/** Undefined where the header adds nothing to the `guess`. */
export function statedRole({ type, facts }: FunctionExport, index: number, guess: Role | Gap): Role | undefined {
  const { parameters } = type;
  const parameter = parameters[index] as CParameter;
  const target = targetOf(parameter.type);
  const access = facts?.accesses.find((each) => each.index === index);
  const direction = access?.direction ?? facts?.directions.get(parameter.name ?? "");
  if (!target || !direction) return undefined;
  const sizeType = parameters[access?.size ?? -1]?.type;
  if (access?.size !== undefined && sizeType && isInteger(sizeType)) {
    const size = { of: [access.size] };
    if (isCharacter(target)) return { kind: "text", size, isWritable: !target.isConst, isBuffer: direction !== "in" };
    return target.kind === "void" || isPlainValue(target) ? { kind: "array", size } : undefined;
  }
  if (guess.kind === "text") return { ...guess, isBuffer: direction !== "in" };
  if (guess.kind === "gap" && isNumber(target)) {
    const size = sizeNear(parameters, index);
    if (size !== undefined) return { kind: "array", size: { of: factorsFrom(parameters, size) } };
    return direction === "in" ? { kind: "array" } : undefined;
  }
  if (guess.kind !== "single") return undefined;
  if (direction === "out") return guess.isIn ? { ...guess, isIn: false } : undefined;
  return direction === "in" ? { kind: "array" } : { ...guess, isIn: true };
}
