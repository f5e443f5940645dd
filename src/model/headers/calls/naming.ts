// What names suggest. C's types cannot tell a buffer from one value, and guessing wrong would corrupt memory.

import { type CParameter, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import { entryOf } from "../../collections.ts";
import { isInteger } from "../kinds.ts";

/** `destLen` and `dest_len` are both "dest len". */
export function wordsOf(name = ""): string {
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
export const isOutputName = (name?: string): boolean => /buf|\b(dest|dst|out|output|result)\b/.test(wordsOf(name));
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

/** `dst`, `out` and `output` name one thing, and so do `src` and `in`. */
function stemOf(words: string): string {
  return words
    .replace(/\b(p|ptr|buf|buffer|data|max|of|in bytes)\b| /g, "")
    .replace(/^(dst|dest|destination|out|output)$/, "out")
    .replace(/^(src|source|in|input)$/, "in");
}

const SIZE_WORDS = /(len|length|size)\b|\b(sz|cap|capacity|count|cnt|num|number|n)\b/g;
const knownOwners = new WeakMap<readonly CParameter[], readonly (number | undefined)[]>();

/** For each size, the pointer that it is named after, as `dstCapacity` is after `dst`, and `mlen` after `m`. */
function ownersIn(parameters: readonly CParameter[]): readonly (number | undefined)[] {
  return entryOf(knownOwners, parameters, () => {
    const names = parameters.map(({ name, type }) => (targetOf(type) ? wordsOf(name) : ""));
    const stems = names.map(stemOf);
    return parameters.map((each) => {
      const rest = isSize(each) ? wordsOf(each.name).replace(SIZE_WORDS, "").trim() : "";
      const stem = stemOf(rest);
      return [rest ? names.indexOf(rest) : -1, stem ? stems.indexOf(stem) : -1].find((index) => index !== -1);
    });
  });
}

const ownerOf = (parameters: readonly CParameter[], size: number): number | undefined => ownersIn(parameters)[size];

/** The size that is named after the parameter, wherever it stands. */
export function sizeNamedFor(parameters: readonly CParameter[], index: number): number | undefined {
  const found = ownersIn(parameters).indexOf(index);
  return found === -1 ? undefined : found;
}

/** The size that is named after the parameter, or else the one after it, unless that is named after another. */
export function sizeAfter(parameters: readonly CParameter[], index: number): number | undefined {
  const isNext = isSize(parameters[index + 1]) && (ownerOf(parameters, index + 1) ?? index) === index;
  return isNext ? index + 1 : sizeNamedFor(parameters, index);
}

/** The length of a string that the function only reads. A string has an end, so a `size` beside it may be anything's. */
export function textLength(parameters: readonly CParameter[], index: number): number | undefined {
  const size = sizeAfter(parameters, index);
  const words = wordsOf(parameters[size ?? -1]?.name);
  // As in strncmp(), a most is no length.
  if (size === undefined || /\b(max|limit|cap|capacity)|^max/.test(words)) return undefined;
  if (ownerOf(parameters, size) === index) return size;
  const own = wordsOf(parameters[index]?.name);
  const isLabel = /name\b|\b(path|file|font|family|title|label|mode|format|fmt|url|uri|host|encoding)\b/.test(own);
  const followsText = targetOf(parameters[index - 1]?.type ?? VOID)?.kind === "scalar";
  if (/^(len|length|n ?bytes?|num bytes)$/.test(words)) return isLabel && words === "length" ? undefined : size;
  const isContent = isBufferName(own) || /^(s|str|string|text|src|source|in|input|msg|message|chunk)$/.test(own);
  return /^(n|size|sz|count)$/.test(words) && isContent && !(followsText && words === "n") ? size : undefined;
}

/** The parameter that seems to give an array's length: one named after it, its neighbour, or `n` past other arrays. */
export function sizeNear(parameters: readonly CParameter[], index: number): number | undefined {
  const named = sizeNamedFor(parameters, index);
  if (named !== undefined && !/\b(new|max)\b/.test(wordsOf(parameters[named]?.name))) return named;
  const isArray = (at: number): boolean =>
    parameters[at] !== undefined && !!targetOf((parameters[at] as CParameter).type);
  for (const step of [1, -1]) {
    let at = index + step;
    while (isArray(at)) at += step;
    const words = wordsOf(parameters[at]?.name);
    const fits = at === index + step ? !/\b(out|output|new|max)\b/.test(words) : BARE_SIZE.test(words);
    // A size that follows another array is that one's.
    if (fits && isSize(parameters[at]) && ownerOf(parameters, at) === undefined && (step === 1 || !isArray(at - 1)))
      return at;
  }
  return undefined;
}

/** After another verb, as in `get_free_space` or `Init_FreeType`, `free` is an adjective. */
export function isFreeing(name: string): boolean {
  const words = wordsOf(name);
  return /\b(free|realloc\d*)\b/.test(words) && !/\b(get|set|init|new|create|is|has|count|query) free\b/.test(words);
}

export const isClosing = (name: string): boolean => /close( v\d| [rw])?$/.test(wordsOf(name));
