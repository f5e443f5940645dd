// Resolves operators, casts and special methods, and collects them by class.
import { plainSpecialMethod } from "../../diagnostics/catalog/model.ts";
import type { FunctionNode } from "../../syntax/tree.ts";
import { has, textOf } from "../annotations.ts";
import { inbound } from "../calls/crossing.ts";
import { labelFor, receiverFor, resolveOverload } from "../calls/overloads.ts";
import { addEffects } from "../calls/ownership.ts";
import { receiverOf } from "../calls/signature.ts";
import { pathOf } from "../contents.ts";
import { boolean } from "../conversions/numbers.ts";
import { encodingOf, stdString } from "../conversions/text.ts";
import type { Class, Declared, Domain, Overload, Parameter } from "../entities.ts";
import { namedType, resolveType } from "../names/resolve-type.ts";
import { findCode } from "../names/templates.ts";
import { plain, spell } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import {
  impliedOperator,
  reflected,
  type Special,
  specialMethod,
  specialOperator,
  WITHOUT_COUNTERPART,
} from "./special-names.ts";

export interface Operator {
  readonly special: Special;
  readonly overload: Overload;
  /** From /JsName/ or /PyName/. */
  readonly givenName?: string;
}

/** The operators of each class, until they are named. */
export type Operators = Map<Class, Operator[]>;

function add(operators: Operators, owner: Class, special: Special, overload: Overload, givenName?: string): void {
  const list = operators.get(owner) ?? [];
  operators.set(owner, list);
  list.push({ special, overload, givenName });
}

export const named = (python: string): Special => specialMethod(`__${python}__`) as Special;

/** The special method that a function is, by its own name or the one that /PyName/ gives it. */
function specialOf({ name, annotations }: FunctionNode): Special | undefined {
  return has(annotations, "JsName") ? undefined : specialMethod(textOf(annotations, "PyName") ?? name);
}

export function isOperator({ node, place }: Declared<FunctionNode>, resolver: Resolver): boolean {
  if (node.role !== "function") return true;
  if (!node.name.startsWith("__") && node.annotations.length === 0) return false;
  if (WITHOUT_COUNTERPART.test(node.name)) resolver.report(plainSpecialMethod(node.name), node.span);
  return specialOf(node) !== undefined && !node.isStatic && (place.owner !== undefined || node.parameters.length > 0);
}

/** Annotations by which an ordinary method is a special one as well. */
export function addAliases(overload: Overload, operators: Operators): void {
  for (const { name } of overload.annotations) {
    const special = specialMethod(name);
    if (special && overload.owner) add(operators, overload.owner, special, overload);
  }
}

const CASTS: Partial<Record<Domain["kind"], string>> = {
  boolean: "bool",
  integer: "int",
  bigint: "int",
  enum: "int",
  number: "float",
  string: "str",
};

function castSpecial(target: Overload["result"]): Special | undefined {
  const python = target && CASTS[target.conversion.domain.kind];
  return python ? named(python) : undefined;
}

function addCast(declared: Declared<FunctionNode>, operators: Operators, resolver: Resolver): Overload {
  const { node, place } = declared;
  const owner = place.owner as Class;
  const target = resolveType(node.result as NonNullable<typeof node.result>, place, resolver);
  const overload = resolveOverload(
    declared,
    labelFor(place, "operator"),
    { kind: "cast", target: spell(target) },
    resolver,
  );
  addEffects(overload, resolver);
  const targetName = "name" in target.base ? target.base.name.replace(/^.*\W/, "") : "";
  const name = `to${targetName.charAt(0).toUpperCase()}${targetName.slice(1)}`;
  add(
    operators,
    owner,
    castSpecial(overload.result) ?? { python: name, name, kind: "other", symbol: "" },
    overload,
    givenNameOf(node),
  );

  // As in SIP, the target class gains a constructor.
  const { base } = target;
  const source = receiverOf(overload);
  if (
    source &&
    base.kind === "class" &&
    base.module === resolver.module &&
    target.pointers.length === 0 &&
    !overload.code &&
    base.isCopyable
  ) {
    const action = { kind: "construct", isImplicit: false, castFrom: spell(target) } as const;
    const parameters = [{ ...source, role: "argument", variable: "a0" } as const];
    base.constructors.push({
      ...overload,
      label: `new ${pathOf(base)}()`,
      owner: base,
      action,
      parameters,
      result: undefined,
      effects: [],
    });
  }
  return overload;
}

function givenNameOf(node: FunctionNode): string | undefined {
  const name = textOf(node.annotations, "JsName") ?? textOf(node.annotations, "PyName");
  return name === undefined || specialMethod(name) ? undefined : name;
}

/** What an operator needs to know of the other methods of its class. */
interface Siblings {
  /** SIP takes `+` and `*` for a sequence's if the class can be indexed and has no other arithmetic. */
  readonly areOfSequence: boolean;
  readonly setsItems: boolean;
}

export function siblingsOf(methods: readonly Declared<FunctionNode>[]): Siblings {
  const hasAny = (pattern: RegExp): boolean => methods.some(({ node }) => pattern.test(node.name));
  return {
    areOfSequence: hasAny(/^(\[\]|__(get|set|del)item__)$/) && !hasAny(/^([-/%]=?|__i?(sub|div|truediv|mod)__)$/),
    setsItems: hasAny(/^__setitem__$/),
  };
}

function isSequenceOperator(node: FunctionNode, special: Special, siblings: Siblings): boolean {
  if (!["add", "mul"].includes(special.python) || has(node.annotations, "Numeric")) return false;
  return has(node.annotations, "Sequence") || siblings.areOfSequence;
}

/** Gives the operands the names that SIP's handwritten code knows them by. */
function nameOperands(overload: Overload, isNumbered: boolean, resolver: Resolver): void {
  const { usesArgumentNames } = resolver.module.settings;
  let next = 0;
  for (const parameter of overload.parameters) {
    if (parameter.role === "receiver" && !isNumbered) parameter.variable = "sipCpp";
    else parameter.variable = (usesArgumentNames && parameter.name) || `a${next}`;
    if (parameter.role !== "receiver" || isNumbered) next++;
  }
}

const isInstance = (parameter: Parameter | undefined): boolean =>
  parameter?.type.base.kind === "class" &&
  parameter.type.pointers.length <= 1 &&
  !!parameter.input &&
  parameter.input.form !== "array";

const isStep = ({ symbol }: Special): boolean => symbol === "++" || symbol === "--";
const isPostfix = (special: Special): boolean => isStep(special) && special.name.startsWith("post");

/** The operator without what is only C++'s notation: the `int` of `++`, and the `auto` of `<=>`. */
function asCalled(node: FunctionNode, special: Special, isFree: boolean): FunctionNode {
  const { result, parameters } = node;
  const isDeduced = special.symbol === "<=>" && result?.kind === "named" && result.name === "auto";
  return {
    ...node,
    isStatic: node.isStatic || isFree,
    parameters: isPostfix(special) ? parameters.slice(0, -1) : parameters,
    result: isDeduced ? { ...result, name: "std::partial_ordering" } : result,
  };
}

function printsToStream({ node, place }: Declared<FunctionNode>, resolver: Resolver): boolean {
  const [stream, value] = node.parameters;
  if (node.name !== "<<" || !stream || !value || findCode(node.blocks, "MethodCode", place)) return false;
  const { base, canonical } = resolveType(stream.type, place, resolver, { isLenient: true });
  return base.kind === "named" && /^(::)?std::(ostream|basic_ostream<char\b.*)$/.test(canonical);
}

function addPrinter(
  declared: Declared<FunctionNode>,
  label: string,
  operators: Operators,
  resolver: Resolver,
): Overload {
  const { node } = declared;
  const alone = { ...declared, node: { ...node, isStatic: true, parameters: node.parameters.slice(1) } };
  const overload = resolveOverload(alone, label, { kind: "operator", symbol: "print" }, resolver, false);
  const [receiver] = overload.parameters;
  const owner = receiver?.type.base;
  if (!receiver || !isInstance(receiver) || owner?.kind !== "class" || owner.form === "external")
    throw new Unbindable(node.span, "it has no operand that is a wrapped class");
  receiver.role = "receiver";
  receiver.input = receiverFor(owner, receiver.span, receiver.type.isConst).input;
  const conversion = {
    ...stdString("std::string", encodingOf("char", "UTF-8"), false),
    includes: ['"sip/printing.h"'],
  };
  overload.result = { conversion, form: "value", handover: "lent", type: namedType("std::string", node.span) };
  add(operators, owner, named("str"), overload, givenNameOf(node));
  return overload;
}

export function addOperator(
  declared: Declared<FunctionNode>,
  siblings: Siblings,
  operators: Operators,
  resolver: Resolver,
): Overload | undefined {
  const { node, place } = declared;
  const written = node.role === "function" ? node.name : `operator${node.name}`;
  return resolver.attempt(labelFor(place, written), () => {
    if (declared.access === "protected") throw new Unbindable(node.span, "it is a protected operator");
    if (node.role === "cast" && place.owner) return addCast(declared, operators, resolver);
    if (printsToStream(declared, resolver)) return addPrinter(declared, written, operators, resolver);
    const byName = specialOf(node);
    // In a class, a binary operator may still spell out both its operands.
    const isFree =
      !place.owner || (node.parameters.length === 2 && (byName ?? specialOperator(node.name, 2))?.kind === "binary");
    let special = byName ?? specialOperator(node.name, node.parameters.length + (isFree ? 0 : 1));
    if (!special)
      throw new Unbindable(
        node.span,
        "JavaScript has no name for this operator",
        "Declare a method with %MethodCode instead.",
      );

    const isMember = node.role === "function" && !isFree;
    const own = isPostfix(special) ? `postfix ${node.name}` : node.name;
    const symbol = node.role === "operator" ? own : specialMethod(node.name) && impliedOperator(special);
    const action =
      symbol !== undefined
        ? ({ kind: "operator", symbol } as const)
        : ({ kind: "call", name: isMember ? node.name : `${place.prefix}${node.name}` } as const);
    const overload = resolveOverload(
      { ...declared, node: asCalled(node, special, isFree) },
      written,
      action,
      resolver,
      special.kind !== "inPlace",
    );
    // Python takes any integer for a truth value, and its specs declare one.
    const isQuestion = special.kind === "comparison" || special.python === "contains" || special.python === "bool";
    if (isQuestion && overload.result?.conversion.domain.kind === "integer") {
      overload.result = { ...overload.result, conversion: boolean(overload.result.conversion.cppType) };
    }
    overload.returnsReceiver = special.kind === "inPlace";
    if (isStep(special) && !overload.result && !overload.code)
      throw new Unbindable(node.span, "it returns nothing", "Declare a method with %MethodCode instead.");
    const stepped =
      isStep(special) && !overload.code && overload.result?.form === "address" && overload.result.type.base;
    if (stepped === overload.parameters[0]?.type.base)
      Object.assign(overload, { returnsReceiver: true, result: undefined });
    if (isFree) {
      const [left, right] = overload.parameters;
      const mayReflect = special.kind === "binary" || special.kind === "comparison";
      const receiver = isInstance(left) ? left : mayReflect && isInstance(right) ? right : undefined;
      if (!receiver) throw new Unbindable(node.span, "it has no operand that is a wrapped class");
      if (receiver === right) special = reflected(special);
      receiver.role = "receiver";
      receiver.input = receiverFor(receiver.type.base as Class, receiver.span, receiver.type.isConst).input;
    }
    const usesBoth = isFree && /\ba1\b/.test(overload.code?.text ?? "");
    nameOperands(
      overload,
      usesBoth || (special.kind === "binary" && (isFree || !isSequenceOperator(node, special, siblings))),
      resolver,
    );
    addEffects(overload, resolver);
    const owner = receiverOf(overload)?.type.base as Class;
    if (owner.form === "external")
      throw new Unbindable(node.span, `${owner.cppName} is /External/, so it cannot be given operators`);
    add(operators, owner, special, overload, givenNameOf(node));
    if (node.role === "operator" && node.name === "[]") addIndexSetter(overload, siblings, operators, resolver);
    return overload;
  });
}

function addIndexSetter(getter: Overload, siblings: Siblings, operators: Operators, resolver: Resolver): void {
  const type = getter.result?.type;
  if (type?.reference !== "&" || (type.pointers.at(-1) ?? type.isConst) || getter.code) return;
  const isUnassignable = type.base.kind === "class" && !(type.base.isAssignable && type.base.isCopyable);
  // A stored pointer would need keeping, which only an annotated __setitem__ can ask for.
  if (isUnassignable || type.pointers.length > 0 || siblings.setsItems) return;
  const input = inbound(plain(type), getter.annotations, resolver);
  if (input.conversion.textUnit) return;
  const value: Parameter = {
    span: getter.span,
    name: "value",
    variable: "sipValue",
    type: plain(type),
    annotations: [],
    role: "argument",
    isAddressed: false,
    input,
  };
  const setter: Overload = {
    ...getter,
    action: { kind: "operator", symbol: "[]=" },
    parameters: [...getter.parameters, value],
    result: undefined,
    effects: [],
    virtualKey: undefined,
  };
  addEffects(setter, resolver);
  add(operators, getter.owner as Class, named("setitem"), setter);
}
