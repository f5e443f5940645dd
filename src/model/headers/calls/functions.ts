// Adds a header's functions to the module.
import { onlyNull } from "../../../diagnostics/catalog/headers.ts";
import { type CType, pointerTo, type Signature } from "../../../syntax/header/declarations.ts";
import { newOverload, resolveResult } from "../../calls/overloads.ts";
import { addEffects } from "../../calls/ownership.ts";
import type { Overload } from "../../entities.ts";
import { addOverload, usableName } from "../../names/members.ts";
import { spell } from "../../names/types.ts";
import type { Export } from "../exports.ts";
import { identifierFrom } from "../nodes.ts";
import { nameParameter } from "./marked-roles.ts";
import { type Binding, cppTypeOf, outputOf, parametersOf, passedType, specParameter } from "./parameters.ts";
import type { CallPlan } from "./plan.ts";
import { checkParameterCount } from "./plan.ts";
import type { ReturnCodes } from "./return-codes.ts";
import type { Role } from "./roles.ts";

export const linkName = (symbol: string): string => `sipC_${identifierFrom(symbol)}`;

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
  const overload = newOverload({ span, annotations: [], name: linkName(name) }, `${name}()`, place, {
    docs,
    deprecation,
    ...details,
  });
  addEffects(overload, resolver);
  addOverload(place.scope.statics, name, overload, resolver);
  return overload;
}

function resultOf(type: CType, { mirror, place, resolver, span }: Binding): Overload["result"] {
  return resolveResult(mirror.node({ ...type, isConst: false }, span), [], place, resolver);
}

export function addFunction(plan: CallPlan, codes: ReturnCodes | undefined, binding: Binding): Overload {
  const { subject, roles, flags, resultRole } = plan;
  const parameters = parametersOf(plan, binding);
  checkParameterCount(parameters.length, subject);
  for (const [index, { kind }] of roles.entries()) {
    if (kind !== "null") continue;
    const why = "the callback's own parameters or result cannot be bound";
    binding.resolver.report(
      onlyNull(`${subject.name}()`, nameParameter(subject.type.parameters, index), why),
      subject.span,
    );
  }
  const result = resultRole
    ? { ...outputOf(resultRole.item, resultRole.size, binding), type: cppTypeOf(plan.result, binding) }
    : resultOf(plan.result, binding);
  const successCodes = codes?.isCode(plan.result) && !flags.has("noerror") ? codes.success : undefined;
  return add(
    subject,
    { action: { kind: "call", name: linkName(subject.name) }, parameters, result, successCodes },
    binding,
  );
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
