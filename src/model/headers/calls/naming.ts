// What names suggest. C's types cannot tell a buffer from one value, and guessing wrong would corrupt memory.
import { type CParameter, targetOf } from "../../../syntax/header/declarations.ts";
import { isInteger } from "../kinds.ts";

/** `destLen` and `dest_len` are both "dest len". */
function wordsOf(name = ""): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/_+/g, " ")
    .trim()
    .toLowerCase();
}

const LENGTH = /(len|length|size)\b|\b(sz|cap|capacity)\b/;
const COUNT = /\b(count|cnt|num|number of|argc)\b|^n\b|^(n|num)(bytes?|items|elems?|elements|values|memb|points|rows)$/;
const BARE_SIZE = /^(n|count|num|len|length|size)$/;
const BUFFER = /buf|\b(dest|dst|data|bytes|digest|arr|array|values|items|results|vec|vector|matrix)\b/;

export const isLengthName = (name?: string): boolean => LENGTH.test(wordsOf(name));
export const isBufferName = (name?: string): boolean => BUFFER.test(wordsOf(name));
export const isListName = (name?: string): boolean => /\b(names|strings)$/.test(wordsOf(name));
export const isPluralName = (name?: string): boolean => /\w[^saui]s$|\barray\b/.test(wordsOf(name));

export function isSize(parameter: CParameter | undefined): boolean {
  const words = wordsOf(parameter?.name);
  return parameter !== undefined && isInteger(parameter.type) && (LENGTH.test(words) || COUNT.test(words));
}

export function isSizePointer(parameter: CParameter | undefined): boolean {
  const target = parameter && targetOf(parameter.type);
  return target !== undefined && !target.isConst && isSize({ name: parameter?.name, type: target });
}

/** The parameter that seems to give an array's length: its neighbour, or one such as `n` past other arrays. */
export function sizeNear(parameters: readonly CParameter[], index: number): number | undefined {
  const isArray = (at: number): boolean =>
    parameters[at] !== undefined && !!targetOf((parameters[at] as CParameter).type);
  for (const step of [1, -1]) {
    let at = index + step;
    while (isArray(at)) at += step;
    const words = wordsOf(parameters[at]?.name);
    const fits = at === index + step ? !/\b(out|output|new|max)\b/.test(words) : BARE_SIZE.test(words);
    // A size that follows another array is that one's.
    if (fits && isSize(parameters[at]) && (step === 1 || !isArray(at - 1))) return at;
  }
  return undefined;
}

export const isFreeing = (name: string): boolean => /\b(free|realloc\d*)\b/.test(wordsOf(name));
export const isDestroying = (name: string): boolean =>
  /\b(free|destroy|delete|finalize)( v\d)?$|^(free|destroy)\b/.test(wordsOf(name));
export const isClosing = (name: string): boolean => /close( v\d| [rw])?$/.test(wordsOf(name));
