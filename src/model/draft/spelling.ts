// Writes a header's types as a spec would have them.
import { builtinName, INTEGERS } from "../conversions/builtins.ts";
import { isStandard, type TaggedType, type Type } from "./dump.ts";

/** Ends the drafting of one declaration. */
export class Unfit {
  readonly reason: string;
  readonly hint: string | undefined;

  constructor(reason: string, hint?: string) {
    this.reason = reason;
    this.hint = hint;
  }
}

export function orUnfit<Result>(draft: () => Result): Result | Unfit {
  try {
    return draft();
  } catch (thrown) {
    if (thrown instanceof Unfit) return thrown;
    throw thrown;
  }
}

/** The name of a bound class or enum where it is being used. Throws `Unfit` for any other. */
export type Namer = (type: TaggedType) => string;

const DEFAULT_ARGUMENTS = /^std::(allocator|char_traits|less|hash|equal_to|default_delete)$/;
const DYNAMIC_EXTENT = /^(18446744073709551615|4294967295)[UL]*$/;
const CHARACTER_PREFIXES: Readonly<Record<string, string>> = {
  char: "",
  wchar_t: "w",
  char16_t: "u16",
  char32_t: "u32",
};

export function unqualified({ spelling }: Type): string {
  return spelling.replace(/^const /, "");
}

export function noForm(type: Type): Unfit {
  return new Unfit(`the type "${unqualified(type)}" has no JavaScript form`);
}

/** The typedef tells a `bigint` from a `number`, and is what the type is on other platforms too. */
export function builtinSpelling(type: Type): string {
  const names = type.aliases.map((alias) => builtinName(alias.replace(/^const /, "")));
  return names.find((name) => INTEGERS.has(name)) ?? unqualified(type);
}

/** libclang has the values among a class's template arguments only as text. */
function argumentTexts({ spelling }: TaggedType): string[] {
  const texts = [""];
  let depth = 0;
  for (const character of spelling.slice(spelling.indexOf("<") + 1, spelling.lastIndexOf(">"))) {
    depth += Number("<(".includes(character)) - Number(">)".includes(character));
    if (character === "," && depth === 0) texts.push("");
    else texts[texts.length - 1] += character;
  }
  return texts.map((text) => text.trim());
}

function standardName(type: TaggedType, nameOf: Namer, isAnnotated: boolean): string {
  const name = type.name.replace(/\b__\w+::/g, "");
  const ofClock = type.aliases.findLast((alias) => /^(const )?std::chrono::(_V2::)?\w+(::\w+)?$/.test(alias));
  if (ofClock) return ofClock.replace(/^const |_V2::/g, "");
  if (/(^|::)_/.test(name) || type.isHidden || (type.isInstance && type.arguments.length === 0)) throw noForm(type);
  const count =
    type.arguments.findLastIndex((each) => !(each?.kind === "class" && DEFAULT_ARGUMENTS.test(each.name))) + 1;
  const texts = argumentTexts(type);
  // A value that is the default is not in the text.
  const given = type.arguments
    .slice(0, count)
    .flatMap((each, index) => (each ? spell(each, "", nameOf, isAnnotated) : (texts[index] ?? [])))
    .filter((text, index) => !(name === "std::span" && index === 1 && DYNAMIC_EXTENT.test(text)));
  const prefix = given.length === 1 ? CHARACTER_PREFIXES[given[0] as string] : undefined;
  if (name.startsWith("std::basic_") && prefix !== undefined) return name.replace("basic_", prefix);
  return given.length > 0 ? `${name}<${given.join(", ")}>` : name;
}

/** A callback's parameters have no names, so only their types can say that one is an array, or has a value already. */
function callbackAnnotations(parameters: readonly Type[]): string[] {
  const isSize = (type: Type | undefined): boolean => type?.kind === "builtin" && builtinSpelling(type) === "size_t";
  const array = parameters.findIndex(
    (type, index) =>
      type.kind === "*" &&
      type.of.kind === "builtin" &&
      (type.of.isConst || unqualified(type.of) !== "void") &&
      isSize(parameters[index + 1]),
  );
  return parameters.map((type, index) => {
    if (array >= 0 && (index === array || index === array + 1)) return index === array ? " /Array/" : " /ArraySize/";
    const item = type.kind === "&" && !type.of.isConst ? type.of : undefined;
    return item && (item.kind !== "class" || isStandard(item)) ? " /In, Out/" : "";
  });
}

/** Declares `declarator`, which may be empty. `isAnnotated` is for the parameters of the callbacks in the type. */
export function spell(type: Type, declarator: string, nameOf: Namer, isAnnotated = false): string {
  const declare = (name: string): string => `${type.isConst ? "const " : ""}${name} ${declarator}`.trim();
  switch (type.kind) {
    case "builtin":
      return declare(builtinSpelling(type));
    case "class":
    case "enum":
      return declare(isStandard(type) ? standardName(type, nameOf, isAnnotated) : nameOf(type));
    case "array":
      return spell(
        { ...type.of, isConst: type.isConst || type.of.isConst },
        `${declarator}[${type.length ?? ""}]`,
        nameOf,
      );
    case "function": {
      const annotations = isAnnotated ? callbackAnnotations(type.parameters) : [];
      const parameters = type.parameters
        .map((each, at) => spell(each, "", nameOf) + (annotations[at] ?? ""))
        .join(", ");
      return `${spell(type.result, "", nameOf)}${declarator && ` (${declarator})`}(${parameters})`;
    }
    case "other":
      throw noForm(type);
    default:
      if (type.of.kind === "array" || (type.of.kind === "function" && type.kind !== "*")) throw noForm(type);
      return spell(
        type.of,
        `${type.kind}${type.isConst ? `const${declarator && " "}` : ""}${declarator}`,
        nameOf,
        isAnnotated,
      );
  }
}
