// What a class is, before any signature that mentions it is resolved: its bases, and how it can be made and ended.
import { circular, ineffectiveAnnotation, notAClass, notInC, tooDeep } from "../../diagnostics/catalog/model.ts";
import { overLimit } from "../../diagnostics/catalog/syntax.ts";
import { LimitReached } from "../../diagnostics/limit-reached.ts";
import { MAX_ANCESTORS, MAX_TYPE_DEPTH } from "../../syntax/limits.ts";
import type { FunctionNode } from "../../syntax/tree.ts";
import { find, has, textOf } from "../annotations.ts";
import { codeNamed } from "../contents.ts";
import type { Class, Declared } from "../entities.ts";
import type { ClassBody } from "../names/declarations.ts";
import { resolveType } from "../names/resolve-type.ts";
import { findCode } from "../names/templates.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { lineageOf } from "./lineage.ts";
import { findVirtuals } from "./virtuals.ts";

/** Whether its one required parameter is the class itself, to copy or else to move. */
export function takesOwnClass({ node, place }: Declared<FunctionNode>, resolver: Resolver, toMove = false): boolean {
  const [first, second] = node.parameters;
  if (!first || (second && !second.defaultValue)) return false;
  const type = resolveType(first.type, place, resolver, { isLenient: true });
  return type.base === place.owner && type.pointers.length === 0 && (type.reference === "&&") === toMove;
}

/** Links classes to their bases, and returns them with bases first. */
export function resolveBases(bodies: readonly ClassBody[], resolver: Resolver): ClassBody[] {
  const byType = new Map(bodies.map((body) => [body.type, body]));
  const ordered = new Set<ClassBody>();
  const open = new Set<Class>();
  const visit = (body: ClassBody): void => {
    if (ordered.has(body)) return;
    const { type, node, place } = body;
    const ancestors = new Set<Class>();
    open.add(type);
    for (const { type: written, access } of node.bases) {
      resolver.attempt(`The base ${written.name}`, () => {
        if (resolver.module.language === "c") throw new Unbindable(written.span, notInC("base classes"));
        // JavaScript cannot see a base that C++ hides.
        if (access !== "public") return;
        const { base } = resolveType(written, { ...place, cppName: place.outer?.cppName ?? "" }, resolver);
        if (base.kind !== "class" || base.form !== "defined" || base.isPrivate)
          throw new Unbindable(written.span, notAClass(written.name));
        if (open.has(base)) throw new Unbindable(written.span, circular(type.cppName));
        if (open.size > MAX_TYPE_DEPTH) throw new LimitReached(tooDeep(MAX_TYPE_DEPTH), written.span);
        const baseBody = byType.get(base);
        if (baseBody) visit(baseBody);
        if (depthOf(base) >= MAX_TYPE_DEPTH) throw new LimitReached(tooDeep(MAX_TYPE_DEPTH), written.span);
        if (type.bases.includes(base)) return;
        for (const ancestor of lineageOf(base)) ancestors.add(ancestor);
        if (ancestors.size > MAX_ANCESTORS)
          throw new LimitReached(
            overLimit("The number of a class's bases, at any depth,", MAX_ANCESTORS),
            written.span,
          );
        type.bases.push(base);
        if (base.module === type.module) base.subclasses.push(type);
      });
    }
    open.delete(type);
    ordered.add(body);
  };
  for (const body of bodies) visit(body);
  return [...ordered];
}

const depths = new WeakMap<Class, number>();

function depthOf(type: Class): number {
  const depth = depths.get(type) ?? 1 + Math.max(0, ...type.bases.map(depthOf));
  depths.set(type, depth);
  return depth;
}

function isUsable({ node, access }: Declared<FunctionNode>): boolean {
  return access === "public" && !node.isDeleted;
}

export function resolveShape(body: ClassBody, resolver: Resolver): void {
  const { type, functions, annotations, place } = body;
  const supertype = textOf(annotations, "Supertype") ?? resolver.module.settings.supertype ?? "wrapper";
  type.isSimpleWrapper = /(^|\.)simplewrapper$/.test(supertype);
  if (!/(^|\.)(simple)?wrapper$/.test(supertype)) {
    const why = "only sip.wrapper and sip.simplewrapper can be supertypes";
    resolver.report(
      ineffectiveAnnotation("Supertype", why),
      find(annotations, "Supertype")?.span ?? resolver.module.span,
    );
  }
  if (type.form !== "defined") return;

  const destructor = functions.find(({ node }) => node.role === "destructor");
  type.destructor = {
    access: destructor?.node.isDeleted ? "private" : (destructor?.access ?? "public"),
    isVirtual: destructor?.node.isVirtual === true || type.bases.some((base) => base.destructor.isVirtual),
    code: [
      codeNamed(type.code, "GCClearCode"),
      destructor && findCode(destructor.node.blocks, "MethodCode", place),
    ].filter((code) => code !== undefined),
    catcherCode: destructor && findCode(destructor.node.blocks, "VirtualCatcherCode", place),
  };
  findVirtuals(body, resolver);
  type.isAbstract =
    has(annotations, "Abstract") || destructor?.node.isPure === true || type.virtuals.some((virtual) => virtual.isPure);

  const constructors = functions.filter(({ node }) => node.role === "constructor");
  const copier = constructors.find((declared) => takesOwnClass(declared, resolver));
  const assigner = functions.find((declared) => declared.node.name === "=" && takesOwnClass(declared, resolver));
  // A protected copy constructor still serves a subclass's.
  type.hidesCopy = copier
    ? copier.access === "private" || copier.node.isDeleted
    : type.bases.some((base) => base.hidesCopy);
  type.isCopyable = !type.isAbstract && (copier ? isUsable(copier) : !type.hidesCopy);
  const mover = constructors.find((declared) => takesOwnClass(declared, resolver, true));
  const movesAsBases = !copier && !destructor && type.bases.every((base) => base.isMoveOnly || !base.hidesCopy);
  type.isMoveOnly = !type.isAbstract && !type.isCopyable && (mover ? isUsable(mover) : movesAsBases);
  const thrown = find(annotations, "Thrown");
  if (thrown && type.isCopyable) resolver.module.thrownClasses.add(type);
  else if (thrown) resolver.report(ineffectiveAnnotation("Thrown", "the class cannot be copied"), thrown.span);
  type.isAssignable = assigner ? isUsable(assigner) : !type.hidesCopy && type.bases.every((base) => base.isAssignable);
  const needsNothing = (declared: Declared<FunctionNode>): boolean =>
    isUsable(declared) && declared.node.parameters.every((each) => each.defaultValue);
  type.isDefaultConstructible =
    !type.isAbstract &&
    (constructors.length > 0 ? constructors.some(needsNothing) : !has(annotations, "NoDefaultCtors"));
}
