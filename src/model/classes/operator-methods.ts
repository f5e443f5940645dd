// Makes methods of a class's operators. They are named last, so that ordinary members win.
import { has } from "../annotations.ts";
import { inputsOf } from "../calls/signature.ts";
import { pathOf } from "../contents.ts";
import type { Class, FunctionGroup, Members } from "../entities.ts";
import { addMember, addOverload } from "../names/members.ts";
import { canonicalOf, plain } from "../names/types.ts";
import type { Resolver } from "../resolver.ts";
import { lineageOf } from "./lineage.ts";
import { named, type Operator } from "./operators.ts";
import { OPPOSITES } from "./special-names.ts";

function operands({ overload }: Operator): string {
  return inputsOf(overload)
    .map(({ type }) => canonicalOf(plain(type)))
    .join();
}

/** Python 2's names, `->` and printing to a stream each give way to another way of writing the same method. */
function isSecondChoice({ special, overload: { action } }: Operator): boolean {
  return special.isPython2 || (action.kind === "operator" && ["->", "print"].includes(action.symbol));
}

function withoutTwins(operators: readonly Operator[]): Operator[] {
  const callOf = (operator: Operator): string =>
    `${operator.givenName ?? operator.special.name}(${operands(operator)})`;
  const current = new Set(operators.filter((operator) => !isSecondChoice(operator)).map(callOf));
  return operators.filter((operator) => !isSecondChoice(operator) || !current.has(callOf(operator)));
}

function withOpposites(operators: readonly Operator[]): Operator[] {
  const declared = new Set(operators.map((operator) => `${operator.special.python}(${operands(operator)})`));
  const opposites = operators.flatMap((operator): Operator[] => {
    const { special, overload } = operator;
    const python = OPPOSITES[special.python];
    if (
      !python ||
      overload.result?.conversion.domain.kind !== "boolean" ||
      declared.has(`${python}(${operands(operator)})`)
    )
      return [];
    return [{ special: named(python), overload: { ...overload, negates: overload, docs: [] } }];
  });
  return [...operators, ...opposites];
}

/** The groups that operators made, which an operator of a subclass may hide. */
const operatorGroups = new WeakSet<object>();

export function nameOperators(owner: Class, declared: readonly Operator[], resolver: Resolver): void {
  const isOwn = owner.module === resolver.module;
  const members: Members = isOwn ? owner.members : new Map();
  const lineage = lineageOf(owner);
  const isTaken = (name: string): boolean =>
    lineage.some(({ members: each }) => each.has(name) && !operatorGroups.has(each.get(name) as object));
  for (const { special, overload, givenName } of withOpposites(withoutTwins(declared))) {
    const name =
      givenName ?? (isTaken(special.name) && !special.name.startsWith("__") ? `__${special.python}__` : special.name);
    const isAlias = overload.action.kind === "call" && has(overload.annotations, `__${special.python}__`);
    if (!isAlias) overload.label = `${pathOf(owner)}.${name}${name === "length" ? "" : "()"}`;
    if (name === "length" && !givenName) {
      if (!members.has(name))
        addMember(
          members,
          { kind: "variable", name, span: overload.span, docs: overload.docs, getter: overload, isField: false },
          resolver,
        );
    } else {
      addOverload(members, name, overload, resolver);
    }
    const member = members.get(name);
    if (!member || givenName) continue;
    operatorGroups.add(member);
    if (!isOwn) continue;
    if (special.python === "len") owner.special.length = member;
    if (special.python === "getitem") owner.special.get = member as FunctionGroup;
    if (special.python === "iter" || special.python === "next") owner.special.iterates = true;
    if (/^(bool|int|float|index)$/.test(special.python) || overload.action.kind === "cast")
      owner.special.converts = true;
  }
  if (isOwn) boundIndexes(owner, declared);
  else
    for (const group of members.values())
      if (group.kind === "functions") resolver.module.extensions.push({ target: owner, group });
}

/** `operator[]` checks nothing, so where the class is a sequence, its length does. */
function boundIndexes(owner: Class, operators: readonly Operator[]): void {
  const length = lineageOf(owner).find(({ special }) => special.length)?.special.length;
  if (!length || operators.some(({ special }) => special.python === "contains")) return;
  for (const { overload } of operators) {
    const isIndexing = overload.action.kind === "operator" && overload.action.symbol.startsWith("[]") && !overload.code;
    if (isIndexing && inputsOf(overload)[0]?.input.conversion.width) overload.indexBound = length;
  }
}
