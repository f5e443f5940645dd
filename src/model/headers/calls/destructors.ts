// Finds the functions that free an object or count its references, so that using it too late is an error and not a crash.
import { type CParameter, type CRecord, type CType, targetOf } from "../../../syntax/header/declarations.ts";
import { addTo } from "../../collections.ts";
import { isOpen } from "../kinds.ts";
import { isClosing, isFreeing, isPluralName, wordsOf } from "./naming.ts";
import type { CallPlan } from "./roles.ts";

const DESTROYS = /^(free|destroy|delete|finalize|dispose|done)$/;
const RETAINS = /^(ref|reference|retain|addref|incref)$/;
const RELEASES = /^(unref|unreference|decref)$/;

function pointedRecord(type: CType | undefined): CRecord | undefined {
  return type?.kind === "pointer" && type.target.kind === "record" ? type.target.record : undefined;
}

const wordList = (name?: string): string[] => wordsOf(name).replace(/ v\d$/, "").split(" ");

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
    if (subject.type.parameters.length > 1 || words[at] === "done") return false;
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
    const index = parameters.length - 1;
    const parameter = parameters[index];
    const record = pointedRecord(parameter?.type) ?? pointedRecord(parameter && targetOf(parameter.type));
    const isMarked = plan.marked.has(index) || plan.roles[index]?.kind === "array";
    // Of a struct that only callers allocate, such a function frees the content.
    if (parameter && record && index < 2 && !isMarked && (!isOpen(record) || handedOut.has(record)))
      addTo(candidates, record, { plan, index, parameter });
  }
  return candidates;
}

function markLifetime(candidates: readonly Candidate[], verbs: Verbs): void {
  const alone = candidates.filter(({ index, parameter }) => index === 0 && pointedRecord(parameter.type));
  // After another parameter, as in `tree_delete(tree, node)`, a weaker verb may only unlink it.
  const doing = (verb: RegExp, among: readonly Candidate[] = alone): Candidate[] =>
    among.filter(({ plan, parameter, index }) => verbs.does(index === 0 ? verb : /^(free|destroy)$/, plan, parameter));
  const retaining = doing(RETAINS);
  const isCounted = retaining.length > 0;
  let ending = [...doing(DESTROYS, candidates), ...(isCounted ? doing(RELEASES) : [])];
  // Beside a better verb, `release` is the other half of `acquire`.
  if (ending.length === 0 && isCounted) ending = doing(/^release$/);
  if (ending.length === 0) ending = alone.filter(({ plan }) => isClosing(plan.subject.name));
  if (ending.length === 0) ending = alone.filter(({ plan }) => verbs.mayFree(plan));
  for (const { plan } of retaining) plan.roles[0] = { kind: "value", references: 1 };
  for (const { plan, index, parameter } of ending) {
    if (!pointedRecord(parameter.type)) plan.roles[index] = { kind: "single", isIn: true, isOut: false, isFreed: true };
    else plan.roles[index] = isCounted ? { kind: "value", references: -1 } : { kind: "value", isFreed: true };
  }
}

export function markDestructors(plans: readonly CallPlan[]): void {
  for (const { subject, roles, marked } of plans) {
    const takesMemory = subject.type.parameters[0] && targetOf(subject.type.parameters[0].type)?.kind === "void";
    if (takesMemory && !marked.has(0) && isFreeing(subject.name)) roles[0] = { kind: "address" };
  }
  const verbs = new Verbs(plans);
  for (const candidates of candidatesIn(plans).values()) markLifetime(candidates, verbs);
}
