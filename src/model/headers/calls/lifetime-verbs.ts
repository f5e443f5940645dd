// What the name and the comment of one function say that it does to the life of an object.
import { type CParameter, type CRecord, type CType, targetOf } from "../../../syntax/header/declarations.ts";
import { isNumber } from "../kinds.ts";
import { describes, handleNameOf, isContextName, isPluralName, wordsOf, wordsOfType } from "./naming.ts";
import type { CallPlan } from "./roles.ts";

/**
 * `destroys` is sure. `closes`, `releases` and `freesOther` (as in `xmlFreeProp(xmlAttr *)`, where the noun may be another
 * word for the type) count where the object has nothing better. `mayDestroy` and `mayEnd` are never enough.
 */
export type Deed =
  "destroys" | "retains" | "unrefs" | "acquires" | "releases" | "closes" | "freesOther" | "mayDestroy" | "mayEnd";

export interface Act {
  readonly deed: Deed;
  readonly index: number;
}

const VERBS: readonly (readonly [RegExp, Deed])[] = [
  [/^(free|destroy|delete|finalize|dispose|done)$/, "destroys"],
  [/^(unref|unreference|decref)$/, "unrefs"],
  [/^(ref|reference|retain|addref|incref)$/, "retains"],
  [/close$/, "closes"],
  [/^release$/, "releases"],
  [/^(acquire|hold|grab|claim|lock|take|press|reserve)$/, "acquires"],
  [/^(end|finish|fini|cleanup|deinit|term|terminate|shutdown|drop|discard|kill|del|commit|abort)$/, "mayEnd"],
];
const OTHER_VERB = /^(get|set|new|create|make|init|is|has|count|query|add|copy|weak|on)$/;
const MANNER = /flag|deep|force|recurs|mode|how|option|free|keep|own|abandon|wait|timeout|size|len/;

export function pointedRecord(type: CType | undefined): CRecord | undefined {
  return type?.kind === "pointer" && type.target.kind === "record" ? type.target.record : undefined;
}

export const isMemory = ({ type }: CParameter): boolean => targetOf(type)?.kind === "void" && !handleNameOf(type);
const isIndirect = ({ type }: CParameter): boolean => !!pointedRecord(targetOf(type));
const isObject = (each: CParameter): boolean =>
  !!pointedRecord(each.type) || isIndirect(each) || targetOf(each.type)?.kind === "void";
const isContext = ({ name, type }: CParameter): boolean => isContextName(name) || wordsOfType(type).some(isContextName);

/** Without what only tells variants apart: `x_free_full`, `x_destroy2`, `x_unrefp` and `x_free_with_y`. */
export function verbWords(name: string): string[] {
  return wordsOf(name)
    .replace(/ (with|and) .*/, (rest, _, at, all) => (/\b(free|destroy)$/.test(all.slice(0, at)) ? "" : rest))
    .replace(/( (v?\d+|[rw]|full|deep|recursive(ly)?|ext?|safe)){1,3}$/, "")
    .replace(/\b(add|inc|dec) ref\b/, "$1ref")
    .replace(/\b(free|destroy|delete|close|release|unref|decref)(\d+|p)\b/, "$1")
    .split(" ");
}

/** Whether the other parameters only say how, so that none of them can pick out a part to free. */
function standsAlone(parameters: readonly CParameter[], index: number): boolean {
  return parameters.every((each, at) => {
    const target = targetOf(each.type);
    if (at <= index || isObject(each)) return true;
    if (target) return target.kind === "function" || (isNumber(target) && !target.isConst && target.kind === "scalar");
    return MANNER.test(wordsOf(each.name)) || (each.type.kind === "scalar" && /bool/i.test(each.type.name));
  });
}

/** Of a function with several parameters, those that the verb is about. */
function actsAmong(parameters: readonly CParameter[], words: readonly string[], at: number, deed: Deed): Act[] {
  const verb = words[at] as string;
  const isSure = /^(free|destroy|dispose)$/.test(verb);
  const objects = parameters.filter(isObject);
  const acts = (found: readonly CParameter[], what: Deed): Act[] =>
    found.map((each) => ({ deed: what, index: parameters.indexOf(each) }));
  if (isSure && objects.some(isIndirect)) return acts(objects.filter(isIndirect), deed);

  const after = words.slice(at + 1);
  const nouns = after.length > 0 ? after : words.slice(Math.max(0, at - 1), at);
  const named = nouns.length > 0 ? parameters.findLast((each) => describes(nouns, each)) : undefined;
  const direct = objects.filter((each) => !isIndirect(each));
  const things = direct.filter((each) => !isContext(each));
  const last = things.at(-1) ?? direct.findLast((each) => each === named || !isMemory(each));
  // In `pool_free(pool, item)` the noun says where from.
  const isFromNamed = after.length === 0 && (verb === "free" || named === undefined);
  const chosen = isFromNamed && (named === undefined || isObject(named)) ? last : named;
  if (!chosen || !direct.includes(chosen) || (after.length > 0 && !named)) return [];
  const index = parameters.indexOf(chosen);
  const isClear = chosen === last && (things.length < 2 || chosen === named || (isSure && isMemory(chosen)));
  const isPlain = isClear && standsAlone(parameters, index);
  // `tree_delete(tree, node)` may only unlink, and `hash_finalize(hash, out)` only write.
  if (deed === "destroys" && !isSure) return isPlain && verb === "delete" ? acts([chosen], "mayDestroy") : [];
  if (isPlain || deed === "acquires") return acts([chosen], deed);
  return isSure ? acts([chosen], "mayDestroy") : [];
}

/** What a function with one parameter does to it, and not to a part of it. */
function deedOn(
  parameter: CParameter,
  result: CType,
  words: readonly string[],
  at: number,
  deed: Deed,
): Deed | undefined {
  const verb = words[at] as string;
  const after = words.slice(at + 1);
  const isConst = targetOf(parameter.type)?.isConst;
  const isOwnNoun = at < 2 || describes(words.slice(at - 1, at), parameter);
  if (after.length > 0 && !describes(after, parameter)) {
    const isPart =
      isPluralName(after.at(-1)) || /^(children|content|data|buffer|cache|memory)$/.test(after.at(-1) ?? "");
    return result.kind === "void" && !isPart && /^(free|destroy)$/.test(verb) ? "freesOther" : undefined;
  }
  if (verb === "done" && after.length === 0) return undefined;
  if (deed === "retains") {
    // A `const` object is seldom counted, and another struct is no reference to this one.
    const given = pointedRecord(result);
    return (given && given !== pointedRecord(parameter.type)) || (isConst && !isOwnNoun) ? undefined : deed;
  }
  // `page_bytes_free` gives a count, and `page_free` a status.
  const isQuestion = result.kind !== "void" && after.length === 0 && (isConst || !isOwnNoun);
  if (deed === "releases") return isQuestion || targetOf(result) ? undefined : deed;
  return verb === "free" && isQuestion ? undefined : deed;
}

/** Reads the names of one library's functions. */
export class Verbs {
  /** A library may be called FreeInk, and a container a free list. */
  readonly #products = new Set<string>();

  constructor(plans: readonly CallPlan[]) {
    for (const { subject, result } of plans) {
      const words = verbWords(subject.name);
      const isOtherVerb = words
        .slice(2)
        .some((word) => /^(get|set|new|create|init|free|destroy|delete|finalize|dispose|done)$/.test(word));
      if (words.length > 2 && (isOtherVerb || pointedRecord(result))) this.#products.add(words.slice(0, 2).join());
    }
  }

  actsOf({ subject, result }: CallPlan): Act[] {
    const { parameters } = subject.type;
    const words = verbWords(subject.name);
    const isVerb = (word: string): boolean =>
      OTHER_VERB.test(word) && !parameters.some(({ type }) => wordsOfType(type).includes(word));
    for (const [pattern, deed] of VERBS) {
      const at = words.findLastIndex((word) => pattern.test(word));
      if (at === -1 || (at === 0 && this.#products.has(words.slice(0, 2).join()))) continue;
      // After another verb, as in `get_free_space` or `create_array_reference`, the word is no verb.
      if (words.slice(deed === "destroys" || deed === "closes" ? Math.max(0, at - 1) : 0, at).some(isVerb)) continue;
      const [only, second] = parameters;
      // In `context_ref_table(context, table)` the reference is the context's, and no call gives it up.
      if (second) return deed === "retains" ? [] : actsAmong(parameters, words, at, deed);
      const found = only && isObject(only) && deedOn(only, result, words, at, deed);
      if (found) return [{ deed: found, index: 0 }];
    }
    return [];
  }
}

const CONDITION = /\b(if|when|unless|until|after|before|once|only|later|automatically|not|on|except|but)\b/;
const ACTIVE =
  /(?:^|^this function |\band |\bthen )(?:free|deallocate|destroy)s? (?:up )?(?:(?:an?|the|this|given|specified) )*([\w ]+?)(?: (?:and|that|which|created|allocated|returned|obtained)\b|,|$)/;
const PASSIVE = /^(?:the |this )?([\w ]+?) (?:is|will be) (?:then |always )?(?:freed|deallocated|destroyed)$/;

/** The parameter of which the comment says, without a condition, that the call frees it. */
export function freedByComment({ subject }: CallPlan): number | undefined {
  const comment = subject.facts?.comment.slice(0, 4000) ?? "";
  if (!/free|dealloc|destroy/i.test(comment)) return undefined;
  const { parameters } = subject.type;
  const [prose = ""] = comment.split(/@param|@returns/);
  // Its own entry may spell out what its name abbreviates.
  const spelled = new Map(
    Array.from(comment.matchAll(/@param (\w+)\s+(?:an? |the )?(\w+)/gi), ([, name, word]) => [name, wordsOf(word)]),
  );
  for (const each of prose.split(/[.;:]\s|\.$|\n\n/)) {
    const sentence = wordsOf(each.replace(/[`#@\s]+/g, " "));
    const nouns = !CONDITION.test(sentence) && (ACTIVE.exec(sentence) ?? PASSIVE.exec(sentence))?.[1]?.split(" ");
    const found = parameters.filter(
      (parameter) => nouns && isObject(parameter) && describes(nouns, parameter, spelled.get(parameter.name)),
    );
    const index = parameters.indexOf(found[0] as CParameter);
    if (found.length === 1 && standsAlone(parameters, index)) return index;
  }
  return undefined;
}
