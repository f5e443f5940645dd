// The `handle` option: functions that are also methods, on the same thunks.

import { notDeclared, unfitOption } from "../../../diagnostics/catalog/headers.ts";
import type { Span } from "../../../diagnostics/source.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";
import type { CType } from "../../../syntax/header/declarations.ts";
import { addAsyncForms } from "../../calls/functions.ts";
import type { InputParameter } from "../../calls/signature.ts";
import { instanceAddress } from "../../conversions/instances.ts";
import type { Conversion, Members, Overload, Parameter } from "../../entities.ts";
import { addOverload } from "../../names/members.ts";
import { type Resolver, Unbindable } from "../../resolver.ts";
import type { CSource } from "../source.ts";
import { withLifetime } from "./lifetimes.ts";
import { isCalled } from "./return-codes.ts";
import type { CallPlan } from "./roles.ts";

export interface BoundFunction {
  readonly plan: CallPlan;
  readonly overload: Overload;
}

function handleIndex({ subject, roles }: CallPlan, name: string): number {
  const isHandle = (type: CType): boolean =>
    (type.kind !== "record" && isCalled(type, name)) ||
    (type.kind === "pointer" && type.target.kind === "record" && isCalled(type.target, name));
  return subject.type.parameters.findIndex(({ type }, index) => roles[index]?.kind === "value" && isHandle(type));
}

function asMethod(overload: Overload, handle: InputParameter, conversion: Conversion, owner: string): Overload {
  const receiver: Parameter = { ...handle, role: "receiver", input: { ...handle.input, conversion } };
  const swap = (parameter: Parameter): Parameter => (parameter === handle ? receiver : parameter);
  return {
    ...overload,
    aliasOf: overload,
    label: `${owner}.${overload.label}`,
    parameters: overload.parameters.map(swap),
    effects: overload.effects.map((effect) =>
      "parameter" in effect ? { ...effect, parameter: swap(effect.parameter) } : effect,
    ),
    inherits: overload.inherits && { ...overload.inherits, from: overload.inherits.from.map(swap) },
  };
}

export function addHandleMethods(
  name: string,
  span: Span,
  functions: readonly BoundFunction[],
  source: CSource,
  resolver: Resolver,
): void {
  const { module } = resolver;
  const takers = functions.flatMap(({ plan, overload }) => {
    const handle = overload.parameters[handleIndex(plan, name)] as InputParameter | undefined;
    return handle ? { plan, overload, handle } : [];
  });
  const held = takers[0]?.handle.input.conversion;
  if (!held) {
    const known = [...source.unit.typedefs.keys(), ...source.unit.recordsByTag.keys()];
    if (known.includes(name))
      throw new Unbindable(span, unfitOption("handle", `no function that is bound takes a ${name}`));
    throw new Unbindable(span, notDeclared("handle", name), didYouMean(name, known));
  }
  // The wrapper of a struct holds its address already.
  const owner = held.entity?.kind === "class" ? held.entity : undefined;
  if (held.entity && !owner)
    throw new Unbindable(span, unfitOption("handle", `${name} is not a number or a pointer to data`));
  const members: Members = owner?.members ?? new Map();
  for (const { plan, overload, handle } of takers) {
    if (plan.flags.has("nohandle")) continue;
    const method = plan.subject.name;
    const own = handle.input.conversion;
    const conversion: Conversion = owner
      ? withLifetime(instanceAddress(owner, false, module), plan, handleIndex(plan, name))
      : { ...own, encode: (receiver, where) => own.encode(`${receiver}.#handle`, where) };
    if (members.has(method) || (!owner && method === "handle"))
      resolver.reportUnbindable(`The method ${method}()`, new Unbindable(overload.span, "a field has that name"));
    else addOverload(members, method, asMethod(overload, handle, conversion, owner?.name ?? name), resolver);
  }
  addAsyncForms(members, resolver);
  const docs = [`Holds a ${name}, and passes it to the functions that take one.`];
  // This takes the place of annotatec's function for the typedef.
  if (!owner) module.root.statics.set(name, { kind: "handle", name, span, docs, conversion: held, members });
}
