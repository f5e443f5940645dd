// Annotates what C++'s types leave open. A wrong guess must end in an error or a leak, and never in a wrong value.
import type { Direction } from "../../syntax/header/declarations.ts";
import { BYTES, CHARACTERS, FLOATS } from "../conversions/builtins.ts";
import type { Catalog } from "./catalog.ts";
import { type Declaration, type DeclaredParameter, isOperator, isStandard, type Type } from "./dump.ts";
import { builtinSpelling, Unfit, unqualified } from "./spelling.ts";

/** `"either"` is a parameter that C++ may read as well as write. */
export type Guess = readonly string[] | "either" | Unfit;

const COUNT = /^(n|(n_?|num_?)[a-z]\w*|\w*(size|len|length|count|capacity)|cnt|num|argc)_?$/i;
const TEXT_LENGTH = /(^|_)(len|length)$|[a-z](Len|Length)$/;
const STORES =
  /^(set|add|insert|append|push|register|install|attach|subscribe|connect|use)(?![a-z])|^(Set|Add|Register)/;

const isText = (type: Type): boolean => type.kind === "builtin" && CHARACTERS.includes(builtinSpelling(type));
const isVoid = (type: Type): boolean => unqualified(type) === "void";

/** As in `nitems`, `item_cnt` and `itemlen`, or a name that can only be a count. */
function countsItems(items: string, count: string | undefined): boolean {
  const rest = count?.toLowerCase().replace(items.toLowerCase(), "").replaceAll("_", "") ?? "";
  return /^(n|num|cnt|count)$/.test(rest) || (rest.length < (count?.length ?? 0) && /^(len|length|size)$/.test(rest));
}

function isCountOf({ name }: DeclaredParameter, item: Type, size: DeclaredParameter | undefined): boolean {
  if (size?.type.kind !== "builtin" || isText(size.type)) return false;
  const spelling = builtinSpelling(size.type);
  if (spelling === "bool" || FLOATS.includes(spelling)) return false;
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

/** Each array's index, with that of its length. */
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
      if (isCountOf(parameter, item, parameters[index + step])) arrays.set(index, index + step);
    }
  }
  return arrays;
}

function guessKeeping(declaration: Declaration, { type }: DeclaredParameter, isPolymorphic: boolean): Guess {
  const { kind, name, isStatic, isConst, parameters = [] } = declaration;
  const hasReceiver = kind === "constructor" || (kind === "method" && !isStatic);
  const isAddress =
    type.kind === "*" || (isPolymorphic && "of" in type && (!type.of.isConst || kind === "constructor"));
  if (!isAddress || isConst || isOperator(declaration) || !(hasReceiver || STORES.test(name))) return [];
  return hasReceiver && parameters.length === 1 && /^[sS]et(?![a-z])/.test(name) ? ["KeepReference"] : ["Retains"];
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
    unsure("could point to one value or to many", "/In/, /Out/, or /Array/ with /ArraySize/");
  if (type.kind === "array") return new Unfit(`its parameter ${name} is an array with no parameter for its length`);
  if (item.kind === "class" && !isStandard(item))
    return guessKeeping(declaration, parameter, catalog.traits.get(item.id)?.isPolymorphic ?? true);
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
  return parameters.map((parameter, index) => {
    if (index === array || index === size) return [index === array ? "Array" : "ArraySize"];
    if (arrays.has(index)) return new Unfit("it takes more than one array with a length");
    return stated.get(index) ?? guessAlone(declaration, parameter, directions.get(parameter.name), catalog);
  });
}

/** A spec would read it up to its first zero, which bytes need not have. */
export function pointsToBytes(type: Type | undefined): boolean {
  return type?.kind === "*" && BYTES.includes(unqualified(type.of));
}

export function pointsToText(type: Type | undefined): boolean {
  return type?.kind === "*" && isText(type.of);
}
