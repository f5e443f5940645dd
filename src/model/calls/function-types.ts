import type { FunctionType as FunctionTypeNode } from "../../syntax/tree.ts";
import { entryOf } from "../collections.ts";
import { unbindable } from "../conversions/choose.ts";
import type { CppType, FunctionType, Place } from "../entities.ts";
import { identifiersOf } from "../names/identifiers.ts";
import { isIndirect } from "../names/types.ts";
import type { Resolver } from "../resolver.ts";
import { resolveCallback } from "./callbacks.ts";
import { describeSignature } from "./describe.ts";
import { newOverload, resolveResult } from "./overloads.ts";
import { addEffects, addInheritance, trackCallback } from "./ownership.ts";
import { resolveParameters } from "./parameters.ts";

function createFunctionType(type: CppType, signature: CppType, resolver: Resolver): FunctionType {
  const { node, place } = signature.base as { node: FunctionTypeNode; place: Place };
  const { span } = type;
  resolver.module.budget.spend("declarations", 1, span);
  const callback = resolveCallback({ ...node, annotations: [] }, "the callback", place, resolver);
  const isConverted = callback.result?.heldType || callback.result?.type.base.kind === "mappedType";
  if (callback.result && isConverted && isIndirect(callback.result.type)) {
    throw unbindable(callback.result.type, "refers to a value that would not outlive the callback");
  }
  const call = newOverload(
    { span, annotations: [] },
    "the C++ function",
    { ...place, owner: undefined },
    {
      action: { kind: "invoke", function: type.spelling, isPointer: node.isPointer },
      parameters: resolveParameters(node.parameters, place, resolver, "call"),
      result: resolveResult(node.result, [], place, resolver),
    },
  );
  addEffects(call, resolver);
  addInheritance(call);
  trackCallback(callback, resolver);
  // Two declarations of one C++ type differ if their parameters' annotations do.
  const annotations = node.parameters.map((parameter) =>
    parameter.annotations.map(({ name, value }) => `${name}=${value}`),
  );
  const identity = `function ${type.canonical} ${describeSignature(call)} ${annotations.join(";")} ${resolver.module.name}`;
  return {
    kind: "functionType",
    span,
    ...identifiersOf(identity),
    cppSpelling: type.spelling,
    isPointer: node.isPointer,
    callback,
    call,
  };
}

const known = new WeakMap<Resolver, Map<FunctionTypeNode, Map<string, FunctionType>>>();

/** Each is made once. Its parameters are resolved for both directions, which would double at each level of nesting. */
export function resolveFunctionType(type: CppType, signature: CppType, resolver: Resolver): FunctionType {
  const { node, place } = signature.base as { node: FunctionTypeNode; place: Place };
  const byNode = entryOf(known, resolver, () => new Map());
  const key = `${place.cppName} ${type.spelling} ${type.canonical}`;
  return entryOf(
    entryOf(byNode, node, () => new Map()),
    key,
    () => createFunctionType(type, signature, resolver),
  );
}
