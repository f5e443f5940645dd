// A typedef that has a /JsName/ exports its class or enum under that name too.
import { has } from "../annotations.ts";
import type { CppType, Scope } from "../entities.ts";
import type { Resolver } from "../resolver.ts";
import { exportedName } from "./identifiers.ts";
import { addMember, usableName } from "./members.ts";
import type { Typedef } from "./symbols.ts";

export function addAlias({ node, place }: Typedef, type: CppType, resolver: Resolver): void {
  const [{ base: target }, { module }, { span }] = [type, resolver, node];
  if (!has(node.annotations, "JsName")) return;
  if ((target.kind !== "class" && target.kind !== "enum") || type.pointers.length > 0 || type.reference) return;
  const [scope, home]: [Scope, Scope | undefined] = [place.scope, target.scope];
  if (target.module !== module || home?.statics.get(target.name) !== target) return;
  const name = exportedName(node.name, node.annotations, module.settings);
  // The typedef that makes a class of a template has named it already.
  if (scope.statics.get(name) === target) return;
  const usable = usableName(name, scope, span, resolver);
  addMember(scope.statics, { kind: "alias", name: usable, span, docs: target.docs, target }, resolver);
}
