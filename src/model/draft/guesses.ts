// Annotates what C++'s types leave open. A wrong guess must end in an error or a leak, and never in a wrong value.
import type { Direction } from "../../syntax/header/declarations.ts";
import { BYTES, CHARACTERS, FLOATS } from "../conversions/builtins.ts";
import type { Catalog } from "./catalog.ts";
import { type Declaration, type DeclaredParameter, isStandard, type Type } from "./dump.ts";
import { guessKeeping, mayStore } from "./keeping.ts";
import { builtinSpelling, Unfit, unqualified } from "./spelling.ts";

/** `"either"` is a parameter that C++ may read as well as write. */
export type Guess = readonly string[] | "either" | Unfit;

const COUNT = /^(n|(n_?|num_?)[a-z]\w*|\w*(size|len|length|count|capacity)|cnt|num|argc)_?$/i;
const TEXT_LENGTH = /(^|_)(len|length)$|[a-z](Len|Length)$/;
const DIMENSION = /^(n_?|num_?)?(rows?|cols?|columns|width|height|dims?|stride|[mnkwh]|n[xyz])$/i;
const AS_BUFFERS = 'Mark each array /Buffer/ in "annotations", and pass the lengths yourself.';
const END = /^(end|last|stop)|(_end|End)$/;

const isText = (type: Type): boolean => type.kind === "builtin" && CHARACTERS.includes(builtinSpelling(type));
const isVoid = (type: Type): boolean => unqualified(type) === "void";

/** As in `nitems`, `item_cnt` and `itemlen`, or a name that can only be a count. */
function countsItems(items: string, count: string | undefined): boolean {
  const rest = count?.toLowerCase().replace(items.toLowerCase(), "").replaceAll("_", "") ?? "";
  return /^(n|num|cnt|count)$/.test(rest) || (rest.length < (count?.length ?? 0) && /^(len|length|size)$/.test(rest));
}

function isInteger(parameter: DeclaredParameter | undefined): parameter is DeclaredParameter {
  if (parameter?.type.kind !== "builtin" || isText(parameter.type)) return false;
  const spelling = builtinSpelling(parameter.type);
  return spelling !== "bool" && !FLOATS.includes(spelling);
}

/** Whether it may be a factor of an array's length. */
function isFactor(parameter: DeclaredParameter | undefined): boolean {
  return (
    isInteger(parameter) && (DIMENSION.test(parameter.name) || /^(count|size|nmemb|n_?items)$/.test(parameter.name))
  );
}

function isCountOf({ name }: DeclaredParameter, item: Type, size: DeclaredParameter | undefined): boolean {
  if (!isInteger(size) || (isText(item) && item.isConst && /^(max|min|font)/i.test(size.name))) return false;
  const spelling = builtinSpelling(size.type);
  if (spelling === "size_t" && !size.name) return true;
  // The `size` beside a text may be its font's.
  if (isText(item) && item.isConst && spelling !== "size_t") return TEXT_LENGTH.test(size.name) && !size.default;
  return (COUNT.test(size.name) && size.name !== "name") || countsItems(name, size.name);
}

/** Whether what it points to can be the first of many. */
function mayBeArray({ name, type }: DeclaredParameter, size: DeclaredParameter | undefined, catalog: Catalog): boolean {
  if (type.kind !== "*" && type.kind !== "array") return false;
  const item = type.of;
  if (item.kind !== "class") return item.kind === "builtin" || item.kind === "enum" || item.kind === "*";
  const traits = catalog.traits.get(item.id);
  const isPlural = type.kind === "array" || /(s|array|data|list)$/i.test(name) || countsItems(name, size?.name);
  return !!traits?.isCopyable && !traits.isPolymorphic && isPlural;
}

/** As in `f(const char *begin, const char *end)`. Two instances are more often the ends of something else. */
function isEndOf({ type }: DeclaredParameter, end: DeclaredParameter | undefined): boolean {
  return type.kind === "*" && type.of.kind === "builtin" && end?.type.spelling === type.spelling && END.test(end.name);
}

/** Each array's index, with that of its length or its end. */
function findArrays(
  parameters: readonly DeclaredParameter[],
  isOpen: (index: number) => boolean,
  catalog: Catalog,
): Map<number, number> {
  const arrays = new Map<number, number>();
  for (const step of [1, -1]) {
    for (const [index, parameter] of parameters.entries()) {
      const isFree =
        isOpen(index) && isOpen(index + step) && !arrays.has(index) && ![...arrays.values()].includes(index + step);
      if (!isFree || !mayBeArray(parameter, parameters[index + step], catalog) || !("of" in parameter.type)) continue;
      const item = parameter.type.of;
      // A length comes after its text, and the `void *` after a count is the caller's own.
      if (step < 0 && (isText(item) || isVoid(item))) continue;
      const other = parameters[index + step];
      if (isCountOf(parameter, item, other) || (step > 0 && !isVoid(item) && isEndOf(parameter, other)))
        arrays.set(index, index + step);
    }
  }
  return arrays;
}

function guessAlone(
  declaration: Declaration,
  parameter: DeclaredParameter,
  direction: Direction | undefined,
  catalog: Catalog,
): Guess {
  const { type, name } = parameter;
  if (!("of" in type) || type.kind === "&&" || type.of.kind === "function" || type.of.kind === "other") return [];
  const item = type.of;
  const unsure = (what: string, advice: string): Unfit =>
    new Unfit(
      `its parameter ${name || `of type "${type.spelling}"`} ${what}`,
      `Say which in "annotations": ${advice}.`,
    );
  const oneOrMany = (): Unfit =>
    unsure("could point to one value or to many", "/In/, /Out/, /Buffer/, or /Array/ with /ArraySize/");
  if (type.kind === "array") return unsure("is an array with no parameter for its length", "/Buffer/");
  if (item.kind === "class" && !isStandard(item)) return [];
  if (isVoid(item) || (item.kind === "class" && /stream$|_ptr$|function$/.test(item.name))) return [];
  const isScalarPointer = type.kind === "*" && item.kind !== "class";
  if (isScalarPointer && isText(item))
    return item.isConst
      ? []
      : unsure("could be a text or a buffer", "/Array/ with /ArraySize/, or // for a text that is only read");
  if (isScalarPointer && (item.isConst || BYTES.includes(unqualified(item)))) return oneOrMany();
  if (item.isConst) return [];
  if (declaration.kind === "constructor")
    return unsure("could be an output, which a constructor cannot give", "/In/ if it is only read");
  const { parameters = [] } = declaration;
  if (isScalarPointer && isFactor(parameters[parameters.indexOf(parameter) + 1])) return oneOrMany();
  if (isScalarPointer && item.kind === "builtin" && !direction && mayStore(declaration, type, catalog))
    return unsure("could be an output, or be stored", "/Out/, or /Buffer, Retains/");
  if (direction === "in") return isScalarPointer ? oneOrMany() : ["In"];
  if (direction === "both") return isScalarPointer ? ["In", "Out", "Guarded"] : ["In", "Out"];
  if (isScalarPointer) return ["Out", "Guarded"];
  return direction === "out" || item.kind === "*" ? ["Out"] : "either";
}

/** For each parameter. `stated` are the annotations that the user gave, which leave nothing to guess. */
export function guessParameters(
  declaration: Declaration,
  stated: ReadonlyMap<number, readonly string[]>,
  directions: ReadonlyMap<string, Direction>,
  catalog: Catalog,
): Guess[] {
  const { parameters = [] } = declaration;
  const arrays = findArrays(parameters, (index) => !stated.has(index), catalog);
  const hasStatedArray = [...stated.values()].some((list) => list.includes("Array"));
  const [[array, size] = []] = hasStatedArray ? [] : arrays;
  const inputCount = parameters.length - Number(array !== undefined);
  return parameters.map((parameter, index) => {
    const keeping = (): string[] => guessKeeping(declaration, parameter, inputCount, index === array, catalog);
    if (index === array && (size as number) > index && isFactor(parameters[index + 2]))
      return new Unfit(`the length of ${parameter.name || "its array"} could be a product`, AS_BUFFERS);
    if (index === array || index === size) return index === array ? ["Array", ...keeping()] : ["ArraySize"];
    if (arrays.has(index)) return new Unfit("it takes more than one array with a length", AS_BUFFERS);
    if (stated.has(index)) return stated.get(index) as Guess;
    const guess = guessAlone(declaration, parameter, directions.get(parameter.name), catalog);
    return Array.isArray(guess) && guess.length === 0 ? keeping() : guess;
  });
}

/** A spec would read it up to its first zero, which bytes need not have. */
export function pointsToBytes(type: Type | undefined): boolean {
  return type?.kind === "*" && BYTES.includes(unqualified(type.of));
}

export function pointsToText(type: Type | undefined): boolean {
  return type?.kind === "*" && isText(type.of);
}
