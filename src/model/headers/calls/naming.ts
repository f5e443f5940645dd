// What names suggest. C's types cannot tell a buffer from one value, and guessing wrong would corrupt memory.

import { type CParameter, type CType, targetOf } from "../../../syntax/header/declarations.ts";

/** `destLen` and `dest_len` are both "dest len". */
export function wordsOf(name = ""): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/_+/g, " ")
    .trim()
    .toLowerCase();
}

const BUFFER = /buf|\b(dest|dst|data|bytes|digest|arr|array|values|items|results|vec|vector|matrix)\b/;
const CONTEXT = /user|\b(ctx|context|opaque|arg|cookie|closure|client|env|pool|arena|heap|zone|alloc|allocator)\b/;

export const isBufferName = (name?: string): boolean => BUFFER.test(wordsOf(name));
export const isOutputName = (name?: string): boolean => /buf|\b(dest|dst|out|output|result)\b/.test(wordsOf(name));
/** A number that one call leaves for the next. */
export const isStateName = (name?: string): boolean => /\b(state|seed|cursor|pos|position)p?$/.test(wordsOf(name));
export const isListName = (name?: string): boolean => /\b(names|strings)$/.test(wordsOf(name));
export const isPluralName = (name?: string): boolean => /\w[^saui]s$|\barray\b/.test(wordsOf(name));
/** What a function works with, and not on. */
export const isContextName = (name?: string): boolean => CONTEXT.test(wordsOf(name));
export const isGetterName = (name: string): boolean => /\b(get|query|fetch|lookup)/.test(wordsOf(name));

/** After another verb, as in `get_free_space` or `Init_FreeType`, `free` is an adjective. */
export function isFreeing(name: string): boolean {
  const words = wordsOf(name);
  return /\b(free|realloc\d*)\b/.test(words) && !/\b(get|set|init|new|create|is|has|count|query) free\b/.test(words);
}

/** `ctx` and `context` are one word, and so are `doc` and `document`. */
export function isAlike(first: string, second: string): boolean {
  const [short = "", long = ""] = [first, second].sort((a, b) => a.length - b.length);
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return short[0] === long[0] && at === short.length && `${short}s` !== long && (short.length > 2 || short === long);
}

/** The words in the names of a type, and of what it points to. */
export function wordsOfType(type: CType): string[] {
  const targets = [type, targetOf(type), targetOf(targetOf(type) ?? type)];
  const names = targets.flatMap((each) => [...(each?.typedefs ?? []), each?.kind === "record" ? each.record.tag : ""]);
  return names.flatMap((each) => (each ? wordsOf(each).split(" ") : []));
}

/** Whether the words name the parameter or its type. */
export function describes(words: readonly string[], { name, type }: CParameter, others = ""): boolean {
  const known = [...wordsOfType(type), ...`${wordsOf(name)} ${others} object instance handle struct`.split(" ")];
  return words.every((word) => known.some((other) => isAlike(word, other)));
}

/** The typedef that makes a `void *` a kind of object, as `typedef void FILE` does, and not any memory. */
export function handleNameOf(type: CType | undefined): string | undefined {
  if (type?.kind !== "pointer" || type.target.kind !== "void") return undefined;
  const name = type.target.typedefs?.[0] ?? type.typedefs?.[0];
  return name && !/void|ptr|pointer|data|buf|mem|addr|any|bytes/i.test(name) ? name : undefined;
}
