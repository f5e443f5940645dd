// The role that the header states for a parameter, through an attribute or a Doxygen comment.
import { type CParameter, targetOf } from "../../../syntax/header/declarations.ts";
import type { FunctionExport } from "../exports.ts";
import { isCharacter, isInteger, isNumber, isPlainValue, isText } from "../kinds.ts";
import type { Gap, Role } from "./roles.ts";
import { guessedSize } from "./sizes.ts";

const IS_READ =
  /\b(initially|on (entry|input)|in[/-]?out|(is|be|and) (updated|incremented|advanced)|must be initiali[sz]ed)\b/i;

/** Whether the parameter's entry in the comment speaks of the value that it has before the call. */
export function saysItIsRead({ type, facts }: FunctionExport, index: number): boolean {
  const { name } = type.parameters[index] as CParameter;
  const start = name && facts ? facts.comment.indexOf(`@param ${name} `) : -1;
  return start !== -1 && IS_READ.test(facts?.comment.slice(start + 1, start + 600).split(/@[a-z]|\n\n/)[0] ?? "");
}

/** Undefined where the header adds nothing to the `guess`. */
export function statedRole(subject: FunctionExport, index: number, guess: Role | Gap): Role | undefined {
  const { type, facts } = subject;
  const { parameters } = type;
  const parameter = parameters[index] as CParameter;
  const target = targetOf(parameter.type);
  const access = facts?.accesses.find((each) => each.index === index);
  const direction = access?.direction ?? facts?.directions.get(parameter.name ?? "");
  if (!target) return undefined;
  // Only a last parameter can become an input without moving the others.
  const isCarried = guess.kind === "single" && isNumber(target) && index === parameters.length - 1;
  if (!direction) return isCarried && saysItIsRead(subject, index) ? { ...guess, isIn: true } : undefined;
  const sizeType = parameters[access?.size ?? -1]?.type;
  if (access?.size !== undefined && sizeType && isInteger(sizeType)) {
    const size = { of: [access.size] };
    if (isCharacter(target)) return { kind: "text", size, isWritable: !target.isConst, isBuffer: direction !== "in" };
    return target.kind === "void" || isPlainValue(target) ? { kind: "array", size } : undefined;
  }
  if (guess.kind === "text") return { ...guess, isBuffer: direction !== "in" };
  const size = guessedSize(parameters, index);
  if (guess.kind === "gap" && isNumber(target)) return size || direction === "in" ? { kind: "array", size } : undefined;
  const isOneString = guess.kind === "array" && !guess.size && isText(target) && !target.isConst;
  if (isOneString && direction === "out") return { kind: "single", isIn: false, isOut: true, isGuessed: true };
  if (guess.kind !== "single" || direction === "out") return undefined;
  return direction === "in" ? { kind: "array", size } : { ...guess, isIn: true };
}
