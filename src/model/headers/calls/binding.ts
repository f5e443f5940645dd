// C's types as the parameters and results of the model.
import type { Span } from "../../../diagnostics/source.ts";
import { type CParameter, type CType, scalar } from "../../../syntax/header/declarations.ts";
import { resolveResult } from "../../calls/overloads.ts";
import { resolveParameters } from "../../calls/parameters.ts";
import { choose } from "../../conversions/choose.ts";
import type { Conversion, CppType, Direction, Overload, Parameter, Place } from "../../entities.ts";
import { resolveType } from "../../names/resolve-type.ts";
import type { Resolver } from "../../resolver.ts";
import type { Mirror } from "../mirror.ts";
import { annotationsAt } from "../nodes.ts";

export interface Binding {
  readonly mirror: Mirror;
  readonly place: Place;
  readonly resolver: Resolver;
  readonly span: Span;
}

export function cppTypeOf(type: CType, { mirror, place, resolver, span }: Binding): CppType {
  return resolveType(mirror.node(type, span), place, resolver);
}

export function itemConversion(item: CType, direction: Direction, binding: Binding): Conversion {
  const isRaw = item.kind === "void" || (item.kind === "scalar" && item.name === "char");
  const number = isRaw ? scalar("unsigned char") : item.kind === "enum" ? scalar(item.enumeration.underlying) : item;
  return choose(cppTypeOf(number, binding), {
    resolver: binding.resolver,
    annotations: [],
    direction,
    isBorrowed: true,
  });
}

/** A parameter that a spec could have too. */
export function specParameter(
  { name, type }: CParameter,
  index: number,
  annotations: Record<string, boolean>,
  { mirror, place, resolver, span }: Binding,
): Parameter {
  const node = { span, name, type: mirror.node(type, span), annotations: annotationsAt(span, annotations) };
  return { ...(resolveParameters([node], place, resolver, "call")[0] as Parameter), variable: `a${index}` };
}

export function withInput(parameter: Parameter, conversion: Conversion): Parameter {
  return { ...parameter, input: { conversion, form: "value" } };
}

export function resultOf(type: CType, { mirror, place, resolver, span }: Binding): Overload["result"] {
  return resolveResult(mirror.node({ ...type, isConst: false }, span), [], place, resolver);
}
