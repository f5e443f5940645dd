import { misplaced, notInC, unknownMethod } from "../../diagnostics/catalog/model.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Directive, FunctionNode } from "../../syntax/tree.ts";
import { find } from "../annotations.ts";
import { addFunction } from "../calls/functions.ts";
import { addVariable } from "../calls/variables.ts";
import type { Class, Declared, FunctionGroup, Overload } from "../entities.ts";
import type { ClassBody } from "../names/declarations.ts";
import { addMember } from "../names/members.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { docstringsIn } from "../settings.ts";
import { lineageOf } from "./lineage.ts";
import { addAliases, addOperator, isOperator, type Operators, siblingsOf } from "./operators.ts";
import { iterationOnly } from "./ranges.ts";

/** Resolves the functions of one scope, and returns what became of each. */
export function addFunctions(
  functions: readonly Declared<FunctionNode>[],
  operators: Operators,
  resolver: Resolver,
): Map<object, Overload> {
  const overloads = new Map<object, Overload>();
  const siblings = siblingsOf(functions);
  for (const declared of functions) {
    const { node, place, access } = declared;
    if (resolver.module.language === "c" && (node.role === "operator" || node.isVirtual)) {
      resolver.report(notInC(node.isVirtual ? "virtual methods" : "operators"), node.span);
      continue;
    }
    if (!place.owner && (node.isVirtual || node.isPure || node.role === "cast")) {
      resolver.report(misplaced("Only a method of a class can be virtual or a cast"), node.span);
      continue;
    }
    const isOutOfReach = access === "private" || node.isDeleted || (access === "protected" && place.owner?.isFinal);
    if (isOutOfReach || node.role === "constructor" || node.role === "destructor") continue;
    const overload = isOperator(declared, resolver)
      ? addOperator(declared, place.owner ? siblings : siblingsOf([]), operators, resolver)
      : addFunction(declared, resolver);
    if (!overload) continue;
    overloads.set(declared, overload);
    addAliases(overload, operators);
  }
  return overloads;
}

/** The /AutoGen/ methods of each class, for its subclasses, which may be in other modules. */
const generatedMethods = new WeakMap<Class, Declared<FunctionNode>[]>();

function withGeneratedMethods({ type, functions, place }: ClassBody, resolver: Resolver): Declared<FunctionNode>[] {
  const isWanted = ({ node }: Declared<FunctionNode>): boolean => {
    const feature = find(node.annotations, "AutoGen")?.value;
    return feature === undefined || resolver.module.settings.symbols.includes(`SIP_FEATURE_${feature}`);
  };
  const own = functions.filter(isWanted);
  const inherited = type.bases.flatMap((base) => generatedMethods.get(base) ?? []);
  const added = [...new Map(inherited.map((declared) => [declared.node, { ...declared, place }])).values()];
  for (const { node } of added) resolver.module.budget.copy(node, "declarations", type.span);
  const ownNames = new Set(added.length > 0 ? own.map(({ node }) => node.name) : []);
  const all = [...own, ...added.filter(({ node }) => !ownNames.has(node.name))];
  generatedMethods.set(
    type,
    all.filter(({ node }) => find(node.annotations, "AutoGen")),
  );
  return all;
}

export function addClassMembers(body: ClassBody, operators: Operators, resolver: Resolver): Map<object, Overload> {
  // What further bases have is copied into the class.
  const { bases, span } = body.type;
  for (const { members, statics } of new Set(bases.slice(1).flatMap(lineageOf)))
    resolver.module.budget.spend("declarations", members.size + statics.size, span);
  for (const variable of body.variables) addVariable(variable, resolver);
  const hidden = iterationOnly(body, resolver);
  const functions = withGeneratedMethods(body, resolver).filter((declared) => !hidden.includes(declared));
  return addFunctions(functions, operators, resolver);
}

export function addProperties({ type, items, functions }: ClassBody, resolver: Resolver): void {
  const lineage = lineageOf(type);
  for (const item of items) {
    if (item.kind !== "directive" || item.name !== "Property") continue;
    const { name = "", get = "", set } = item.arguments;
    const method = (wanted: string, directive: Directive): FunctionGroup | undefined => {
      const member = lineage.find(({ members }) => members.has(wanted))?.members.get(wanted);
      if (member?.kind === "functions") return member;
      const wasLeftOut = functions.some(({ node, access }) => node.name === wanted && access !== "private");
      if (wasLeftOut)
        resolver.reportUnbindable(
          name,
          new Unbindable(directive.span, `its method ${wanted}() is not bound under that name`),
        );
      else resolver.report(unknownMethod(wanted), directive.span, () => didYouMean(wanted, type.members.keys()));
      return undefined;
    };
    const getter = method(get, item);
    const setter = set === undefined ? undefined : method(set, item);
    if (!getter || (set !== undefined && !setter)) continue;
    // As in SIP, a property hides a method of its own name, which is then its getter or setter.
    const hidden = type.members.get(name);
    if (hidden && (hidden === getter || hidden === setter)) {
      const renamed = { ...hidden, name: `__${name}__` };
      type.members.delete(name);
      type.members.set(renamed.name, Object.assign(hidden, renamed));
    }
    const docs = docstringsIn(item.items, resolver.module.settings);
    addMember(type.members, { kind: "property", name, span: item.span, docs, getter, setter }, resolver);
  }
}
