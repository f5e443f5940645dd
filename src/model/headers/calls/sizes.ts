// Which integer gives the length of which pointer.

import { type CParameter, type CType, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import { entryOf } from "../../collections.ts";
import { isByte, isInteger, isNumber } from "../kinds.ts";
import { handleNameOf, isAlike, isBufferName, isContextName, isOutputName, wordsOf } from "./naming.ts";
import type { Size } from "./roles.ts";

type Parameters = readonly CParameter[];

const LENGTH = /(len|length|size)\b|\b(sz|cap|capacity)\b/;
const COUNT = /\b(count|cnt|num|number of|argc)\b|^n\b|^(n|num)(bytes?|items|elems?|elements|values|memb|points|rows)$/;
const UNITS = /\bn?(bytes|chars|items|elements|frames|samples)$/;
const PLACE =
  /^[ijk]$|off|pos|index|idx|align|limit|bit|\b(at|start|begin|end|from|to|stride|pitch|step|seed|flags|id|line|col|column|row|min|shift|key|value|per)\b/;
const BARE_SIZE = /^(n|count|num|len|length|size|n ?bytes)$/;
const SIZE_WORDS = /(len|length|size)\b|\b(sz|cap|capacity|count|cnt|num|number|n|bytes)\b/g;

const nameAt = (parameters: Parameters, index: number): string => wordsOf(parameters[index]?.name);
const hasSizeType = ({ type }: CParameter): boolean => !!type.typedefs?.some((name) => /size|count/i.test(name));

export const isLengthName = (name?: string): boolean => LENGTH.test(wordsOf(name));

/** Its name says that it is a size. */
export function isSize(parameter: CParameter | undefined): boolean {
  const words = wordsOf(parameter?.name);
  return parameter !== undefined && isInteger(parameter.type) && (LENGTH.test(words) || COUNT.test(words));
}

/** Its name or its type suggests a size, which is enough for a check, though not to leave a function out. */
export function mayBeSize(parameter: CParameter | undefined): boolean {
  if (!parameter || !isInteger(parameter.type)) return false;
  const words = wordsOf(parameter.name);
  return isSize(parameter) || (!PLACE.test(words) && (UNITS.test(words) || hasSizeType(parameter)));
}

/** The parameter as the integer that the function may write. */
function pointee(parameter: CParameter | undefined): CParameter | undefined {
  const target = parameter && targetOf(parameter.type);
  return target && !target.isConst ? { name: parameter.name, type: target } : undefined;
}

export const isSizePointer = (parameter: CParameter | undefined): boolean => isSize(pointee(parameter));

/** The parameters as they would be if the one at `index`, which points to a length, were that length. */
export function withLengthAt(parameters: Parameters, index: number): Parameters | undefined {
  const length = pointee(parameters[index]);
  if (!length || !mayBeSize(length)) return undefined;
  // Other sizes would compete for the pointer.
  return parameters.map((each, at) => (at === index ? length : mayBeSize(each) ? { type: VOID } : each));
}

/** Whether it may point to many items, and is no object. */
export function holdsItems(parameter: CParameter | undefined): boolean {
  const target = parameter && targetOf(parameter.type);
  if (target?.kind !== "void") return !!target && (isNumber(target) || target.kind === "pointer");
  const { name, type } = parameter as CParameter;
  return !handleNameOf(type) && !isContextName(name) && !/\b(handle|self|state|obj|object|h)\b/.test(wordsOf(name));
}

/** `dst`, `out` and `output` name one thing, and so do `src` and `in`. */
function stemOf(words: string): string {
  return words
    .replace(/\b(p|ptr|buf|buffer|data|max|of|in bytes)\b| /g, "")
    .replace(/^(dst|dest|destination|out|output)$/, "out")
    .replace(/^(src|source|in|input)$/, "in");
}

const knownOwners = new WeakMap<Parameters, readonly (number | undefined)[]>();

/** For each size, the pointer that it is named after, as `dstCapacity` is after `dst`, and `buflen` after `buffer`. */
function ownersIn(parameters: Parameters): readonly (number | undefined)[] {
  return entryOf(knownOwners, parameters, () => {
    const names = parameters.map(({ name, type }) => (targetOf(type) ? wordsOf(name) : ""));
    const stems = names.map(stemOf);
    return parameters.map((each, index) => {
      const words = wordsOf(each.name);
      const rest = mayBeSize(each)
        ? words
            .replace(/\bin bytes$/, "")
            .replace(SIZE_WORDS, "")
            .trim()
        : "";
      if (!rest) return undefined;
      const stem = stemOf(rest);
      const abbreviated = isAlike(rest, names[index - 1] ?? "") ? index - 1 : -1;
      return [names.indexOf(rest), stem ? stems.indexOf(stem) : -1, abbreviated].find((at) => at !== -1);
    });
  });
}

/** The size that is named after the parameter, wherever it stands. */
export function sizeNamedFor(parameters: Parameters, index: number): number | undefined {
  const isInput = targetOf(parameters[index]?.type ?? VOID)?.isConst;
  const other = isInput ? /\b(new|max)\b/ : /\bnew\b/;
  const named = ownersIn(parameters).flatMap((owner, at) =>
    owner === index && !other.test(nameAt(parameters, at)) ? at : [],
  );
  const room = named.find((at) => !isInput && /\b(cap|capacity|max)\b/.test(nameAt(parameters, at)));
  return room ?? named.find((at) => at === index + 1) ?? named[0];
}

const isUnclaimed = (parameters: Parameters, at: number): boolean =>
  mayBeSize(parameters[at]) && ownersIn(parameters)[at] === undefined;

/** The indices around `index` that pass the test without a gap. */
function runAt(index: number, test: (at: number) => boolean): number[] {
  let first = index;
  while (test(index) && test(first - 1)) first--;
  const run: number[] = [];
  for (let at = first; test(at); at++) run.push(at);
  return run;
}

/** In `f(src, dst, packedSize, dstCapacity)`, what is left once the names are matched goes in order. */
function sizeInOrder(parameters: Parameters, index: number): number | undefined {
  const run = runAt(index, (at) => holdsItems(parameters[at]));
  if (run.length < 2) return undefined;
  const pointers = run.filter((at) => sizeNamedFor(parameters, at) === undefined);
  const following = runAt((run.at(-1) as number) + 1, (at) => mayBeSize(parameters[at]));
  const sizes = following.filter((at) => isUnclaimed(parameters, at));
  const isShared = sizes.length > 1 && sizes.some((at) => BARE_SIZE.test(nameAt(parameters, at)));
  const isEven = following.length >= run.length && sizes.length === pointers.length;
  return isEven && !isShared ? sizes[pointers.indexOf(index)] : undefined;
}

/** The size that belongs to this parameter alone. */
export function sizeAfter(parameters: Parameters, index: number): number | undefined {
  const next = isUnclaimed(parameters, index + 1) ? index + 1 : undefined;
  const named = sizeNamedFor(parameters, index);
  // In `f(a, size, b, aSize)` the name is a coincidence more often than the place is.
  const isBare = next !== undefined && BARE_SIZE.test(nameAt(parameters, next)) && !holdsItems(parameters[index - 1]);
  return isBare ? next : (named ?? sizeInOrder(parameters, index) ?? next);
}

/** As in `f(size_t len, const char *s)`. A size that follows another array is that one's. */
function sizeBefore(parameters: Parameters, index: number): number | undefined {
  return isUnclaimed(parameters, index - 1) && !holdsItems(parameters[index - 2]) ? index - 1 : undefined;
}

/** The length of a string that the function only reads. A string has an end, so a `size` beside it may be anything's. */
export function textLength(parameters: Parameters, index: number): number | undefined {
  const size = sizeAfter(parameters, index) ?? sizeBefore(parameters, index);
  if (size === undefined) return undefined;
  const words = nameAt(parameters, size);
  // As in strncmp(), a most is no length.
  if (/\b(max|limit|cap|capacity)|^max/.test(words)) return undefined;
  if (ownersIn(parameters)[size] === index) return size;
  const own = nameAt(parameters, index);
  const isLabel = /name\b|\b(path|file|font|family|title|label|mode|format|fmt|url|uri|host|encoding)\b/.test(own);
  if (/^(len|length|n? ?bytes?|num bytes)$/.test(words))
    return isLabel && (words === "length" || size < index) ? undefined : size;
  const isTyped = hasSizeType(parameters[size] as CParameter);
  const isData = isBufferName(own) || /^(src|source|in|input|chunk)$/.test(own);
  const isContent = isData || /^(s|str|string|text|msg|message)$/.test(own);
  const followsText = targetOf(parameters[index - 1]?.type ?? VOID)?.kind === "scalar";
  if (size < index) return isTyped && isContent && BARE_SIZE.test(words) ? size : undefined;
  if (words === "" || words === "n") return !followsText && (isContent || (isTyped && !isLabel)) ? size : undefined;
  if (/^(size|sz|count)$/.test(words)) return isContent || (isTyped && !isLabel) ? size : undefined;
  const isOfOther = /\b(out|output|new|block|chunk|line|tab|window|font)\b/.test(words);
  return LENGTH.test(words) && !isOfOther && (isData || (isContent && isTyped)) ? size : undefined;
}

/** The parameter that seems to give an array's length: its own, one that several arrays share, or one further off. */
export function sizeNear(parameters: Parameters, index: number): number | undefined {
  const own = sizeAfter(parameters, index);
  const isOfOther = own !== undefined && own !== sizeNamedFor(parameters, index);
  const isInput = targetOf(parameters[index]?.type ?? VOID)?.isConst;
  const other = isInput ? /\b(out|output|new|max)\b/ : /\bnew\b/;
  if (own !== undefined && !(isOfOther && other.test(nameAt(parameters, own)))) return own;
  const isPointer = (at: number): boolean => !!targetOf(parameters[at]?.type ?? VOID);
  const isBare = (at: number): boolean => isUnclaimed(parameters, at) && BARE_SIZE.test(nameAt(parameters, at));
  const run = runAt(index, isPointer);
  const [before, after] = [(run[0] as number) - 1, (run.at(-1) as number) + 1];
  if (isBare(after)) return after;
  const fitsBefore = before === index - 1 ? !other.test(nameAt(parameters, before)) : isBare(before);
  if (fitsBefore && isSize(parameters[before]) && sizeBefore(parameters, before + 1) !== undefined) return before;
  // As in memset(), other numbers may stand between a buffer and its length.
  const name = parameters[index]?.name;
  const isBuffer = isBufferName(name) || isOutputName(name) || /^(p|ptr|s|mem|memory|src)$/.test(wordsOf(name));
  const numbers = runAt(after, (at) => at < parameters.length && !isPointer(at));
  return isBuffer && after === index + 1 ? numbers.find(isBare) : undefined;
}

/** Rows and columns, where only this parameter can be the grid. A bitmap's pixel may be less than a byte. */
function gridOf(parameters: Parameters, index: number, item: CType): number[] {
  const mayBeBits = item.isConst && (item.kind === "void" || isByte(item));
  const isSide = (at: number): boolean =>
    isInteger(parameters[at]?.type ?? VOID) &&
    (/^(n|num)? ?(rows|cols|columns)$|^(row|col|column) count$/.test(nameAt(parameters, at)) ||
      (!mayBeBits && /^(width|height|w|h|n[xyz])$/.test(nameAt(parameters, at))));
  const isAlone = parameters.every((each, at) => at === index || !holdsItems(each));
  const isGrid = isAlone || /\b(grid|matrix|mat|image|pixels)\b/.test(nameAt(parameters, index));
  const isNext = isSide(index + 1) && (isGrid || !holdsItems(parameters[index - 1]));
  const sides = runAt(isNext ? index + 1 : isGrid ? parameters.findIndex((_, at) => isSide(at)) : -1, isSide);
  return sides.length > 1 ? sides : [];
}

/** How many items the parameter seems to need. */
export function guessedSize(parameters: Parameters, index: number): (Size & { of: readonly number[] }) | undefined {
  const item = targetOf(parameters[index]?.type ?? VOID) ?? VOID;
  const size = sizeNear(parameters, index);
  const grid = gridOf(parameters, index, item);
  if (grid.length > 0 && (size === undefined || grid.includes(size))) return { of: grid, isGuessed: true };
  if (size === undefined) return undefined;
  // As in fread() and qsort(), the size of an item and a count multiply.
  const pair = [size, size + 1].map((at) => nameAt(parameters, at));
  const isProduct =
    (item.kind === "void" || isByte(item)) &&
    isUnclaimed(parameters, size + 1) &&
    pair.some((words) => /^((item|elem|element|el|member|record) ?)?(size|sz)$/.test(words)) &&
    pair.some((words) => COUNT.test(words) || UNITS.test(words));
  return { of: isProduct ? [size, size + 1] : [size], isGuessed: true };
}
