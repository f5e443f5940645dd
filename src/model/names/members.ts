// JavaScript names, which are kept apart from the C++ ones.
import { nameClash, renamed } from "../../diagnostics/catalog/model.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { FunctionGroup, Member, Members, Overload, Scope } from "../entities.ts";
import type { Resolver } from "../resolver.ts";

/** The name under which a static member of `scope` can exist. */
export function usableName(name: string, scope: Scope, span: Span, resolver: Resolver): string {
  let why: string;
  if (name === "then" && !scope.scope) why = "awaiting a module calls its then()";
  else if (name === "prototype" && scope.kind === "class") why = "every class has a prototype of its own";
  else return name;
  resolver.report(renamed(name, `${name}_`, why), span, "Choose a name with /JsName/.");
  return `${name}_`;
}

export function addMember(members: Members, member: Member, resolver: Resolver): boolean {
  if (!members.has(member.name)) {
    members.set(member.name, member);
    return true;
  }
  resolver.report(nameClash(member.name), member.span, "Rename one of them with /JsName/ or /PyName/.");
  return false;
}

export function addOverload(
  members: Members,
  name: string,
  overload: Overload,
  resolver: Resolver,
  isAsync = false,
): FunctionGroup {
  const existing = members.get(name);
  const isSameGroup = existing?.kind === "functions" && existing.isAsync === isAsync;
  const group: FunctionGroup = isSameGroup
    ? existing
    : { kind: "functions", name, span: overload.span, overloads: [], isAsync };
  if (!isSameGroup) addMember(members, group, resolver);
  group.overloads.push(overload);
  return group;
}
