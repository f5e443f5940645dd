import type { Span } from "../../diagnostics/source.ts";
import type { Parameter as ParameterNode, TypeNode } from "../../syntax/tree.ts";
import { checkCode } from "../add-on.ts";
import { type Annotations, has } from "../annotations.ts";
import { unbindable } from "../conversions/choose.ts";
import { anyPart } from "../conversions/conversion.ts";
import type { Callback, Code, CppType, Place } from "../entities.ts";
import { resolveType } from "../names/resolve-type.ts";
import { isVoid } from "../names/types.ts";
import type { Resolver } from "../resolver.ts";
import { inbound } from "./crossing.ts";
import { resolveParameters } from "./parameters.ts";

export interface CallbackNode {
  readonly span: Span;
  readonly result: TypeNode;
  readonly parameters: readonly ParameterNode[];
  readonly annotations: Annotations;
}

export function resolveCallback(node: CallbackNode, label: string, place: Place, resolver: Resolver): Callback {
  const { span, annotations } = node;
  const type = resolveType(node.result, place, resolver);
  const parameters = resolveParameters(node.parameters, place, resolver, "callback");
  const isTransferred = has(annotations, "Factory") || has(annotations, "TransferBack") || has(annotations, "Transfer");
  const result = isVoid(type) ? undefined : { ...inbound(type, annotations, resolver), type, isTransferred };
  for (const returned of [
    result,
    ...parameters.map((parameter) => parameter.input && { ...parameter.input, type: parameter.type }),
  ]) {
    const holdsText = returned?.conversion.parts?.some((part) => anyPart(part, (each) => each.textUnit));
    if (returned?.conversion.elements) throw unbindable(returned.type, "is a view, which would outlive its elements");
    if (returned && holdsText) throw unbindable(returned.type, "points to strings that would not outlive the callback");
  }
  return {
    span,
    label,
    parameters,
    result,
    cppParameters: parameters.map((parameter) => parameter.type),
    cppNames: parameters.map(({ variable }) => variable),
    cppResult: type,
  };
}

/** %VirtualCatcherCode converts everything itself, so its types need only be written out. */
export function handwrittenCallback(
  node: CallbackNode,
  label: string,
  code: Code,
  place: Place,
  resolver: Resolver,
): Callback {
  checkCode(code, resolver.module);
  const resolve = (type: TypeNode): CppType => resolveType(type, place, resolver, { isLenient: true });
  const { usesArgumentNames } = resolver.module.settings;
  return {
    span: node.span,
    label,
    parameters: [],
    cppParameters: node.parameters.map(({ type }) => resolve(type)),
    cppNames: node.parameters.map(({ name }, index) => (usesArgumentNames && name) || `a${index}`),
    cppResult: resolve(node.result),
    code,
  };
}
