// Finds the functions that free an object or count its references, so that using it too late is an error and not a crash.
import { type CParameter, type CRecord, type CType, targetOf } from "../../../syntax/header/declarations.ts";
import { addTo } from "../../collections.ts";
import { isOpen } from "../kinds.ts";
import { type Act, type Deed, freedByComment, isMemory, pointedRecord, Verbs, verbWords } from "./lifetime-verbs.ts";
import { handleNameOf, isContextName, isFreeing } from "./naming.ts";
import type { CallPlan, Lifetime, Role } from "./roles.ts";

/** A struct, or the name of a handle that is a `void *`. */
type Kind = CRecord | string;

interface Candidate extends Act {
  readonly plan: CallPlan;
  /** Its name alone says so, and it takes nothing else. */
  readonly isPlain: boolean;
}

const typeAt = ({ subject }: CallPlan, index: number): CType => (subject.type.parameters[index] as CParameter).type;
const kindOf = (type: CType | undefined): Kind | undefined => pointedRecord(type) ?? handleNameOf(type);

/** Functions that take a plain `void *` seem to mean the same thing if their names differ only in the verb. */
function kindAt(plan: CallPlan, index: number): Kind {
  const type = typeAt(plan, index);
  return kindOf(type) ?? kindOf(targetOf(type)) ?? `${verbWords(plan.subject.name).slice(0, -1).join(" ")} *`;
}

function mark({ plan, index }: Candidate, lifetime: Lifetime): void {
  if (plan.marked.has(index)) return;
  const role = plan.roles[index] as Role;
  if (lifetime.mayBeFreed) plan.roles[index] = { ...role, ...lifetime };
  else if (targetOf(typeAt(plan, index))?.kind === "pointer")
    plan.roles[index] = { kind: "single", isIn: true, isOut: false, ...lifetime };
  else {
    const isForeign = role.kind === "address" || handleNameOf(typeAt(plan, index));
    plan.roles[index] = { kind: isForeign ? "address" : "value", ...lifetime };
  }
}

function markLifetime(candidates: readonly Candidate[], stated: readonly Role[]): void {
  const doing = (...deeds: Deed[]): Candidate[] =>
    candidates.filter(({ deed, plan, index }) => deeds.includes(deed) && !plan.marked.has(index));
  const hasOpposite = candidates.some(({ deed }) => deed === "acquires");
  const named = doing("retains");
  const retaining = named.length > 0 || doing("unrefs").length === 0 ? named : doing("acquires");
  const isCounted = retaining.length > 0 || stated.some(({ references }) => references === 1);
  const sure = doing("destroys", "unrefs");
  const isReleased = candidates.some(({ deed, plan, index }) => deed === "releases" && plan.roles[index]?.isFreed);
  // Beside a better verb, `release` is the other half of `acquire`, and `close` leaves something to free.
  const weaker = [isCounted || !hasOpposite ? doing("releases") : [], doing("closes"), doing("freesOther")];
  const hasBetter = isReleased || sure.some(({ isPlain }) => isPlain);
  const ending = [...sure, ...((!hasBetter && weaker.find((each) => each.length > 0)) || [])];
  const hasEnd = ending.length > 0 || stated.some(({ isFreed, references }) => isFreed || references === -1);
  const doubtful = [
    ...doing("mayDestroy", "freesOther"),
    ...(hasOpposite || isCounted ? [] : doing("releases")),
    ...(hasEnd ? [] : doing("mayEnd")),
  ];
  for (const each of doubtful) mark(each, { mayBeFreed: true });
  for (const each of retaining) mark(each, { references: 1 });
  for (const each of ending) mark(each, isCounted ? { references: -1 } : { isFreed: true });
}

/** A typed array's memory is not the library's to free. */
function markMemory({ subject, roles, marked }: CallPlan): void {
  if (!isFreeing(subject.name)) return;
  const endsWithVerb = /^(free|realloc\d*)$/.test(verbWords(subject.name).at(-1) ?? "");
  for (const [index, parameter] of subject.type.parameters.entries()) {
    const isBlock = endsWithVerb
      ? !isContextName(parameter.name)
      : /^(p|ptr|mem|memory|block)$/.test(parameter.name ?? "");
    const isFreed = index === 0 || (isBlock && isMemory(parameter));
    if (isFreed && targetOf(parameter.type)?.kind === "void" && !marked.has(index)) roles[index] = { kind: "address" };
  }
}

export function markDestructors(plans: readonly CallPlan[]): void {
  const verbs = new Verbs(plans);
  const handedOut = new Set(
    plans.flatMap(({ result, subject }) =>
      [result, ...subject.type.parameters.map(({ type }) => targetOf(type))].map(kindOf),
    ),
  );
  const candidates = new Map<Kind, Candidate[]>();
  const stated = new Map<Kind | undefined, Role[]>();
  for (const plan of plans) {
    markMemory(plan);
    const acts = verbs.actsOf(plan);
    const isSettled = acts.some(({ deed }) => deed === "destroys" || deed === "unrefs");
    const said = isSettled ? undefined : freedByComment(plan);
    const all: Act[] = said === undefined ? acts : [...acts, { deed: "destroys", index: said }];
    for (const act of all) {
      const kind = kindAt(plan, act.index);
      // Of a struct that only callers allocate, such a function frees the content.
      const isCallers = typeof kind !== "string" && isOpen(kind) && !handedOut.has(kind);
      const isList = plan.roles[act.index]?.kind === "array" && typeof kind !== "string";
      const isPlain = isSettled && plan.roles.length === 1;
      if (!isCallers && !isList) addTo(candidates, kind, { ...act, plan, isPlain });
    }
    for (const index of plan.marked) if (plan.roles[index]) addTo(stated, kindAt(plan, index), plan.roles[index]);
    if (plan.isResultRetained) addTo(stated, kindOf(plan.result), { kind: "value", references: 1 });
  }
  for (const [kind, all] of candidates) markLifetime(all, stated.get(kind) ?? []);
}
