// The lengths of the strings that a callback gets.
import { pointerTo, type Signature, scalar, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import type { Note } from "../../../syntax/header/tigl.ts";
import { isByte, isInteger, isText } from "../kinds.ts";
import { isBufferName, wordsOf } from "./naming.ts";
import { textLength } from "./sizes.ts";

/** Unless it `isExact`, a terminator ends the text too. */
export interface TextLength {
  readonly at: number;
  readonly isExact: boolean;
}

/** By the parameter: the one that has its length, or undefined for a terminator. */
const statedLengths = new WeakMap<Signature, ReadonlyMap<number, number | undefined>>();

/** A copy of the signature in which the parameter is text, or else what is wrong with the annotation. */
export function withStatedText(signature: Signature, { index, size }: NonNullable<Note["inner"]>): Signature | string {
  const { parameters } = signature;
  const target = targetOf(parameters[index]?.type ?? VOID);
  if (!target || !(isByte(target) || target.kind === "void")) return `has no parameter ${index} that points to bytes`;
  if (size !== undefined && !isInteger(parameters[size]?.type ?? VOID))
    return `has no parameter ${size} that is an integer`;
  const type = pointerTo({ ...scalar("char"), isConst: true });
  const copy = { ...signature, parameters: parameters.map((each, at) => (at === index ? { ...each, type } : each)) };
  statedLengths.set(copy, new Map(statedLengths.get(signature)).set(index, size));
  return copy;
}

export function textLengthsOf(signature: Signature): (TextLength | undefined)[] {
  const { parameters } = signature;
  const stated = statedLengths.get(signature);
  return parameters.map(({ name, type }, index) => {
    const isStated = !!stated?.has(index);
    const at = isStated ? stated?.get(index) : isText(type) ? textLength(parameters, index) : undefined;
    if (at === undefined) return undefined;
    const words = wordsOf(parameters[at]?.name);
    return { at, isExact: isStated || words === "" || isBufferName(name) || /len/.test(words) };
  });
}
