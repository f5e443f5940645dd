// Lists what a module is made of.
import type { Code, Member, Members, Module, Overload, Scope } from "./entities.ts";

export function memberTablesOf(module: Module): Members[] {
  const scopes = [module.root, ...module.namespaces, ...module.classes];
  return [...scopes.map((scope) => scope.statics), ...module.classes.map((type) => type.members)];
}

function overloadsIn(members: Iterable<Member>): Overload[] {
  return [...members].flatMap((member) => {
    if (member.kind === "variable") return member.setter ? [member.getter, member.setter] : [member.getter];
    return member.kind === "functions" ? member.overloads : [];
  });
}

export function overloadsOf(module: Module): Set<Overload> {
  return new Set([
    ...memberTablesOf(module).flatMap((members) => overloadsIn(members.values())),
    ...module.classes.flatMap((type) => type.constructors),
    ...module.initializers.map(({ overload }) => overload),
    ...overloadsIn(module.extensions.map(({ group }) => group)),
  ]);
}

/** A module's top-level names. Of a composite's components, the last to have a name gives it. */
export function exportsOf(module: Module): Member[] {
  const all = [...module.root.statics.values(), ...(module.isComposite ? module.imports.flatMap(exportsOf) : [])];
  return [...new Map(all.map((member) => [member.name, member])).values()];
}

/** Whether a top-level member is also a named export. `default` is the module itself. */
export const isNamedExport = (member: Member): boolean =>
  member.name !== "default" && !(member.kind === "namespace" && member.isUnexported);

/** The dotted name by which JavaScript reaches something from its module. */
export function pathOf(entity: { readonly name: string; readonly scope: Scope | undefined }): string {
  return entity.scope?.scope ? `${pathOf(entity.scope)}.${entity.name}` : entity.name;
}

export function codeNamed(code: readonly Code[], name: string): Code | undefined {
  return code.find((block) => block.name === name);
}

/** The header code of some declarations. Those of one scope share their lists, so each list is taken once. */
export function headerCodeOf(declarations: readonly { readonly headers: readonly Code[][] }[]): Code[] {
  return [...new Set(declarations.flatMap(({ headers }) => headers))].flat();
}
