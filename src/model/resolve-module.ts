// The passes over one module, in order.

import { unknownException } from "../diagnostics/catalog/model.ts";
import { addOnsOf } from "./add-on.ts";
import { addAsyncForms } from "./calls/functions.ts";
import { addInheritance } from "./calls/ownership.ts";
import { pruneOverloads } from "./calls/ranking.ts";
import { addVariable } from "./calls/variables.ts";
import { addClassMembers, addFunctions, addProperties } from "./classes/class-members.ts";
import { instantiateBases, instantiateTemplate } from "./classes/class-templates.ts";
import { addConstructors } from "./classes/constructors.ts";
import { exportClasses } from "./classes/declare-class.ts";
import { nameOperators } from "./classes/operator-methods.ts";
import type { Operators } from "./classes/operators.ts";
import { addRange } from "./classes/ranges.ts";
import { resolveBases, resolveShape } from "./classes/shape.ts";
import { resolveCatchers } from "./classes/virtuals.ts";
import { memberTablesOf, overloadsOf } from "./contents.ts";
import type { Exception } from "./entities.ts";
import { addInitializers } from "./handwritten/blocks.ts";
import { addAlias } from "./names/aliases.ts";
import type { Declaring } from "./names/declarations.ts";
import { Declarations } from "./names/declarations.ts";
import { declareItems } from "./names/declare.ts";
import { addMember } from "./names/members.ts";
import { resolveType, resolveTypedef } from "./names/resolve-type.ts";
import { qualify } from "./names/symbols.ts";
import { canonicalOf } from "./names/types.ts";
import type { ModuleTree } from "./reading/module-tree.ts";
import type { Resolver } from "./resolver.ts";

function resolveExceptions({ resolver, found }: Declaring): void {
  const { symbols, module } = resolver;
  const earlier = new Set<Exception>();
  for (const { node, place, exception } of found.exceptions) {
    const base = node.base && symbols.lookUp(symbols.exceptions, node.base.name, place);
    // A base has to come first, which also rules out a cycle.
    if (base && (base.module !== module || earlier.has(base))) exception.base = base;
    else if (node.base?.name.startsWith("SIP_")) exception.base = node.base.name.slice(4);
    else if (node.base)
      resolver.report(
        unknownException(node.base.name),
        node.base.span,
        "Declare the base with an earlier %Exception, or name one of Python's, such as SIP_ValueError.",
      );
    // A class of the same name keeps it, and is what JavaScript can construct.
    if (place.scope.statics.get(exception.name)?.kind === "class") exception.name += "Exception";
    if (!addMember(place.scope.statics, exception, resolver)) continue;
    module.exceptions.push(exception);
    earlier.add(exception);
  }
}

export function resolveModule(tree: ModuleTree, resolver: Resolver): void {
  const { module } = resolver;
  const found = new Declarations();
  const context = { resolver, found };
  const top = { cppName: "", prefix: "::", outer: undefined, scope: module.root, headers: [] };
  declareItems(tree.items, top, context, found);
  // An instance's own typedefs join the list as it goes.
  for (const typedef of found.typedefs)
    resolver.attempt(typedef.node.name, () => instantiateTemplate(typedef, context));
  instantiateBases(top, context);
  const bodies = resolveBases(exportClasses(context), resolver);
  for (const { typedef, node, access } of found.typedefs) {
    const type =
      access === "private" ? undefined : resolver.attempt(node.name, () => resolveTypedef(typedef, resolver, {}));
    if (type) module.typedefs.set(qualify(typedef.place, node.name), canonicalOf(type));
    if (type && access === "public") addAlias(typedef, type, resolver);
  }
  // Made here and not at its first use, which may be in another module, or by name in handwritten code.
  for (const { node, place } of found.mappedTypes)
    resolver.attempt(node.type.name, () => resolveType(node.type, place, resolver, { isLenient: true }));
  resolveExceptions(context);
  for (const body of bodies) {
    module.classes.push(body.type);
    resolver.attempt(body.type.cppName, () => resolveShape(body, resolver));
  }

  const operators: Operators = new Map();
  const resolved = bodies.map((body) => ({ body, overloads: addClassMembers(body, operators, resolver) }));
  for (const variable of found.variables) addVariable(variable, resolver);
  addFunctions(found.functions, operators, resolver);
  addInitializers(top, module);
  for (const { body, overloads } of resolved) {
    addProperties(body, resolver);
    for (const addOn of addOnsOf(module)) addOn.addMembers?.(body.type, body.place);
    nameOperators(body.type, operators.get(body.type) ?? [], resolver);
    resolveCatchers(body, overloads, resolver);
    addConstructors(body, resolver);
  }
  for (const [type, declared] of operators) if (type.module !== module) nameOperators(type, declared, resolver);
  for (const body of bodies) addRange(body, resolver);

  for (const members of memberTablesOf(module)) {
    for (const member of members.values()) if (member.kind === "functions") pruneOverloads(member.overloads, resolver);
    addAsyncForms(members, resolver);
  }
  for (const overload of overloadsOf(module)) addInheritance(overload);
}
