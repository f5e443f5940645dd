// Warns of the guesses that no call can show to be wrong.
import { unsureGuess } from "../../../diagnostics/catalog/headers.ts";
import { type CParameter, type CType, targetOf } from "../../../syntax/header/declarations.ts";
import type { Resolver } from "../../resolver.ts";
import { isCharacter, isNumber, isText } from "../kinds.ts";
import { nameParameter } from "./marked-roles.ts";
import { isGetterName, isPluralName, wordsOf, wordsOfType } from "./naming.ts";
import { type CallPlan, RESULT, type Role, withRawHint } from "./roles.ts";
import { holdsItems, isSize, isSizePointer } from "./sizes.ts";
import { saysItIsRead } from "./stated-roles.ts";
import { countOfStructs, namesStructs } from "./struct-lists.ts";

type Doubt = readonly [what: string, fix: string];

const CARRIED = /\b(state|seed|counter|cursor|pos|offset|iter|acc|inout|io|head|save ?ptr|avail\w*|remaining)\b|left\b/;
const CHANGES = /\b(inc|dec|increment|decrement|update|swap|advance|toggle|accumulate|append|prepend|push|pop|sort)\b/;
const GIVES = /\b(new|create|open|init|make|alloc|read|load|find|version|info|size|count|generate|random|keypair)/;

/** Whether the function may read what was taken for an output, and so get a zero that nobody chose. */
function mayBeRead({ subject, roles, result }: CallPlan, index: number): boolean {
  const { parameters } = subject.type;
  const { name, type } = parameters[index] as CParameter;
  const [own, verb] = [wordsOf(name), wordsOf(subject.name)];
  if (subject.facts?.directions.get(name ?? "") === "out" || /\b(out|output|result|ret)\b|err/.test(own)) return false;
  if (saysItIsRead(subject, index)) return true;
  if (isGetterName(subject.name)) return false;
  const isOutput = (role: Role): boolean => role.kind === "single" && !role.isIn;
  // Outputs come last, so one that comes before every input is seldom one.
  const isLeading = roles.slice(0, index).every(isOutput);
  if (CARRIED.test(own) || (isLeading && CHANGES.test(verb))) return true;
  if (isSizePointer(parameters[index]) && holdsItems(parameters[index - 1]) && roles[index - 1]?.kind === "value")
    return !targetOf(result);
  const target = targetOf(type) as CType;
  const isAllThatItGives = result.kind === "void" && roles.every(isOutput);
  return isLeading && !isAllThatItGives && (isNumber(target) || isText(target)) && !GIVES.test(verb);
}

function doubtAbout(plan: CallPlan, role: Role, index: number): Doubt | undefined {
  const { parameters } = plan.subject.type;
  const { name, type } = parameters[index] as CParameter;
  const target = targetOf(type) as CType;
  const ifNot = `If not, with "in: ${index}".`;
  if (role.mayBeFreed)
    return ["stays usable, though the call may free it", `If it does, annotate it with "frees: ${index}". ${ifNot}`];
  if (role.kind === "single" && role.isGuessed && !role.isIn && mayBeRead(plan, index))
    return [
      "is taken for an output that starts as zero, though the call may read it",
      `If it does, annotate it with "in: ${index} out: ${index}", or with "in: ${index}A" for an array. If not, with "out: ${index}".`,
    ];
  const isOne = role.kind === "value" && !role.mayBeMany && !role.isFreed;
  const count = isOne ? countOfStructs(parameters, index) : undefined;
  if (count !== undefined)
    return [
      `is taken for one struct, though ${nameParameter(parameters, count)} may count several`,
      `If it does, annotate it with "in: ${index}A(${count})". ${ifNot}`,
    ];
  if (isOne && namesStructs(parameters[index] as CParameter))
    return ["is taken for one struct, though it may be a list", `If it is, annotate it with "in: ${index}A". ${ifNot}`];
  if (role.kind !== "array" || role.size || target.isConst || type.kind === "array") return undefined;
  if (isText(target) && !isPluralName(name) && !/^(argv|envp|env)$/.test(name ?? "") && !isSize(parameters[index - 1]))
    return [
      "is taken for a list of strings, so a string that the call stores there is lost",
      `If it does that, annotate it with "out: ${index}". If not, with "in: ${index}A".`,
    ];
  return undefined;
}

function doubtAboutResult({ subject, result, resultRole, isResultStated, releases }: CallPlan): Doubt | undefined {
  const declared = subject.type.result;
  if (isResultStated) return undefined;
  if (resultRole) return ["is taken for a list that ends with a null", 'If it is, annotate it with "result: A".'];
  if (!isText(result) || releases?.has(RESULT) || isCharacter(targetOf(declared) as CType)) return undefined;
  const names = [wordsOf(subject.name), ...wordsOfType(declared)].join(" ");
  const seemsBinary = /\b(digest|hash|blob|bytes|data|buf|buffer|key|pixels|raw)$/.test(wordsOf(subject.name));
  if (!seemsBinary && /char|text|name|str|version|message|msg|err|path|label/.test(names)) return undefined;
  return [
    "may give bytes, but is read as a string, up to the first NUL",
    'If it is text, annotate it with "text: result". If not, with "result: A(<index of its length>)" or "result: A[<length>]".',
  ];
}

export function reportDoubts(plan: CallPlan, resolver: Resolver): void {
  const { subject, roles, marked, rawHint } = plan;
  if (!subject.facts) return;
  const report = (about: string, doubt: Doubt | undefined): void => {
    if (!doubt) return;
    const hint = withRawHint(doubt[1], rawHint);
    resolver.report(unsureGuess(`${subject.name}()`, `${about} ${doubt[0]}`), subject.span, hint);
  };
  for (const [index, role] of roles.entries())
    if (!marked.has(index)) report(nameParameter(subject.type.parameters, index), doubtAbout(plan, role, index));
  report("its result", doubtAboutResult(plan));
}
