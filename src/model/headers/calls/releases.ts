// Who frees the strings and arrays that a function gives.
import { mayLeak } from "../../../diagnostics/catalog/headers.ts";
import { type CType, targetOf } from "../../../syntax/header/declarations.ts";
import type { Note } from "../../../syntax/header/tigl.ts";
import type { Resolver } from "../../resolver.ts";
import { isInteger, isText } from "../kinds.ts";
import type { CSource } from "../source.ts";
import { misfit, nameParameter } from "./marked-roles.ts";
import { wordsOf } from "./naming.ts";
import { isCalled } from "./return-codes.ts";
import { type CallPlan, RESULT, withRawHint } from "./roles.ts";

/** The type of what is copied into JavaScript from the library's memory, by the parameter or the result. */
function copiedAt({ subject, roles, result, resultRole }: CallPlan, index: number): CType | undefined {
  if (index === RESULT) return resultRole || isText(result) ? subject.type.result : undefined;
  const role = roles[index];
  const target = role && targetOf(subject.type.parameters[index]?.type as CType);
  const isString = role?.kind === "single" && role.isOut && !role.isIn && target && isText(target);
  return isString || role?.kind === "borrowed" ? target : undefined;
}

/** A function, or a variable that points to one, that takes one pointer. */
function canFree(name: string, { unit }: CSource): boolean {
  const type = unit.values.get(name)?.type;
  const signature = type?.kind === "pointer" ? type.target : type;
  if (signature?.kind !== "function") return name === "free";
  return signature.parameters.length === 1 && signature.parameters[0]?.type.kind === "pointer";
}

/** By the parameter or `RESULT`: the function that frees it, or null if it stays the library's. */
export function releasesOf(plan: CallPlan, notes: readonly Note[], source: CSource): Map<number, string | null> {
  const { subject } = plan;
  const stated = subject.facts?.deallocator;
  const releases = new Map<number, string | null>();
  if (stated && canFree(stated, source) && copiedAt(plan, RESULT)) releases.set(RESULT, stated);
  for (const note of notes.filter(({ section }) => section === "owned" || section === "lent")) {
    const { index, value } = note;
    if (!copiedAt(plan, index))
      throw misfit(subject, note, `${nameParameter(subject.type.parameters, index)} gives no string or array`);
    if (value && !canFree(value, source)) throw misfit(subject, note, `${value} is no function that takes one pointer`);
    releases.set(index, value ?? null);
  }
  return releases;
}

const SAYS_LENT = /\b(not|never|don't|no need to)\s+(be\s+)?(free|release|dealloc)|\bstatic\b|\bbelongs to\b/i;
const SAYS_OWNED = /\b(free|freed|release[ds]?|deallocated?|newly.allocated|malloc)\b|_free\b|[a-z]Free\b/;

/** In TiGL's convention the library keeps what an `out:` gives, and what is got through a handle that is a number. */
function seemsLent({ subject, marked }: CallPlan, index: number, handle: string | undefined): boolean {
  const { parameters } = subject.type;
  const pointsIntoInput =
    /^p?p? ?(end|tail|rest)/.test(wordsOf(parameters[index]?.name)) && parameters.some(({ type }) => isText(type));
  return (
    marked.has(index) ||
    pointsIntoInput ||
    parameters.some(({ type }) => handle && isInteger(type) && isCalled(type, handle))
  );
}

/** Freeing on a guess could corrupt memory, so a guess gives only a warning. `handle` is that option. */
export function reportLeaks(plan: CallPlan, handle: string | undefined, resolver: Resolver): void {
  const { subject, roles, releases } = plan;
  const { comment = "", isAllocator } = subject.facts ?? {};
  if (!subject.facts || SAYS_LENT.test(comment)) return;
  const seemsNew = isAllocator || SAYS_OWNED.test(comment) || /dup\b|alloc\b/.test(wordsOf(subject.name));
  // Such a function often returns the buffer that it was given, or a place in it.
  const takesBuffer = roles.some((role) => (role.kind === "text" && role.isWritable) || role.kind === "buffer");
  for (const index of [RESULT, ...roles.keys()]) {
    const target = targetOf(copiedAt(plan, index) ?? { kind: "void" });
    if (!target || target.isConst || releases?.has(index)) continue;
    if (!seemsNew && (index === RESULT ? takesBuffer : seemsLent(plan, index, handle))) continue;
    const entry = index === RESULT ? "result" : index;
    const hint = `If the caller has to, annotate it with "owned: ${entry}=free", naming the function that frees it. If not, with "lent: ${entry}".`;
    resolver.report(
      mayLeak(`${subject.name}()`, nameParameter(subject.type.parameters, index)),
      subject.span,
      withRawHint(hint, plan.rawHint),
    );
  }
}
