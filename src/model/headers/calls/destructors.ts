// Finds the functions that free an object or count its references, so that using it too late is an error and not a crash.
import { type CParameter, type CRecord, type CType, targetOf } from "../../../syntax/header/declarations.ts";
import { addTo } from "../../collections.ts";
import { isNumber, isOpen } from "../kinds.ts";
import { isClosing, isFreeing, isPluralName, wordsOf } from "./naming.ts";
import type { CallPlan, Role } from "./roles.ts";

const DESTROYS = /^(free|destroy|delete|finalize|dispose|done)$/;
const RETAINS = /^(ref|reference|retain|addref|incref)$/;
const RELEASES = /^(unref|unreference|decref)$/;
/** Beside one of these, `release` is its other half and frees nothing. */
const ACQUIRES = /^(acquire|lock|trylock|wait|take|grab|claim|hold|press|reserve)$/;
/** After one of these, `reference` is a noun. */
const OTHER_VERBS = /^(create|new|make|get|set|is|has|add|copy|dup|find|resolve)$/;
/** What tells one destructor of a struct from another. */
const VARIANT = /^(full|ex|deep|recursive|v\d)$/;
const FLAG = /\b(flags?|deep|recursive|force|free|destroy)\b/;

const CLEARED: Role = { kind: "single", isIn: true, isOut: false, isFreed: true };

function pointedRecord(type: CType | undefined): CRecord | undefined {
  return type?.kind === "pointer" && type.target.kind === "record" ? type.target.record : undefined;
}

function wordList(name?: string): string[] {
  const words = wordsOf(name)
    .replace(/(?<=\b(free|destroy))\d$/, "")
    .split(" ");
  return words.length > 1 && VARIANT.test(words.at(-1) ?? "") ? words.slice(0, -1) : words;
}

const isFlag = ({ name, type }: CParameter): boolean =>
  isNumber(type) && (FLAG.test(wordsOf(name)) || (type.kind === "scalar" && type.name === "bool"));

/** `ctx` and `context` are one word, and so are `doc` and `document`. */
function isAlike(first: string, second: string): boolean {
  const [short = "", long = ""] = [first, second].sort((a, b) => a.length - b.length);
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return short[0] === long[0] && at === short.length && `${short}s` !== long && (short.length > 2 || short === long);
}

/** Whether the words name the parameter's type. */
function describes(words: readonly string[], { name, type }: CParameter): boolean {
  const targets = [type, targetOf(type), targetOf(targetOf(type) ?? type)];
  const names = targets.flatMap((each) => [...(each?.typedefs ?? []), each?.kind === "record" ? each.record.tag : ""]);
  const known = [...names, name, "object", "instance", "handle"].flatMap((each) => (each ? wordList(each) : []));
  return words.every((word) => known.some((other) => isAlike(word, other)));
}

/** Reads the names of one library's functions. */
class Verbs {
  /** A library may be called FreeInk, and a container a free list. */
  readonly #products = new Set<string>();

  constructor(plans: readonly CallPlan[]) {
    for (const { subject, result } of plans) {
      const words = wordList(subject.name);
      const isOtherVerb = words
        .slice(2)
        .some((word) => /^(get|set|new|create|init)$/.test(word) || DESTROYS.test(word));
      if (words.length > 2 && (isOtherVerb || pointedRecord(result))) this.#products.add(words.slice(0, 2).join());
    }
  }

  #indexOf(verb: RegExp, words: readonly string[]): number {
    const at = words.findLastIndex((word) => verb.test(word));
    const isProduct = at === 0 && this.#products.has(words.slice(0, 2).join());
    return isProduct || (words[at] === "free" && !isFreeing(words.join("_"))) ? -1 : at;
  }

  /** As in `xmlFreeProp(xmlAttr *)`, the noun may be another word for the type. */
  mayFree({ subject, result }: CallPlan): boolean {
    const words = wordList(subject.name);
    const isOfPart =
      isPluralName(words.at(-1)) || /^(children|content|data|buffer|cache|memory)$/.test(words.at(-1) ?? "");
    return result.kind === "void" && !isOfPart && this.#indexOf(/^(free|destroy)$/, words) !== -1;
  }

  /** Whether the function does that to the parameter, and not to a part of it, and is no question about it. */
  does(verb: RegExp, { subject, result }: CallPlan, parameter: CParameter): boolean {
    const words = wordList(subject.name);
    const at = this.#indexOf(verb, words);
    if (at === -1) return false;
    const after = words.slice(at + 1);
    if (after.length > 0) return describes(after, parameter);
    if (words[at] === "done") return false;
    const { parameters } = subject.type;
    // `item_free(pool, item)` and `tree_free(tree, deep)` free what they are named after.
    if (parameters.length > 1) {
      const other = parameters.find((each) => each !== parameter) as CParameter;
      const noun = words.slice(Math.max(0, at - 1), at);
      return /^(free|destroy)$/.test(words[at] ?? "") && describes(noun, parameter) && !describes(noun, other);
    }
    if (result.kind === "void" || words[at] !== "free") return true;
    // `page_bytes_free` gives a count, and `page_free` a status.
    return !targetOf(parameter.type)?.isConst && (at < 2 || describes(words.slice(at - 1, at), parameter));
  }
}

interface Candidate {
  readonly plan: CallPlan;
  readonly index: number;
  readonly parameter: CParameter;
}

/** By struct, the parameters that may be the end of one. */
function candidatesIn(plans: readonly CallPlan[]): Map<CRecord, Candidate[]> {
  const handedOut = new Set(
    plans.flatMap(({ result, subject }) =>
      [result, ...subject.type.parameters.map(({ type }) => targetOf(type))].map(pointedRecord),
    ),
  );
  const candidates = new Map<CRecord, Candidate[]>();
  for (const plan of plans) {
    const { parameters } = plan.subject.type;
    const index = parameters.slice(1).every(isFlag) ? 0 : parameters.length - 1;
    const parameter = parameters[index];
    const record = pointedRecord(parameter?.type) ?? pointedRecord(parameter && targetOf(parameter.type));
    const isMarked = plan.marked.has(index) || plan.roles[index]?.kind === "array";
    // Of a struct that only callers allocate, such a function frees the content.
    if (parameter && record && index < 2 && !isMarked && (!isOpen(record) || handedOut.has(record)))
      addTo(candidates, record, { plan, index, parameter });
  }
  return candidates;
}

/** `add_ref` is one verb, and `CreateArrayReference` makes something else. */
function hasOtherVerb({ subject }: CallPlan): boolean {
  const words = wordList(subject.name);
  return words.some((word, at) => OTHER_VERBS.test(word) && !(word === "add" && RETAINS.test(words[at + 1] ?? "")));
}

function markLifetime(candidates: readonly Candidate[], isAcquired: boolean, verbs: Verbs): void {
  const alone = candidates.filter(
    ({ plan, parameter }) => plan.subject.type.parameters.length === 1 && pointedRecord(parameter.type),
  );
  // After another parameter, as in `tree_delete(tree, node)`, a weaker verb may only unlink it.
  const doing = (verb: RegExp, among: readonly Candidate[] = alone): Candidate[] =>
    among.filter(({ plan, parameter }) =>
      verbs.does(plan.subject.type.parameters.length === 1 ? verb : /^(free|destroy)$/, plan, parameter),
    );
  const retaining = doing(RETAINS).filter(({ plan }) => !hasOtherVerb(plan));
  const isCounted = retaining.length > 0;
  let ending = [...doing(DESTROYS, candidates), ...(isCounted ? doing(RELEASES) : [])];
  // Beside a better verb, `release` is the other half of `acquire`.
  if (ending.length === 0 && (isCounted || !isAcquired)) ending = doing(/^release$/);
  if (ending.length === 0) ending = alone.filter(({ plan }) => isClosing(plan.subject.name));
  if (ending.length === 0) ending = alone.filter(({ plan }) => verbs.mayFree(plan));
  for (const { plan } of retaining) plan.roles[0] = { kind: "value", references: 1 };
  for (const { plan, index, parameter } of ending) {
    if (!pointedRecord(parameter.type)) plan.roles[index] = CLEARED;
    else plan.roles[index] = isCounted ? { kind: "value", references: -1 } : { kind: "value", isFreed: true };
  }
}

const isAddress = (parameter: CParameter | undefined): boolean =>
  !!parameter && targetOf(parameter.type)?.kind === "void";

/** The name by which a `void *` is a kind of handle. */
function handleOf({ subject }: CallPlan): string | undefined {
  const [only, other] = subject.type.parameters;
  return only && !other && isAddress(only) ? (only.type.typedefs ?? targetOf(only.type)?.typedefs)?.[0] : undefined;
}

function markAddresses(plans: readonly CallPlan[]): void {
  const ends = (verb: RegExp, { subject }: CallPlan): boolean => verb.test(wordList(subject.name).at(-1) ?? "");
  const handlesWith = (verb: RegExp) =>
    new Set(plans.filter((plan) => ends(verb, plan)).flatMap((plan) => handleOf(plan) ?? []));
  const [counted, destroyed] = [handlesWith(RETAINS), handlesWith(/^(free|destroy)$/)];
  for (const plan of plans) {
    const { subject, roles, marked } = plan;
    const [first, second, third] = subject.type.parameters;
    const handle = handleOf(plan);
    const isEnd = handle !== undefined && (destroyed.has(handle) ? ends(/^destroy$/, plan) : isClosing(subject.name));
    if (isAddress(first) && !marked.has(0) && (isFreeing(subject.name) || isEnd)) {
      const isLast = isEnd || (!second && ends(/^free$/, plan));
      roles[0] = { kind: "address", isFreed: isLast && !counted.has(handle ?? "") };
    }
    const isBlock = isAddress(second) && !third && /^(p|ptr|pointer|mem|memory|block|)$/.test(wordsOf(second?.name));
    if (isBlock && !marked.has(1) && isFreeing(subject.name)) roles[1] = { kind: "address" };
  }
}

/** A destructor that takes only pointers to pointers has no outputs: it clears them. */
function markCleared({ subject, roles }: CallPlan): void {
  const isOutput = (role: Role, index: number): boolean =>
    role.kind === "single" &&
    !!role.isGuessed &&
    !!pointedRecord(targetOf(subject.type.parameters[index]?.type as CType));
  const words = wordList(subject.name);
  const at = words.findIndex((word) => /^(free|destroy|unref|decref)p?$/.test(word));
  if (at > 0 && !words.some((word) => OTHER_VERBS.test(word) || word === "init") && roles.every(isOutput))
    roles.fill(CLEARED);
}

export function markDestructors(plans: readonly CallPlan[]): void {
  markAddresses(plans);
  const verbs = new Verbs(plans);
  const acquired = new Set(
    plans
      .filter(({ subject }) => wordList(subject.name).some((word) => ACQUIRES.test(word)))
      .flatMap(({ subject: { type } }) =>
        [type.result, ...type.parameters.map((each) => each.type)].map(pointedRecord),
      ),
  );
  for (const [record, candidates] of candidatesIn(plans)) markLifetime(candidates, acquired.has(record), verbs);
  for (const plan of plans) markCleared(plan);
}
