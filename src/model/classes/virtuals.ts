import { notOverridable } from "../../diagnostics/catalog/model.ts";
import type { FunctionNode } from "../../syntax/tree.ts";
import { has } from "../annotations.ts";
import { handwrittenCallback, resolveCallback } from "../calls/callbacks.ts";
import { labelFor } from "../calls/overloads.ts";
import { trackCallback } from "../calls/ownership.ts";
import { append } from "../collections.ts";
import type { Declared, Overload, Virtual } from "../entities.ts";
import type { ClassBody } from "../names/declarations.ts";
import { exportedName } from "../names/identifiers.ts";
import { resolveType } from "../names/resolve-type.ts";
import { findCode } from "../names/templates.ts";
import { canonicalOf, isIndirect, plain } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { lineageOf } from "./lineage.ts";

function cppNameOf(node: FunctionNode): string {
  return node.role === "operator" ? `operator${node.name}` : node.name;
}

function keyOf({ node, place }: Declared<FunctionNode>, resolver: Resolver): string {
  const types = (node.cppSignature ?? node).parameters.map((parameter) => {
    const type = resolveType(parameter.type, place, resolver, { isLenient: true });
    // A const on a parameter itself is no part of the signature.
    return canonicalOf(isIndirect(type) && type.reference ? type : plain(type));
  });
  return `${cppNameOf(node)}(${types.join(", ")})${node.isConst ? " const" : ""}`;
}

/** Lists a class's virtual methods: those it inherits, as it overrides them, and its own. */
export function findVirtuals({ type, functions }: ClassBody, resolver: Resolver): void {
  const virtuals = new Map<string, Virtual>();
  for (const base of type.bases) {
    for (const virtual of base.virtuals) {
      const rival = virtuals.get(virtual.key);
      if (rival?.method === virtual.method) continue;
      resolver.module.budget.copy(virtual.method.declared.node, "declarations", type.span);
      if (!rival || lineageOf(virtual.method.declaredIn).slice(1).includes(rival.method.declaredIn))
        virtuals.set(virtual.key, virtual);
    }
  }
  const inheritedNames = new Set(Array.from(virtuals.values(), ({ method }) => method.cppName));
  const ownNames = new Set(functions.map(({ node }) => cppNameOf(node)));
  const hasPublicConstructor = functions.some(({ node, access }) => node.role === "constructor" && access === "public");
  for (const [key, virtual] of virtuals) {
    // The class's own name also finds an override that the spec leaves out, unless another overload hides it.
    const isFoundHere =
      type.bases.length === 1 && virtual.implementedIn === type.bases[0] && !ownNames.has(virtual.method.cppName);
    if (isFoundHere) virtuals.set(key, { ...virtual, implementedIn: type });
    // As in SIP, a pure method that another overload hides does not make the class abstract: C++ has the rest.
    if (virtual.isPure && ownNames.has(virtual.method.cppName) && hasPublicConstructor) {
      virtuals.set(key, { ...virtual, isPure: false, implementedIn: type });
    }
  }

  for (const declared of functions) {
    const { node, place, access } = declared;
    const cppName = cppNameOf(node);
    const isMethod = (node.role === "function" || node.role === "operator") && !node.isStatic;
    if (!isMethod || !(node.isVirtual || node.isPure || inheritedNames.has(cppName))) continue;
    const key = keyOf(declared, resolver);
    const overridden = virtuals.get(key);
    if (!node.isVirtual && !node.isPure && !overridden) continue;
    const method = {
      declared,
      cppName,
      name: exportedName(node.name, node.annotations, resolver.module.settings),
      declaredIn: type,
      // A subclass could not call a private implementation, and cannot replace a final one.
      isOverridable: !node.isFinal && (access !== "private" || node.isPure),
      startsThread: has(node.annotations, "NewThread"),
      callCode: findCode(node.blocks, "VirtualCallCode", place),
    };
    virtuals.set(key, { key, method, isPure: node.isPure, implementedIn: type });
  }
  append(type.virtuals, virtuals.values());
}

/** Resolves how C++ calls the overrides of the methods that the class itself declares. */
export function resolveCatchers(
  { type }: ClassBody,
  overloads: ReadonlyMap<object, Overload>,
  resolver: Resolver,
): void {
  const memberNames = new Map<Overload, string>();
  for (const [name, member] of type.virtuals.length > 0 ? type.members : [])
    if (member.kind === "functions" && !member.isAsync)
      for (const each of member.overloads) memberNames.set(each, name);
  for (const { key, method } of type.virtuals) {
    if (method.declaredIn !== type) continue;
    const { node, place, access } = method.declared;
    const overload = overloads.get(method.declared);
    if (overload) overload.virtualKey = key;
    if (!method.isOverridable || !node.result) continue;
    if (node.role === "operator" && overload) method.name = memberNames.get(overload) ?? method.name;
    const label = `${labelFor(place, method.name)}()`;
    try {
      const code = findCode(node.blocks, "VirtualCatcherCode", place);
      const signature = {
        ...node,
        result: node.cppSignature?.result ?? node.result,
        parameters: (node.cppSignature ?? node).parameters,
      };
      method.callback = code
        ? handwrittenCallback(signature, label, code, place, resolver)
        : resolveCallback(signature, label, place, resolver);
      trackCallback(method.callback, resolver);
    } catch (thrown) {
      if (!(thrown instanceof Unbindable)) throw thrown;
      // A method that cannot be called either has been reported already.
      if (overload || access === "private") resolver.report(notOverridable(label, thrown.reason), thrown.span);
    }
  }
}
