// What the result of a C function is taken for.
import { type CType, describeType, pointerTo, scalar, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import type { FunctionAnnotation, Note } from "../../../syntax/header/tigl.ts";
import { Unbindable } from "../../resolver.ts";
import type { FunctionExport } from "../exports.ts";
import { isByte, isCallback, isPlainValue } from "../kinds.ts";
import { isItem, misfit, notedRole, refusal, statedSize } from "./marked-roles.ts";
import { type CallPlan, RESULT, type Role } from "./roles.ts";
import { isSize, isSizePointer } from "./sizes.ts";

type ResultPlan = Pick<CallPlan, "result" | "resultRole" | "isResultStated" | "isResultRetained">;

const TEXT: CType = pointerTo({ ...scalar("char"), isConst: true });

/** `isOwned` if an annotation says who frees it, and so that it is a string or an array. */
function guessResult(subject: FunctionExport, isDeclared: boolean, isOwned: boolean): ResultPlan {
  const { result, parameters } = subject.type;
  const target = targetOf(result);
  const hasLength = parameters.some(isSizePointer);
  // `const unsigned char *` is how SQLite and libxml2 spell a string. `uint8_t *` is how few do.
  const isSpelled = target && (target.isConst || isOwned) && /char/i.test(describeType(target));
  if (target && isByte(target) && (isSpelled || (isOwned && !hasLength))) return { result: TEXT };
  if (result.kind === "void" || isPlainValue(result) || isCallback(result)) return { result };
  if (target && isDeclared) return { result: pointerTo(VOID) };
  if (!target || !isItem(target))
    throw new Unbindable(subject.span, `its result, ${describeType(result)}, has no JavaScript form`);
  const isList = target.kind === "pointer";
  if (isList && isOwned && !hasLength) return { result, resultRole: { kind: "borrowed", item: target } };
  const size = parameters.findLastIndex((parameter) => isSize(parameter) || isSizePointer(parameter));
  const fix = size !== -1 ? `A(${size})` : isList ? "A" : "A[<length>]";
  throw refusal(subject, "its result could point to one value or to many", `result: ${fix}`);
}

export function planResult(
  subject: FunctionExport,
  { marks, notes }: FunctionAnnotation,
  isDeclared: boolean,
): ResultPlan {
  const { result } = subject.type;
  const target = targetOf(result);
  const noted = (...sections: Note["section"][]): Note | undefined =>
    notes.find(({ index, section }) => index === RESULT && sections.includes(section));
  const [bytes, text, retains] = [noted("bytes"), noted("text"), noted("retains")];
  const mark = marks.find(({ section }) => section === "result");
  const its = `its result, ${describeType(result)},`;
  if (retains && (mark || target?.kind !== "record")) throw misfit(subject, retains, `${its} is not an object`);
  if (text && (mark || !target || !(isByte(target) || target.kind === "void")))
    throw misfit(subject, text, mark ? "its result is named twice" : `${its} does not point to bytes`);
  if (mark) {
    const size = statedSize(mark);
    if (!target || !isItem(target)) throw misfit(subject, mark, `${its} is not an array`);
    if (!size && target.kind !== "pointer") throw misfit(subject, mark, `${its} needs a size, as in "result: A(1)"`);
    const role = { kind: "borrowed", size, item: target } as const;
    const resultRole = bytes ? (notedRole(subject, bytes, role) as Role & { kind: "borrowed" }) : role;
    return { result, resultRole, isResultStated: true };
  }
  if (bytes) throw misfit(subject, bytes, 'its result needs a size, as in "result: A(1)"');
  if (text) return { result: TEXT, isResultStated: true };
  return { ...guessResult(subject, isDeclared, !!noted("owned", "lent")), isResultRetained: !!retains };
}
