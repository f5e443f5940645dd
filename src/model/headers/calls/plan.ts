// Decides how a C function is called, or why it cannot be.

import { type CType, targetOf } from "../../../syntax/header/declarations.ts";
import type { FunctionAnnotation, Mark } from "../../../syntax/header/tigl.ts";
import { entryOf } from "../../collections.ts";
import { Unbindable } from "../../resolver.ts";
import type { FunctionExport } from "../exports.ts";
import { isBindableCallback, isInteger } from "../kinds.ts";
import { MAX_PARAMETERS } from "../raw/signatures.ts";
import type { CSource } from "../source.ts";
import { defaultRole } from "./default-roles.ts";
import { pairLengthPointers } from "./length-pointers.ts";
import { checkIndices, markedRole, misfit, nameParameter, notedRole, refusal } from "./marked-roles.ts";
import { isFreeing } from "./naming.ts";
import { releasesOf } from "./releases.ts";
import { planResult } from "./results.ts";
import { type CallPlan, type Gap, indicesIn, RESULT, type Role } from "./roles.ts";
import { statedRole } from "./stated-roles.ts";

export function checkParameterCount(count: number, { span }: FunctionExport): void {
  if (count > MAX_PARAMETERS) throw new Unbindable(span, `a function can have at most ${MAX_PARAMETERS} parameters`);
}

const copyingValues = new WeakMap<CSource, string>();

/** In `f(data, length, destructor)` the library keeps the data, which the glue holds only during the call. */
function keepingGap({ type: { parameters } }: FunctionExport, index: number, source: CSource): Gap | undefined {
  const [data, length, callback] = [index - 2, index - 1, index].map((at) => parameters[at]?.type);
  const signature = callback && targetOf(callback);
  if (signature?.kind !== "function" || !data || !length || !targetOf(data)?.isConst || !isInteger(length)) return;
  const isUserData = ({ type }: { type: CType }): boolean =>
    targetOf(type)?.kind === "void" && !targetOf(type)?.isConst;
  const isDestructor =
    signature.result.kind === "void" && signature.parameters.length === 1 && signature.parameters.every(isUserData);
  if (!isDestructor || parameters.some(isUserData)) return;
  const copying = entryOf(
    copyingValues,
    source,
    () => [...source.expansions.keys()].find((name) => name.endsWith("_TRANSIENT")) ?? "<value that asks for a copy>",
  );
  return {
    kind: "gap",
    why: "seems to release memory that the library keeps after the call",
    fix: `fixed: ${index}=${copying}`,
  };
}

/** A size behind a pointer goes in where the glue allocates, and is left out of the result where an output has it. */
function settleSizes(plan: CallPlan, marks: readonly Mark[]): void {
  const { roles, subject, resultRole } = plan;
  const all = [...roles, resultRole];
  for (const index of new Set(all.flatMap(indicesIn))) {
    const users = all.filter((role) => indicesIn(role).includes(index));
    const isNeededFirst = users.some((role) => role?.kind !== "borrowed");
    const isDropped = users.some((role) => role?.kind === "borrowed" || role?.kind === "buffer");
    const target = targetOf(subject.type.parameters[index]?.type as CType);
    const mark = marks.find((each) => each.index === index);
    if (mark && (mark.isArray || mark.isManual || (target && mark.section === "fixed")))
      throw misfit(
        subject,
        mark,
        `${nameParameter(subject.type.parameters, index)} is a size, so it must be one integer`,
      );
    const isIn =
      isNeededFirst || !!target?.isConst || marks.some((each) => each.index === index && each.section === "in");
    if (target) roles[index] = { kind: "single", isIn, isOut: !isDropped && !target.isConst };
  }
}

function planRoles(
  subject: FunctionExport,
  annotation: FunctionAnnotation,
  source: CSource,
  isDeclared: boolean,
): CallPlan {
  const { marks, notes, flags } = annotation;
  const { parameters, isVariadic } = subject.type;
  checkParameterCount(parameters.length, subject);
  for (const mark of marks) checkIndices(subject, mark);
  if (isVariadic) throw new Unbindable(subject.span, "it takes a variable number of arguments");
  const found: (Role | Gap)[] = [];
  const stated = new Set<number>();
  for (const index of parameters.keys()) {
    const [mark, ...others] = marks.filter((each) => each.index === index);
    const previous = found.at(-1);
    const followsOutput = previous?.kind === "single" && previous.isOut;
    if (mark) found.push(markedRole(subject, [mark, ...others], source));
    else if (marks.some(({ sizes }) => sizes.includes(index))) found.push({ kind: "value" });
    else {
      const position = { subject, parameters, index, followsOutput, isDeclared };
      const guess = keepingGap(subject, index, source) ?? defaultRole(position);
      const role = statedRole(subject, index, guess);
      if (role) stated.add(index);
      found.push(role ?? guess);
    }
  }
  const only = parameters.length === 1 && marks.length === 0 ? targetOf(parameters[0]?.type as CType) : undefined;
  const isObject = only && (targetOf(only) ?? only).kind === "record";
  if (only && !isObject && only.kind !== "void" && isFreeing(subject.name))
    found[0] = { kind: "gap", why: "seems to be freed, and JavaScript has only copies of such memory" };

  const gaps = found.flatMap((role, index) => (role.kind === "gap" ? { ...role, index } : []));
  if (gaps.length > 0) {
    const why = gaps.map((gap) => `${nameParameter(parameters, gap.index)} ${gap.why}`).join(", and ");
    throw refusal(subject, why, gaps.every(({ fix }) => fix) ? gaps.map(({ fix }) => fix).join(" ") : undefined);
  }
  const result = planResult(subject, annotation, isDeclared);
  const ofRoles = notes.filter(({ section, index }) => section !== "owned" && section !== "lent" && index !== RESULT);
  const marked = new Set([...marks, ...ofRoles].map(({ index }) => index));
  const plan = { subject, flags, roles: found as Role[], marked, stated, ...result };
  settleSizes(plan, marks);
  for (const note of ofRoles) plan.roles[note.index] = notedRole(subject, note, plan.roles[note.index]);
  for (const [index, role] of plan.roles.entries())
    if (role.kind === "value" && role.callback && !isBindableCallback(role.callback))
      plan.roles[index] = { kind: "null" };
  pairLengthPointers(plan);
  return { ...plan, releases: releasesOf(plan, notes, source) };
}

/** A refusal also names `rawHint`, the way that is always open. */
export function planCall(
  subject: FunctionExport,
  annotation: FunctionAnnotation,
  source: CSource,
  isDeclared: boolean,
  rawHint: string | undefined,
): CallPlan {
  try {
    return { ...planRoles(subject, annotation, source, isDeclared), rawHint };
  } catch (thrown) {
    if (!(thrown instanceof Unbindable) || thrown.mistake || !rawHint) throw thrown;
    throw new Unbindable(thrown.span, thrown.reason, [thrown.hint, rawHint].filter(Boolean).join(" "));
  }
}
