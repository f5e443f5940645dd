// Adds a header's functions to the module.

import { onlyNull } from "../../../diagnostics/catalog/headers.ts";
import { type CType, pointerTo, type Signature, targetOf } from "../../../syntax/header/declarations.ts";
import { newOverload } from "../../calls/overloads.ts";
import { addEffects } from "../../calls/ownership.ts";
import type { Overload } from "../../entities.ts";
import { addOverload, usableName } from "../../names/members.ts";
import { spell } from "../../names/types.ts";
import type { Export } from "../exports.ts";
import { isByte, isText } from "../kinds.ts";
import type { Links } from "../links.ts";
import { linkName, releaseName } from "../nodes.ts";
import { type Binding, cppTypeOf, resultOf, specParameter } from "./binding.ts";
import { reportDoubts } from "./doubts.ts";
import { released, retainedResult, textOfLength } from "./guards.ts";
import { nameParameter } from "./marked-roles.ts";
import { wordsOf } from "./naming.ts";
import { borrowedOutput, parametersOf, passedType } from "./parameters.ts";
import { checkParameterCount } from "./plan.ts";
import { reportLeaks } from "./releases.ts";
import type { ReturnCodes } from "./return-codes.ts";
import { type CallPlan, RESULT, type Role } from "./roles.ts";
import { isSizePointer } from "./sizes.ts";

/** The type of the pointer through which the function is called. */
export function calledType({ subject, roles, result }: CallPlan): CType {
  const parameters = subject.type.parameters.map((each, index) => ({ type: passedType(each, roles[index] as Role) }));
  return pointerTo({ ...subject.type, result: { ...result, isConst: false }, parameters } satisfies Signature);
}

function add(
  subject: Export,
  details: Pick<Overload, "action" | "parameters"> & Partial<Overload>,
  { place, resolver }: Binding,
): Overload {
  const { span, docs, deprecation } = subject;
  const name = usableName(subject.name, place.scope, span, resolver);
  const overload = newOverload({ span, annotations: [], name: linkName(subject.name) }, `${name}()`, place, {
    docs,
    deprecation,
    ...details,
  });
  addEffects(overload, resolver);
  addOverload(place.scope.statics, name, overload, resolver);
  return overload;
}

function resultFor(plan: CallPlan, binding: Binding): Overload["result"] {
  const { subject, roles, resultRole } = plan;
  const usual = resultRole
    ? { ...borrowedOutput(plan, RESULT, resultRole, binding), type: cppTypeOf(plan.result, binding) }
    : resultOf(plan.result, binding);
  if (!usual) return undefined;
  let { conversion } = usual;
  const length = subject.type.parameters.findIndex((each, index) => {
    const role = roles[index];
    return (
      role?.kind === "single" &&
      role.isGuessed &&
      isSizePointer(each) &&
      /^((out|p) )?(len|length)( out)?$/.test(wordsOf(each.name))
    );
  });
  if (!resultRole && isText(plan.result) && length !== -1) conversion = textOfLength(conversion, `*&a${length}`, true);
  if (plan.isResultRetained) conversion = retainedResult(conversion);
  if (plan.releases?.get(RESULT)) conversion = released(conversion, releaseName(subject.name, RESULT));
  return { ...usual, conversion };
}

/** Text and structs that the function may write past are checked after the call. */
function calleeOf({ subject, roles, result }: CallPlan): string {
  const isChecked = roles.some((role, index) =>
    role.kind === "text"
      ? role.isWritable && isByte(targetOf(subject.type.parameters[index]?.type as CType) as CType)
      : role.kind === "value" && role.mayBeMany,
  );
  return isChecked && result.kind !== "record" ? `sip::checked(${linkName(subject.name)})` : linkName(subject.name);
}

export function addFunction(
  plan: CallPlan,
  codes: ReturnCodes | undefined,
  handle: string | undefined,
  links: Links,
  binding: Binding,
): Overload {
  const { subject, roles, flags, releases = new Map() } = plan;
  const parameters = parametersOf(plan, binding);
  checkParameterCount(parameters.length, subject);
  for (const [index, { kind }] of roles.entries()) {
    if (kind !== "null") continue;
    const why = "the callback's own parameters or result cannot be bound";
    binding.resolver.report(
      onlyNull(`${subject.name}()`, nameParameter(subject.type.parameters, index), why),
      subject.span,
      plan.rawHint,
    );
  }
  const result = resultFor(plan, binding);
  for (const [index, symbol] of releases) if (symbol) links.addRelease(subject, index, symbol);
  reportLeaks(plan, handle, binding.resolver);
  reportDoubts(plan, binding.resolver);
  const successCodes = codes?.isCode(plan.result) && !flags.has("noerror") ? codes.success : undefined;
  return add(subject, { action: { kind: "call", name: calleeOf(plan) }, parameters, result, successCodes }, binding);
}

/** annotatec's `lib.name(value)` for a typedef, which checks the value and gives it back. */
export function addCast(cast: Export & { readonly type: CType }, binding: Binding): void {
  const type = { ...cast.type, isConst: false };
  const action = { kind: "call", name: `static_cast<${spell(cppTypeOf(type, binding))}>` } as const;
  add(
    cast,
    { action, parameters: [specParameter({ name: "value", type }, 0, {}, binding)], result: resultOf(type, binding) },
    binding,
  );
}
