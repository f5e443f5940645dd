// Finds the functions that free an object, so that using it afterwards is an error and not a crash.
import { type CRecord, type CType, targetOf } from "../../../syntax/header/declarations.ts";
import { isOpen } from "../kinds.ts";
import { isClosing, isDestroying, isFreeing } from "./naming.ts";
import type { CallPlan } from "./plan.ts";

function pointedRecord(type: CType | undefined): CRecord | undefined {
  return type?.kind === "pointer" && type.target.kind === "record" ? type.target.record : undefined;
}

export function markDestructors(plans: readonly CallPlan[]): void {
  for (const { subject, roles, marked } of plans) {
    const takesMemory = subject.type.parameters[0] && targetOf(subject.type.parameters[0].type)?.kind === "void";
    if (takesMemory && !marked.has(0) && isFreeing(subject.name)) roles[0] = { kind: "address" };
  }
  const handedOut = new Set(
    plans.flatMap(({ result, subject }) =>
      [result, ...subject.type.parameters.map(({ type }) => targetOf(type))].map(pointedRecord),
    ),
  );
  const candidates = plans.flatMap((plan) => {
    const { parameters } = plan.subject.type;
    const record = parameters.length === 1 && plan.marked.size === 0 ? pointedRecord(parameters[0]?.type) : undefined;
    // Of a struct that only callers allocate, such a function frees the content.
    return record && (!isOpen(record) || handedOut.has(record)) ? { plan, record } : [];
  });
  const destroyed = new Set(
    candidates.filter(({ plan }) => isDestroying(plan.subject.name)).map(({ record }) => record),
  );
  for (const { plan, record } of candidates) {
    const { name } = plan.subject;
    if (destroyed.has(record) ? isDestroying(name) : isClosing(name)) plan.roles[0] = { kind: "value", isFreed: true };
  }
}
