// What a pointer to a length is for: the room in a buffer, or the length of a string that comes back.
import { type CParameter, type CType, targetOf } from "../../../syntax/header/declarations.ts";
import { isByte, isNumber, isText } from "../kinds.ts";
import { isBufferName, isOutputName, wordsOf } from "./naming.ts";
import type { CallPlan, Role } from "./roles.ts";
import { holdsItems, isLengthName, sizeNamedFor, textLength, withLengthAt } from "./sizes.ts";

function isUnsizedBuffer({ subject, roles, result }: CallPlan, index: number): boolean {
  const role = roles[index];
  const parameter = subject.type.parameters[index];
  const target = parameter && targetOf(parameter.type);
  if (!target) return false;
  if (role?.kind === "text") return !!role.isWritable && isByte(target) && result.kind !== "record";
  if (role?.kind === "array") return !role.size && !role.isOut && isNumber(target);
  return (
    role?.kind === "value" &&
    target.kind === "void" &&
    !!parameter.name &&
    (isBufferName(parameter.name) || holdsItems(parameter))
  );
}

/** In `f(buffer, size_t *length)` the function may read the length before it sets it. */
function bufferOf(plan: CallPlan, index: number, view: readonly CParameter[]): number | undefined {
  const { name } = view[index] as CParameter;
  if (plan.subject.facts?.directions.get(name ?? "") === "out") return undefined;
  const buffers = [...view.keys()].filter((at) => isUnsizedBuffer(plan, at));
  const isLength = isLengthName(name) || /^(n ?)?bytes$/.test(wordsOf(name));
  // Before a length, a string may be anything, so only a name for a buffer counts after one.
  const isNext = (at: number): boolean =>
    at === index + 1 && (isBufferName(view[at]?.name) || isOutputName(view[at]?.name));
  return (
    buffers.find((at) => sizeNamedFor(view, at) === index) ??
    (isLength ? buffers.find((at) => at === index - 1 || isNext(at)) : undefined)
  );
}

/** In `f(char **text, size_t *length)` the text may hold NULs, or lack one. */
function textOf({ roles }: CallPlan, index: number, view: readonly CParameter[]): number | undefined {
  return [index - 1, index + 1].find((at) => {
    const role = roles[at];
    if (role?.kind !== "single" || !role.isOut || role.isIn || !isText(targetOf(view[at]?.type as CType) as CType))
      return false;
    if (at > index && !isBufferName(view[at]?.name) && !/\b(text|str|string)\b/.test(wordsOf(view[at]?.name)))
      return false;
    const isData = isOutputName(view[at]?.name) && at < index && wordsOf(view[index]?.name) === "size";
    return isData || (textLength(view, at) === index && !/^(n|count)?$/.test(wordsOf(view[index]?.name)));
  });
}

export function pairLengthPointers(plan: CallPlan): void {
  const { roles, subject } = plan;
  for (const [index, role] of roles.entries()) {
    const view = role.kind === "single" && role.isGuessed && withLengthAt(subject.type.parameters, index);
    if (!view) continue;
    const text = textOf(plan, index, view);
    const buffer = text === undefined ? bufferOf(plan, index, view) : undefined;
    if (text !== undefined) roles[text] = { ...(roles[text] as Role & { kind: "single" }), lengthAt: index };
    else if (buffer !== undefined) roles[index] = { kind: "capacity", buffer };
  }
}
