// The module's object and its namespaces, and what stands in them.

import { pathOf } from "../../model/contents.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Alias, Enum, Exception, Member, Module, Namespace, Scope } from "../../model/entities.ts";
import type { Plan } from "../../model/plan.ts";
import { block } from "../text.ts";
import { dispatchOf } from "./dispatch.ts";
import type { Glue } from "./glue.ts";
import { keyOf, renderMembers, renderRemovals } from "./members.ts";

function objectOf(entity: Scope | Enum | Exception | Alias): string {
  if (entity.kind === "alias") return objectOf(entity.target);
  if (entity.kind === "enum") return `${entity.jsId}$type.members`;
  return entity.kind === "namespace" ? `${entity.jsId}$scope` : `${entity.jsId}$class`;
}

export function renderEnum(type: Enum, plan: Plan): string {
  const names = JSON.stringify(type.members.map(({ name }) => name));
  return `const ${type.jsId}$type = rt.declareEnum(native, ${quote(type.cppName)}, ${quote(pathOf(type))}, ${plan.numberOf(type, "enum")}, ${names}${type.module.settings.hasEnumObjects && !type.isAnonymous ? ", true" : ""});`;
}

export function renderExceptions({ module, catches }: Plan): string[] {
  return catches.flatMap((caught, index) => {
    const raiser = `native.raisers[${index}] = (cell) =>`;
    const name = quote(pathOf(caught));
    if (caught.kind === "class") return `${raiser} rt.errorFor(rt.adoptCopy(${caught.jsId}$type, cell), ${name});`;
    const key = quote(`exception ${caught.cppName}`);
    const base = typeof caught.base === "string" ? quote(caught.base) : objectOf(caught.base);
    const value =
      caught.module === module
        ? `native.declare(${key}, rt.defineException(${quote(caught.name)}, ${base}))`
        : `native.find(${key})`;
    const message = `rt.readText(cell, "UTF-8", "") ?? ${quote(`C++ threw ${caught.cppName}`)}`;
    return [`const ${objectOf(caught)} = ${value};`, `${raiser} new ${objectOf(caught)}(${message});`];
  });
}

export function renderNamespace(namespace: Namespace, glue: Glue): string[] {
  return block(`const ${objectOf(namespace)} =`, renderMembers(namespace.statics, "literal", glue), "};");
}

function isConstant(member: Member): member is Scope | Enum | Exception | Alias {
  return ["class", "namespace", "enum", "exception", "alias"].includes(member.kind);
}

/** Puts the types in their scopes, once they all exist. */
export function renderContents(scope: Scope): string[] {
  const object = objectOf(scope);
  const members = [...scope.statics.values()];
  const constants = members.filter(isConstant).map((member) => `${keyOf(member.name)}: ${objectOf(member)},`);
  const unscoped = new Set(members.flatMap((member) => (member.kind === "enumMember" ? [member.enum] : [])));
  const lines = [
    ...(constants.length > 0 ? block(`rt.addConstants(${object},`, constants, "});") : []),
    ...Array.from(unscoped, (type) => `rt.addEnumMembers(${object}, ${type.jsId}$type);`),
    ...renderRemovals(scope.statics, object),
  ];
  if (scope.kind === "class") return [...lines, ...renderRemovals(scope.members, `${object}.prototype`)];
  const key = quote(`namespace ${scope.cppName}`);
  if (scope.reopens) lines.push(`rt.addMissingMembers(${object}, native.find(${key}));`);
  return scope.scope ? [...lines, `native.declare(${key}, ${object});`] : lines;
}

export function renderExtensions({ extensions }: Module, glue: Glue): string[] {
  return extensions.flatMap(({ target, group }) => {
    const { parameters, render } = dispatchOf(group.overloads, false, glue, "fallback");
    return block(
      `rt.extendClass(${target.jsId}$type, ${quote(group.name)}, (fallback) => function (${parameters.join(", ")})`,
      render(),
      "});",
    );
  });
}
