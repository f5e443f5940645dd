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
const UNITS = /^(bytes|items|elements|frames)$/;
const BARE_SIZE = /^(n|count|num|len|length|size)$/;
const BUFFER = /buf|\b(dest|dst|data|bytes|digest|arr|array|values|items|results|vec|vector|matrix)\b/;

export const isLengthName = (name?: string): boolean => LENGTH.test(wordsOf(name));
export const isBufferName = (name?: string): boolean => BUFFER.test(wordsOf(name));
export const isOutputName = (name?: string): boolean => /buf|\b(dest|dst|out|output|result)\b/.test(wordsOf(name));
/** A pointer that the function reads and then moves on. */
export const isCursorName = (name?: string): boolean =>
  /\b(cursor|iter|stringp|saveptr|(in|out) ?buf|src|in|input)\b/.test(wordsOf(name));
/** A number that one call leaves for the next. */
export const isStateName = (name?: string): boolean => /\b(state|seed|cursor|pos|position)p?$/.test(wordsOf(name));
export const isListName = (name?: string): boolean => /\b(names|strings)$/.test(wordsOf(name));
export const isPluralName = (name?: string): boolean => /\w[^saui]s$|\barray\b/.test(wordsOf(name));

export function isSize(parameter: CParameter | undefined): boolean {
  const words = wordsOf(parameter?.name);
  return parameter !== undefined && isInteger(parameter.type) && (LENGTH.test(words) || COUNT.test(words));
}

/** Weaker signs, which are enough beside an array that the function only reads. */
export function mayBeSize(parameter: CParameter | undefined): boolean {
  if (!parameter || !isInteger(parameter.type)) return false;
  return parameter.name ? UNITS.test(wordsOf(parameter.name)) : !!parameter.type.typedefs?.includes("size_t");
}

/** As in fread(), a size and a count multiply, and so do rows and columns. */
export function factorsFrom(parameters: readonly CParameter[], size: number): number[] {
  const next = parameters[size + 1];
  const [first, second] = [parameters[size], next].map((each) => wordsOf(each?.name));
  const isGrid = /rows$/.test(first ?? "") && /(cols|columns)$/.test(second ?? "") && !!next && isInteger(next.type);
  return isGrid || (first === "size" && isSize(next)) ? [size, size + 1] : [size];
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

/** The size that is named after the parameter, or else the next, past the pointers that have sizes of their own. */
export function sizeAfter(parameters: readonly CParameter[], index: number): number | undefined {
  if (ownerOf(parameters, index + 1) === index) return index + 1;
  const named = sizeNamedFor(parameters, index);
  const isFree = (at: number): boolean => isSize(parameters[at]) && ownerOf(parameters, at) === undefined;
  // In `f(src, dst, compressedSize, dstCapacity)`, the sizes are in the order of their pointers.
  const isSecond = sizeNamedFor(parameters, index - 1) === undefined && targetOf(parameters[index - 1]?.type ?? VOID);
  if (isFree(index + 1) && !(isSecond && named === index + 2)) return index + 1;
  const isFirst = named === undefined && sizeNamedFor(parameters, index + 1) === index + 3 && isFree(index + 2);
  return isFirst ? index + 2 : named;
}

const isContentName = (name?: string): boolean =>
  isBufferName(name) || /^(s|str|string|text|src|source|in|input|msg|message|chunk)$/.test(wordsOf(name));

/** The length in `f(size_t len, const char *text)`, unless it follows other bytes and so is theirs. */
export function lengthBefore(parameters: readonly CParameter[], index: number): number | undefined {
  const [other, size, own] = [index - 2, index - 1, index].map((at) => parameters[at]);
  const target = other && targetOf(other.type);
  const isTaken = target && (target.kind === "scalar" || isBufferName(other.name));
  const isLength = isSize(size) && /^(len|length)$/.test(wordsOf(size?.name));
  return isLength && !isTaken && isContentName(own?.name) ? index - 1 : undefined;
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
  const isContent = isContentName(own);
  if (isContent && (size === index + 2 || /^(buf|buffer|data) ?(len|length|size)$/.test(words))) return size;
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

/** In `f(buffer, value, length)`, the only size can be nothing else's. */
export function onlySize(parameters: readonly CParameter[], index: number): number | undefined {
  const sizes = [...parameters.keys()].filter((at) => isSize(parameters[at]));
  const [size = -1] = sizes;
  const isNext = size > index && parameters.slice(index + 1, size).every(({ type }) => !targetOf(type));
  return sizes.length === 1 && isNext && BARE_SIZE.test(wordsOf(parameters[size]?.name)) ? size : undefined;
}

/** Whether the pointer to a size is named as a length of the other parameter, or of nothing else. */
export function isLengthOf(length: CParameter | undefined, other: CParameter | undefined): boolean {
  const target = length && targetOf(length.type);
  if (!target || target.isConst || !isInteger(target)) return false;
  const [, rest] = /^(.*?) ?(?:len|length|size|bytes)$/.exec(wordsOf(length.name)) ?? [];
  return rest !== undefined && (rest === "" || rest === wordsOf(other?.name));
}

/** After another verb, as in `get_free_space` or `Init_FreeType`, `free` is an adjective. */
export function isFreeing(name: string): boolean {
  const words = wordsOf(name);
  return /\b(free|realloc\d*)\b/.test(words) && !/\b(get|set|init|new|create|is|has|count|query) free\b/.test(words);
}

export const isClosing = (name: string): boolean => /close( v\d| [rw])?$/.test(wordsOf(name));
