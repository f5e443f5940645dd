// Guesses which arguments C++ goes on pointing to after a call. A wrong guess only keeps something alive for longer.
import { CHARACTERS } from "../conversions/builtins.ts";
import type { Catalog } from "./catalog.ts";
import { type Declaration, type DeclaredParameter, isOperator, isStandard, namedIn, type Type } from "./dump.ts";
import { builtinSpelling } from "./spelling.ts";

const STORES =
  /^(set|add|insert|append|push|register|install|attach|subscribe|connect|use)(?![a-z])|^(Set|Add|Register)/;
const OWNERS = /^std::(shared_ptr|unique_ptr|weak_ptr|function)$/;
const VIEWS = /^std::(span|reference_wrapper)$/;
const TEXT = "text";

function keyOf(type: Type): string {
  if (type.kind === "class" && type.name === "std::basic_string") return TEXT;
  if (type.kind !== "builtin") return "id" in type ? type.id : type.spelling;
  return CHARACTERS.includes(builtinSpelling(type)) ? TEXT : builtinSpelling(type);
}

/** What a value of the type points to without owning it, also from inside a container. */
function targetsOf(type: Type | null | undefined): string[] {
  if (type?.kind === "array") return targetsOf(type.of);
  if (type?.kind === "*" || type?.kind === "&") {
    // A class's `char *` is a buffer of its own.
    const isBuffer = type.of.kind === "builtin" && !type.of.isConst && keyOf(type.of) === TEXT;
    const isNumber = type.kind === "&" && type.of.kind !== "class";
    return isBuffer || isNumber || type.of.kind === "function" ? [] : [keyOf(type.of), ...targetsOf(type.of)];
  }
  if (type?.kind !== "class" || !isStandard(type) || OWNERS.test(type.name)) return [];
  if (type.name === "std::basic_string_view") return [TEXT];
  const [first] = type.arguments;
  return VIEWS.test(type.name) && first ? [keyOf(first)] : type.arguments.flatMap(targetsOf);
}

/** What the fields of a class can point to, with those of its bases and of the classes that it contains. */
function storedBy(classIds: readonly (string | undefined)[], catalog: Catalog): Set<string> {
  const [classes, targets] = [new Set(classIds), new Set<string>()];
  const enter = (type: Type | null | undefined): void => {
    if (type?.kind === "array") enter(type.of);
    else if (type?.kind === "class" && isStandard(type)) type.arguments.forEach(enter);
    else if (type?.kind === "class") classes.add(type.id);
  };
  for (const id of classes) {
    for (const { kind, type } of catalog.get(id)?.members ?? []) {
      if (kind !== "field" && kind !== "base") continue;
      for (const target of targetsOf(type)) targets.add(target);
      enter(type);
    }
  }
  return targets;
}

/** Whether it is a method whose class has a field that could hold on to such a parameter. */
export function mayStore({ kind, isStatic, isConst, scope }: Declaration, type: Type, catalog: Catalog): boolean {
  const targets = kind === "method" && !isStatic && !isConst ? targetsOf(type) : [];
  const stored = targets.length > 0 ? storedBy([scope], catalog) : undefined;
  return targets.some((target) => stored?.has(target) && target !== "void");
}

/** Whether it is a text, and the function makes instances that could point into one. */
function mayBeViewed({ type: result }: Declaration, type: Type, catalog: Catalog): boolean {
  if (result?.kind !== "class" || !targetsOf(type).includes(TEXT)) return false;
  return storedBy(
    namedIn(result).map(({ id }) => id),
    catalog,
  ).has(TEXT);
}

function isInstanceAddress({ kind }: Declaration, type: Type, catalog: Catalog): boolean {
  if ((type.kind !== "*" && type.kind !== "&") || type.of.kind !== "class" || isStandard(type.of)) return false;
  const isPolymorphic = catalog.traits.get(type.of.id)?.isPolymorphic ?? true;
  return type.kind === "*" || (isPolymorphic && (!type.of.isConst || kind === "constructor"));
}

/** The annotation for a parameter that only goes in, if it needs one. */
export function guessKeeping(
  declaration: Declaration,
  { type }: DeclaredParameter,
  inputCount: number,
  isArray: boolean,
  catalog: Catalog,
): string[] {
  const { kind, name, isStatic, isConst } = declaration;
  const borrows = !isArray && mayBeViewed(declaration, type, catalog) ? ["Borrows"] : [];
  if (isConst || isOperator(declaration)) return borrows;
  const hasReceiver = (kind === "method" && !isStatic) || kind === "constructor";
  // An array of instances is copied for the call, so C++ cannot have it for longer.
  if (isArray && "of" in type && type.of.kind === "class") return [];
  const isAddress = !isArray && isInstanceAddress(declaration, type, catalog) && (hasReceiver || STORES.test(name));
  if (!isAddress && !mayStore(declaration, type, catalog)) return borrows;
  return hasReceiver && inputCount === 1 && /^[sS]et(?![a-z])/.test(name) ? ["KeepReference"] : ["Retains"];
}
