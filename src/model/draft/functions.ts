// Writes a function as one or more declarations of a spec.
import { addTo } from "../collections.ts";
import type { Catalog } from "./catalog.ts";
import { deprecationOf } from "./comments.ts";
import { type Declaration, type DeclaredParameter, isOperator, type Type } from "./dump.ts";
import { type Guess, pointsToBytes, pointsToText } from "./guesses.ts";
import type { Stated } from "./options.ts";
import { withTellingOutputs } from "./outputs.ts";
import { type Namer, orUnfit, spell, Unfit, unqualified } from "./spelling.ts";

export interface FunctionContext {
  readonly catalog: Catalog;
  readonly nameOf: Namer;
  readonly stated: Stated;
  /** The class that it is written in. */
  readonly owner: Declaration | undefined;
}

export interface Forms {
  /** The declaration itself, and then other ways to call it. */
  readonly texts: readonly string[];
  /** The parameters from this one on have defaults, and cannot be given. */
  readonly loss?: { readonly parameter: string; readonly why: Unfit };
}

export function annotated(annotations: readonly string[]): string {
  return annotations.length > 0 ? ` /${annotations.join(", ")}/` : "";
}

const LITERAL_OR_NAME =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\d[\w.]*(?:[+-]\d+\w*)?|(?<![.\w]|->)(?:::)?[A-Za-z_]\w*(?:::\w+)*/g;

function defaultOf({ default: given }: DeclaredParameter): string | undefined {
  if (!given?.isPortable || given.text.includes("\n")) return undefined;
  return given.text.replace(LITERAL_OR_NAME, (token) => {
    if (token === "__null") return "nullptr";
    if (/^\d+\.\d{12,}$/.test(token)) return /\D/.test(String(Number(token))) ? String(Number(token)) : token;
    const last = token.split("::").at(-1);
    const qualified = given.names.filter((name) => name.split("::").at(-1) === last);
    return qualified.length > 0 ? `::${qualified.find((name) => name.endsWith(token)) ?? qualified[0]}` : token;
  });
}

/** An array or a function is passed as a pointer, and a `const` on the parameter itself is no part of its type. */
function passedType(type: Type): Type {
  const of = type.kind === "array" ? { ...type.of, isConst: type.isConst || type.of.isConst } : type;
  if (type.kind === "array" || type.kind === "function") return { kind: "*", of, spelling: type.spelling, aliases: [] };
  return { ...type, isConst: false };
}

export function parameterTypes({ parameters = [] }: Declaration, nameOf: Namer): string {
  return parameters.map(({ type }) => spell(passedType(type), "", nameOf)).join(", ");
}

/** `isOwnForm` is false for another way to call it, which overrides nothing. */
function declare(
  declaration: Declaration,
  list: string,
  isOwnForm: boolean,
  { nameOf, owner }: FunctionContext,
): string {
  const { kind, name, type, isStatic, isVirtual, isConst, isNoexcept, isFinal, isPure, converts, parameters } =
    declaration;
  if (kind === "constructor")
    return `${converts || !parameters?.length || (parameters[1] && !parameters[1].default) ? "" : "explicit "}${owner?.name}(${list})`;
  const isOverridable = isVirtual && isOwnForm && kind !== "cast";
  // An override has to repeat a `const` that means nothing to a caller.
  const result = { ...(type as Type), isConst: isOverridable && type?.isConst };
  const head = kind === "cast" ? `operator ${spell(result, "", nameOf)}()` : `${declaration.macro ?? name}(${list})`;
  const qualifiers = `${isConst ? " const" : ""}${isNoexcept ? " noexcept" : ""}`;
  const signature = (kind === "cast" ? head : spell(result, head, nameOf)) + qualifiers;
  const ending = isOverridable ? `${isFinal ? " final" : ""}${isPure ? " = 0" : ""}` : "";
  return `${isStatic ? "static " : isOverridable ? "virtual " : ""}${signature}${ending}`;
}

/** For a private section, where it only tells which virtual methods the class has. */
export function privateFormOf(declaration: Declaration, context: FunctionContext): string {
  const nothing: Type = { kind: "builtin", spelling: "void", aliases: [] };
  const shown = declaration.isPure ? declaration : { ...declaration, type: nothing };
  return `${declare(shown, parameterTypes(declaration, context.nameOf), true, context)};`;
}

/** `data()` beside `size()` gives text that need not end with a zero. */
function countedTextOf({ name, type, parameters }: Declaration, { owner }: FunctionContext): string | undefined {
  if (!pointsToText(type) || parameters?.length !== 0 || !/^(c?r?(begin|end)|data)$/i.test(name)) return undefined;
  const size = owner?.members?.find((each) => /^(size|length)$/i.test(each.name) && each.parameters?.length === 0);
  const isPlain = type?.kind === "*" && unqualified(type.of) === "char";
  if (!/^data$/i.test(name) || (size && !isPlain))
    throw new Unfit("its result points into text that may have no terminator");
  const countsOthers = ({ kind, type: field }: Declaration): boolean =>
    kind === "field" &&
    field?.kind === "class" &&
    /^std::(vector|list|deque|\w*map|\w*set)$/.test(field.name) &&
    field.arguments[0]?.kind !== undefined &&
    unqualified(field.arguments[0]) !== "char";
  if (size && owner?.members?.some(countsOthers))
    throw new Unfit(
      `${size.name}() may not be the length of its result`,
      'Annotate it with "//" if it has a terminator.',
    );
  const code = `sipRes = new std::string(sipCpp->${name}(), sipCpp->${size?.name}());`;
  return size && `std::string ${name}();\n%MethodCode\n${code}\n%End`;
}

/** The operators that C++ makes of `<=>`. */
function comparisonsFrom(declaration: Declaration, owner: Declaration | undefined): Declaration[] {
  if (declaration.name !== "operator<=>") return [];
  const type: Type = { kind: "builtin", spelling: "bool", aliases: [] };
  return ["<", "<=", ">", ">=", ...(declaration.isDefaulted ? ["=="] : [])]
    .map((symbol) => ({ ...declaration, name: `operator${symbol}`, type }))
    .filter(({ name }) => !owner?.members?.some((member) => member.name === name));
}

function checkCallable(declaration: Declaration, { stated }: FunctionContext): void {
  const { name, type, isVariadic, isForTemporaries, isFriend } = declaration;
  if (isVariadic) throw new Unfit("it takes a variable number of arguments");
  if (isForTemporaries) throw new Unfit("it can be called only on a temporary");
  if (isFriend && !isOperator(declaration))
    throw new Unfit("it is declared only as a friend", "Declare it in its namespace too.");
  if (/^operator( ?(new|delete|co_await)\b|""|,|->\*|&&|\|\|)/.test(name))
    throw new Unfit("JavaScript has no name for this operator");
  if (type?.kind === "*" && type.of.kind === "function") throw new Unfit("it returns a function pointer");
  if (pointsToBytes(type) && stated.own.length === 0) throw new Unfit("its result points to bytes of unknown length");
}

export function formsOf(declaration: Declaration, context: FunctionContext): Forms {
  const { catalog, nameOf, stated, owner } = context;
  checkCallable(declaration, context);
  const counted = !stated.isNamed && !declaration.isVirtual && countedTextOf(declaration, context);
  if (counted) return { texts: [counted] };

  const all = declaration.parameters ?? [];
  const guesses = withTellingOutputs(declaration, stated, owner, catalog);
  const declarators = all.map(({ name, type }, index) => {
    const guess = guesses[index];
    const declarator = orUnfit(() => spell(passedType(type), name, nameOf, true));
    return typeof declarator === "string" && guess instanceof Unfit ? guess : declarator;
  });
  const cut = declarators.findIndex((each) => each instanceof Unfit);
  const why = declarators[cut] as Unfit | undefined;
  if (why && (!all[cut]?.default || declaration.isVirtual)) throw why;
  const parameters = why ? all.slice(0, cut) : all;

  const annotationsOf = (guess: Guess | undefined, isRead: boolean): readonly string[] =>
    guess === "either" ? (isRead ? ["In", "Out"] : ["Out"]) : (guess as readonly string[]);
  const isMarked = (index: number, name: string): boolean => annotationsOf(guesses[index], false).includes(name);
  const hasOptionalArray = parameters.some((each, index) => each.default && isMarked(index, "Array"));
  const isOptional = parameters.map(
    (each, index) => !!each.default && (hasOptionalArray || !isMarked(index, "ArraySize")),
  );
  // C++ supplies a default that cannot be written here, in a form that ends before it.
  const lastUnwritten = parameters.findLastIndex((each, index) => isOptional[index] && defaultOf(each) === undefined);
  const named = declaration.macro ? [`JsName=${declaration.name}`] : [];
  const ending = `${annotated([...named, ...stated.own, ...deprecationOf(declaration)])};`;
  const form = (count: number, isOwnForm: boolean, isRead: boolean): string => {
    const list = parameters.slice(0, count).map((each, index) => {
      const value = isOptional[index] && index > lastUnwritten ? ` = ${defaultOf(each)}` : "";
      return `${declarators[index]}${annotated(annotationsOf(guesses[index], isRead))}${value}`;
    });
    return declare(declaration, list.join(", "), isOwnForm, context) + ending;
  };

  // With defaults, the number of arguments could not tell the two ways apart.
  const isFixed = !isOptional.includes(true);
  const hasTwin = isFixed && guesses.includes("either") && !declaration.isVirtual && !isOperator(declaration);
  // With one form only, a reference's value must not be lost.
  const isRead = !hasTwin && parameters.some(({ type }, index) => guesses[index] === "either" && type.kind === "&");
  const shorter = parameters.flatMap((_, count) =>
    isOptional[count] && count <= lastUnwritten ? form(count, false, isRead) : [],
  );
  return {
    texts: [
      form(parameters.length, true, isRead),
      ...shorter,
      ...comparisonsFrom(declaration, owner).map((each) => `${declare(each, declarators.join(", "), false, context)};`),
      ...(hasTwin ? [form(parameters.length, false, true)] : []),
    ],
    ...(why && { loss: { parameter: all[cut]?.name || `parameter ${cut + 1}`, why } }),
  };
}

const valuesOf = ({ parameters = [] }: Declaration): string =>
  parameters.map(({ type }) => unqualified(type.kind === "&" || type.kind === "&&" ? type.of : type)).join();

const takesTemporary = ({ parameters = [], isForTemporaries }: Declaration): boolean =>
  !!isForTemporaries || parameters.some(({ type }) => type.kind === "&&");

const LOSSY_CASTS = [/unsigned/, /^(unsigned )?int$|float|char \*/, /short|char$/];

function narrowness({ kind, type: result, parameters = [] }: Declaration): number {
  if (kind === "cast")
    return LOSSY_CASTS.reduce(
      (sum, pattern, rank) => sum + (pattern.test(unqualified(result as Type)) ? 2 ** rank : 0),
      0,
    );
  return parameters.filter(
    ({ type }) => unqualified(type.kind === "&" ? type.of : type) === "float" || pointsToText(type),
  ).length;
}

/**
 * Puts the overloads of a name together. Where JavaScript cannot tell them apart the first wins, so those that would
 * lose digits or refuse a NUL come last. One for temporaries is dropped if another takes the same values.
 */
export function inCallingOrder(declarations: readonly Declaration[]): Declaration[] {
  const groups = new Map<unknown, Declaration[]>();
  for (const each of declarations) {
    const isNameless = each.kind === "constructor" || each.kind === "cast";
    const key = !each.parameters ? each : isNameless ? each.kind : `${each.scope} ${each.name}`;
    if (!each.isDeleted) addTo(groups, key, each);
  }
  return [...groups.values()].flatMap((group) => {
    const taken = new Set(group.filter((each) => !takesTemporary(each) && each.access === "public").map(valuesOf));
    const kept = group.filter((each) => each.isVirtual || !takesTemporary(each) || !taken.has(valuesOf(each)));
    return kept.sort((a, b) => narrowness(a) - narrowness(b));
  });
}
