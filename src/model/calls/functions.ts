// Functions and methods that keep their names.

import { noAsyncForm } from "../../diagnostics/catalog/model.ts";
import type { FunctionNode } from "../../syntax/tree.ts";
import { supportOf } from "../add-on.ts";
import { find, has } from "../annotations.ts";
import type { Declared, Members, Overload } from "../entities.ts";
import { spellMemberOrMacro } from "../names/declarations.ts";
import { exportedName } from "../names/identifiers.ts";
import { addOverload, usableName } from "../names/members.ts";
import type { Resolver } from "../resolver.ts";
import { labelFor, resolveOverload } from "./overloads.ts";
import { addEffects } from "./ownership.ts";

export function addFunction(declared: Declared<FunctionNode>, resolver: Resolver): Overload | undefined {
  const { node, place, access } = declared;
  const owner = node.isStatic ? undefined : place.owner;
  const exported = exportedName(node.name, node.annotations, resolver.module.settings);
  const name = owner ? exported : usableName(exported, place.scope, node.span, resolver);
  const label = `${labelFor(place, name)}()`;
  let cppName = owner ? node.name : spellMemberOrMacro(node.name, place, "public", "value");
  if (access === "protected" && place.owner) {
    place.owner.protectedNames.set(node.name, owner ? "method" : "static");
    cppName = `${owner ? "" : `sipAccess_${place.owner.cppId}::`}sipProtect_${node.name}`;
  }
  return resolver.attempt(label, () => {
    const overload = resolveOverload(declared, label, { kind: "call", name: cppName }, resolver);
    addEffects(overload, resolver);
    addOverload(owner ? owner.members : place.scope.statics, name, overload, resolver);
    return overload;
  });
}

/** Runs once a scope has its own names, so that a declared `fAsync` wins. */
export function addAsyncForms(members: Members, resolver: Resolver): void {
  for (const group of [...members.values()]) {
    if (group.kind !== "functions") continue;
    const name = `${group.name}Async`;
    const isTaken = members.has(name);
    for (const overload of group.overloads) {
      const marked = find(overload.annotations, "ReleaseGIL");
      const isByDefault =
        resolver.module.settings.releasesGIL &&
        overload.action.kind === "call" &&
        !has(overload.annotations, "HoldGIL");
      if (!marked && !isByDefault) continue;
      const why = isTaken
        ? `the name "${name}" is taken`
        : supportOf(overload, resolver.module)?.needsJsThread
          ? "it handles JavaScript values, which only the JavaScript thread can"
          : undefined;
      if (!why) addOverload(members, name, overload, resolver, true);
      else if (marked) resolver.report(noAsyncForm(why), marked.span);
    }
  }
}
