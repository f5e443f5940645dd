import type { FunctionNode } from "../../syntax/tree.ts";
import { has } from "../annotations.ts";
import { newOverload, receiverFor, resolveOverload } from "../calls/overloads.ts";
import { addEffects } from "../calls/ownership.ts";
import { pruneOverloads } from "../calls/ranking.ts";
import { append } from "../collections.ts";
import { pathOf } from "../contents.ts";
import type { Class, Overload } from "../entities.ts";
import type { ClassBody } from "../names/declarations.ts";
import { resolveType } from "../names/resolve-type.ts";
import type { Resolver } from "../resolver.ts";
import { takesOwnClass } from "./shape.ts";
import { findFields, isConverter } from "./sources.ts";

function refusalOf({ type, annotations }: ClassBody): string | undefined {
  if (type.form !== "defined") return "the spec gives it no body";
  if (has(annotations, "Abstract")) return "it is /Abstract/";
  const stuck = type.virtuals.find(({ isPure, method }) => isPure && !method.callback);
  if (stuck) return `JavaScript cannot implement its pure virtual method ${stuck.method.name}()`;
  if (type.isAbstract && type.destructor.access === "private") return "it is abstract, and has a private destructor";
  return undefined;
}

function implicitConstructors(body: ClassBody, resolver: Resolver): Overload[] {
  const { type, functions, annotations, place } = body;
  if (has(annotations, "NoDefaultCtors")) return [];
  const declared = functions.filter(({ node }) => node.role === "constructor");
  const original = { ...receiverFor(type, type.span, true), name: "other", variable: "a0", role: "argument" } as const;
  const copies = type.isCopyable && !declared.some((each) => takesOwnClass(each, resolver));
  const node = { span: type.span, annotations: [] };
  return [...(declared.length === 0 ? [[]] : []), ...(copies ? [[original]] : [])].map((parameters) =>
    newOverload(node, `new ${pathOf(type)}()`, place, { action: { kind: "construct", isImplicit: true }, parameters }),
  );
}

/** Whether handwritten code makes an instance of the generated subclass, and not of the class itself. */
export function createsDerived(overload: Overload): boolean {
  const { owner, code, action } = overload;
  if (!owner?.hasDerived || action.kind !== "construct" || action.castFrom || action.isTemporary) return false;
  return !code || new RegExp(`\\bsip${owner.cppId}\\b`).test(code.text);
}

function needsDerived(type: Class): boolean {
  if (type.isFinal || type.destructor.access === "private" || type.module.language === "c") return false;
  const isNamed = type.constructors.some(({ code }) => code?.text.includes(`sip${type.cppId}`));
  const isGuarded = type.destructor.access === "protected" || type.constructors.some(({ isProtected }) => isProtected);
  return isNamed || isGuarded || type.destructor.isVirtual || type.virtuals.some(({ method }) => method.callback);
}

export function addConstructors(body: ClassBody, resolver: Resolver): void {
  const { type, functions, place } = body;
  const label = `new ${pathOf(type)}()`;
  type.refusal = refusalOf(body);
  const declaredOnes = new Map<Overload, FunctionNode>();
  for (const declared of functions) {
    const { node, access } = declared;
    if (node.role !== "constructor" || access === "private" || node.isDeleted) continue;
    if (access === "protected" && (type.isFinal || type.destructor.access === "private")) continue;
    resolver.attempt(label, () => {
      const overload = resolveOverload(declared, label, { kind: "construct", isImplicit: false }, resolver);
      const written = (node.cppSignature ?? node).parameters;
      const derivedParameters = has(node.annotations, "NoDerived")
        ? undefined
        : written.map((each) => resolveType(each.type, place, resolver, { isLenient: true }));
      declaredOnes.set({ ...overload, derivedParameters }, node);
    });
  }
  // Casts of other classes may have added some already.
  const ofCasts = type.constructors.splice(0);
  append(type.constructors, [
    ...declaredOnes.keys(),
    ...(type.refusal ? [] : implicitConstructors(body, resolver)),
    ...ofCasts,
  ]);
  if (type.refusal) type.constructors.length = 0;
  else if (type.constructors.length === 0) type.refusal = "it has no public constructor";
  type.hasDerived = !type.refusal && needsDerived(type);
  for (const overload of declaredOnes.keys()) addEffects(overload, resolver);
  pruneOverloads(type.constructors, resolver);
  for (const overload of type.constructors) {
    const node = declaredOnes.get(overload);
    if (node && isConverter(overload, node)) type.converters.push(overload);
  }
  findFields(body);
}

/** The class that a constructor's code makes an instance of. */
export function createdClass(overload: Overload): string {
  return createsDerived(overload) ? `::sip${overload.owner?.cppId}` : `${overload.owner?.cppSpelling}`;
}
