// A header's callbacks are a spec's, but for the values that C's conventions give another form.

import type { Signature } from "../../syntax/header/declarations.ts";
import type { FunctionType as FunctionTypeNode } from "../../syntax/tree.ts";
import { resolveFunctionType } from "../calls/function-types.ts";
import type { Conversion, FunctionType, Parameter } from "../entities.ts";
import { identifiersOf } from "../names/identifiers.ts";
import type { FunctionTypeResolver } from "../resolver.ts";
import { textLengthsOf } from "./calls/callback-text.ts";
import { textOfLength } from "./calls/guards.ts";
import { anyAddress, wideInteger } from "./raw/conversions.ts";
import { rawCallbacks } from "./raw/signatures.ts";

/** What each node that `Mirror` made stands for. */
export const mirroredSignatures = new WeakMap<FunctionTypeNode, Signature>();

export function variantOf(signature: Signature): string {
  return rawCallbacks.has(signature) ? "raw" : JSON.stringify(textLengthsOf(signature));
}

type Change = (conversion: Conversion, index: number) => Conversion;

function changed<Side extends { readonly conversion: Conversion }>(
  side: Side | undefined,
  change: Change,
  index = -1,
): Side | undefined {
  return side && { ...side, conversion: change(side.conversion, index) };
}

function changedAll(parameters: readonly Parameter[], change: Change): Parameter[] {
  return parameters.map((each, index) => ({
    ...each,
    input: changed(each.input, change, index),
    output: changed(each.output, change, index),
  }));
}

function asRaw(usual: FunctionType): FunctionType {
  const { callback, call } = usual;
  const widened: Change = (conversion) =>
    Math.abs(conversion.width ?? 0) === 64 ? wideInteger(conversion) : conversion;
  const given: Change = (conversion, index) =>
    conversion.domain.kind === "voidptr" ? anyAddress({ takesText: true }) : widened(conversion, index);
  return {
    ...usual,
    ...identifiersOf(`raw ${usual.cppId}`),
    callback: {
      ...callback,
      parameters: changedAll(callback.parameters, widened),
      result: changed(callback.result, widened),
    },
    call: { ...call, parameters: changedAll(call.parameters, given), result: changed(call.result, widened) },
  };
}

/** Text with a length beside it need not have a terminator. */
function withLengths(usual: FunctionType, signature: Signature): FunctionType {
  const lengths = textLengthsOf(signature);
  if (!lengths.some(Boolean)) return usual;
  const { callback } = usual;
  const bounded: Change = (conversion, index) => {
    const length = lengths[index];
    return length ? textOfLength(conversion, `a${length.at}`, length.isExact) : conversion;
  };
  return {
    ...usual,
    ...identifiersOf(`${usual.cppId} ${JSON.stringify(lengths)}`),
    callback: { ...callback, parameters: changedAll(callback.parameters, bounded) },
    call: { ...usual.call },
  };
}

export const resolveCallbackType: FunctionTypeResolver = (type, signature, resolver) => {
  const usual = resolveFunctionType(type, signature, resolver);
  const declared = signature.base.kind === "function" ? mirroredSignatures.get(signature.base.node) : undefined;
  if (!declared) return usual;
  return rawCallbacks.has(declared) ? asRaw(usual) : withLengths(usual, declared);
};
