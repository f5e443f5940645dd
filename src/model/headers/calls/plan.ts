// Decides how a C function is called, or why it cannot be.

import { type CType, describeType, pointerTo, scalar, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import type { FunctionAnnotation, Mark } from "../../../syntax/header/tigl.ts";
import { entryOf } from "../../collections.ts";
import { Unbindable } from "../../resolver.ts";
import type { FunctionExport } from "../exports.ts";
import { isByte, isCallback, isInteger, isNumber, isPlainValue } from "../kinds.ts";
import { MAX_PARAMETERS } from "../raw/signatures.ts";
import type { CSource } from "../source.ts";
import { defaultRole } from "./default-roles.ts";
import { checkIndices, isItem, markedRole, misfit, nameParameter, notedRole } from "./marked-roles.ts";
import { isBufferName, isFreeing, isLengthName, isLengthOf, isOutputName, isSize, isSizePointer } from "./naming.ts";
import { releasesOf } from "./releases.ts";
import { type CallPlan, type Gap, indicesIn, type Role } from "./roles.ts";
import { statedRole } from "./stated-roles.ts";

export function checkParameterCount(count: number, { span }: FunctionExport): void {
  if (count > MAX_PARAMETERS) throw new Unbindable(span, `a function can have at most ${MAX_PARAMETERS} parameters`);
}

function refusal({ name, span }: FunctionExport, why: string, fix: string | undefined): Unbindable {
  const hint = `Put /* #annotate ${fix} # */ before it, or "annotations": { "${name}": "${fix}" } in the options.`;
  return new Unbindable(span, why, fix && hint);
}

function planResult(
  subject: FunctionExport,
  mark: Mark | undefined,
  isDeclared: boolean,
  isNoted: boolean,
): Pick<CallPlan, "result" | "resultRole"> {
  const { result, parameters } = subject.type;
  const target = targetOf(result);
  if (mark) {
    if (!target || !isItem(target)) throw misfit(subject, mark, `its result, ${describeType(result)}, is not an array`);
    return { result, resultRole: { kind: "borrowed", size: { of: mark.sizes }, item: target } };
  }
  // `const unsigned char *` is how SQLite and libxml2 spell a string. `uint8_t *` is how nobody does.
  const isText = target && (target.isConst || isNoted) && isByte(target) && /char/i.test(describeType(target));
  if (isText) return { result: pointerTo({ ...scalar("char"), isConst: true }) };
  if (result.kind === "void" || isPlainValue(result) || isCallback(result)) return { result };
  if (target && isDeclared) return { result: pointerTo(VOID) };
  if (!target || !isItem(target))
    throw new Unbindable(subject.span, `its result, ${describeType(result)}, has no JavaScript form`);
  const size = parameters.findLastIndex((parameter) => isSize(parameter) || isSizePointer(parameter));
  throw refusal(
    subject,
    "its result could point to one value or to many",
    `result: A(${size === -1 ? "<index of its length>" : size})`,
  );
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

/** In `f(buffer, size_t *length)` the function may read the length before it sets it. */
function followsBuffer(
  { type: { parameters, result }, facts }: FunctionExport,
  index: number,
  previous: Role | Gap | undefined,
): boolean {
  const [buffer, length] = [parameters[index - 1], parameters[index]];
  if (!buffer || !((isSizePointer(length) && isLengthName(length?.name)) || isLengthOf(length, buffer))) return false;
  if (facts?.directions.get(length?.name ?? "") === "out") return false;
  const target = targetOf(buffer.type);
  if (previous?.kind === "text") return !!previous.isWritable && !!target && isByte(target) && result.kind !== "record";
  if (previous?.kind === "array") return !previous.size && !previous.isOut && !!target && isNumber(target);
  return (
    previous?.kind === "value" &&
    !previous.size &&
    target?.kind === "void" &&
    (isBufferName(buffer.name) || !/user|ctx|context|handle/i.test(buffer.name ?? "user"))
  );
}

/** The same for `f(size_t *length, char *buffer)`. */
function precedesBuffer({ type, facts }: FunctionExport, index: number, roles: readonly (Role | Gap)[]): boolean {
  const [length, buffer] = type.parameters.slice(index);
  const [own, next, after] = roles.slice(index);
  if (own?.kind !== "single" || !own.isGuessed || !buffer || !next || after?.kind === "capacity") return false;
  if (!isLengthOf(length, buffer) || !isOutputName(buffer.name) || facts?.directions.has(length?.name ?? ""))
    return false;
  const target = targetOf(buffer.type);
  if (!target || target.isConst || ("size" in next && next.size)) return false;
  return next.kind === "text"
    ? isByte(target) && type.result.kind !== "record"
    : target.kind === "void" && next.kind === "value";
}

function planRoles(
  subject: FunctionExport,
  { marks, notes, flags }: FunctionAnnotation,
  source: CSource,
  isDeclared: boolean,
): CallPlan {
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
      const guess = keepingGap(subject, index, source) ?? defaultRole({ parameters, index, followsOutput, isDeclared });
      const isCapacity = guess.kind === "single" && followsBuffer(subject, index, previous);
      const role = isCapacity ? undefined : statedRole(subject, index, guess);
      if (role) stated.add(index);
      found.push(isCapacity ? { kind: "capacity", buffer: index - 1 } : (role ?? guess));
    }
  }
  for (const index of parameters.keys())
    if (precedesBuffer(subject, index, found)) found[index] = { kind: "capacity", buffer: index + 1 };
  const only = parameters.length === 1 && marks.length === 0 ? targetOf(parameters[0]?.type as CType) : undefined;
  const isObject = only && (targetOf(only) ?? only).kind === "record";
  if (only && !isObject && only.kind !== "void" && isFreeing(subject.name))
    found[0] = { kind: "gap", why: "seems to be freed, and JavaScript has only copies of such memory" };

  const gaps = found.flatMap((role, index) => (role.kind === "gap" ? { ...role, index } : []));
  if (gaps.length > 0) {
    const why = gaps.map((gap) => `${nameParameter(parameters, gap.index)} ${gap.why}`).join(", and ");
    throw refusal(subject, why, gaps.every(({ fix }) => fix) ? gaps.map(({ fix }) => fix).join(" ") : undefined);
  }
  const result = planResult(
    subject,
    marks.find(({ section }) => section === "result"),
    isDeclared,
    notes.some(({ index }) => index === -1),
  );
  const ofRoles = notes.filter(({ section }) => section !== "owned" && section !== "lent");
  const marked = new Set([...marks, ...ofRoles].map(({ index }) => index));
  const plan = { subject, flags, roles: found as Role[], marked, stated, ...result };
  settleSizes(plan, marks);
  for (const note of ofRoles) plan.roles[note.index] = notedRole(subject, note, plan.roles[note.index]);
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
