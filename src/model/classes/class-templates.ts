// Instances of class templates, each of which becomes a class.

import { templateMismatch, unknownType } from "../../diagnostics/catalog/model.ts";
import type { TypedefNode, TypeNode } from "../../syntax/tree.ts";
import { append } from "../collections.ts";
import type { CppType, Place } from "../entities.ts";
import type { Declarations, Declaring } from "../names/declarations.ts";
import { defineClass } from "../names/declare.ts";
import { isMistake } from "../names/mistakes.ts";
import { checkedDepth, resolveArgument, templateName, typeOf } from "../names/resolve-type.ts";
import { qualify } from "../names/symbols.ts";
import { parameterNames, strip, substituteHints } from "../names/templates.ts";
import { canonicalOf, spell, templateId } from "../names/types.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import { docstringsIn } from "../settings.ts";
import { newClass, openClass } from "./declare-class.ts";

/** As in SIP, it need not be declared. A member that uses it is then left out. */
function argumentOf(argument: TypeNode, place: Place, resolver: Resolver): CppType {
  try {
    return resolveArgument(argument, place, resolver, {});
  } catch (thrown) {
    if (!isMistake(thrown, unknownType)) throw thrown;
    return resolveArgument(argument, place, resolver, { isLenient: true });
  }
}

/** Makes a class of a typedef that names an instance of a class template. Returns whether it is one. */
export function instantiateTemplate(
  { node, place, access, typedef }: Declarations["typedefs"][number],
  context: Declaring,
  writtenAt: Place = place,
): boolean {
  const { resolver } = context;
  const { symbols } = resolver;
  const target = node.type;
  if (target.kind !== "named" || !target.arguments || target.pointers.length > 0 || target.reference) return false;
  const name = templateName(target, writtenAt, resolver);
  const template = symbols.types.get(name);
  if (template?.kind !== "template") return false;

  const types = target.arguments.map((argument) => argumentOf(argument, writtenAt, resolver));
  const canonical = templateId(name, types, canonicalOf);
  if (symbols.instances.get(canonical)) return false;
  const depth = checkedDepth(types, canonical, target.span);
  resolver.module.budget.copy(template.node, "instances", node.span);
  const parameters = template.node.templateParameters ?? [];
  const bound = parameters.map((parameter, index) => types[index] && strip(types[index], parameter));
  if (types.length !== parameters.length || bound.includes(undefined))
    throw new Unbindable(target.span, templateMismatch(name));

  const cppName = qualify(place, node.name);
  const argumentHeaders = types.flatMap(({ base }) => ("headers" in base ? base.headers : []));
  const headers = [...new Set([...template.place.headers, ...writtenAt.headers, ...argumentHeaders]), []];
  const identity = {
    cppName,
    cppSpelling: `::${templateId(name, types, spell)}`,
    templateId: canonical,
    depth,
    span: node.span,
    headers,
  };
  const inherited = template.node.annotations.filter((annotation) => !/^(Py|Js)Name$/.test(annotation.name));
  const annotations = [...node.annotations, ...inherited];
  const type = newClass(identity, annotations, place, access, context);
  append(type.docs, docstringsIn(node.blocks, resolver.module.settings));
  typedef.resolved = typeOf(type, node.span);
  symbols.types.own.set(cppName, type);
  symbols.instances.own.set(canonical, type);

  const substitutions = new Map(
    parameterNames(parameters).map((parameter, index) => [parameter, bound[index] as CppType]),
  );
  substitutions.set(template.node.name, typedef.resolved);
  type.hints = substituteHints(type.hints, substitutions);
  defineClass(
    openClass(type, template.node, annotations, template.place, substitutions, context),
    template.node,
    context,
  );
  return true;
}

/**
 * A base such as `Holder<int>` needs a class, although no typedef may name it. This runs after the typedefs, whose
 * names win. Each new class stands at the top level, as `Holder_int`.
 */
export function instantiateBases(top: Place, context: Declaring): void {
  const { resolver, found } = context;
  // An instance's own bases join the list as it goes.
  for (const { node, place } of found.classes.values()) {
    for (const { type, access } of node.bases) {
      const written = type.arguments;
      if (!written || access !== "public") continue;
      resolver.attempt(`The base ${type.name}`, () => {
        const types = written.map((argument) => canonicalOf(argumentOf(argument, place, resolver)));
        const name = [type.name, ...types].join("_").replaceAll("*", "Ptr").replace(/\W+/g, "_").replace(/^_|_$/g, "");
        const alias: TypedefNode = { kind: "typedef", span: type.span, name, type, annotations: [], blocks: [] };
        const typedef = { kind: "typedef", node: alias, place: top, cppSpelling: name } as const;
        instantiateTemplate({ node: alias, place: top, access, typedef }, context, place);
      });
    }
  }
}
