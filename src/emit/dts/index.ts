import { has } from "../../model/annotations.ts";
import { resultType } from "../../model/calls/describe.ts";
import { exportsOf, isNamedExport } from "../../model/contents.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Enum, Exception, Member, Module, Scope } from "../../model/entities.ts";
import { printType } from "../../model/typescript/types.ts";
import type { DtsLinks } from "../output.ts";
import { banner, block, isIdentifier } from "../text.ts";
import { renderPlainTypes } from "./aggregates.ts";
import { renderClass } from "./classes.ts";
import { renderComment, renderOverloadComment } from "./comments.ts";
import { renderAddresses, renderHeaderMember } from "./header-members.ts";
import { DtsNames, localName } from "./names.ts";
import { printSignature, signaturesOf } from "./signatures.ts";

/** The members have no values here: only the compiler knows them, and so any combination of flags is accepted. */
function renderEnum(type: Enum): string[] {
  return block(
    `export enum ${localName(type.name)}`,
    type.members.flatMap(({ name, docs = [] }) => [
      ...renderComment({ docs }),
      `${isIdentifier(name) ? name : quote(name)},`,
    ]),
  );
}

function renderException(exception: Exception, names: DtsNames): string[] {
  const { base } = exception;
  const builtIn =
    base === "TypeError"
      ? base
      : ["IndexError", "ValueError", "OverflowError"].includes(base as string)
        ? "RangeError"
        : "Error";
  const head = `export class ${localName(exception.name)} extends ${typeof base === "string" ? names.globalPath(builtIn) : names.path(base)}`;
  return block(
    head,
    typeof base === "string"
      ? ["/** The name of the Python exception that it stands for. */", "readonly code: string;"]
      : [],
  );
}

function renderNamespace(scope: Scope, head: string, names: DtsNames): string[] {
  const members = [...scope.statics.values()].filter(
    (member) => scope.kind === "namespace" || ["class", "enum", "exception", "alias"].includes(member.kind),
  );
  const body = members.flatMap((member) => {
    const lines = renderMember(member, names);
    const local = localName(member.name);
    return lines.length === 0 || local === member.name || !isIdentifier(member.name)
      ? lines
      : [...lines, `export { ${local} as ${member.name} };`];
  });
  // Without a value in it, a namespace would not be one.
  return body.length > 0
    ? block(head, body)
    : scope.kind === "namespace"
      ? block(head, ["const empty: never;", "export {};"])
      : [];
}

function renderMember(member: Member, names: DtsNames): string[] {
  const name = localName(member.name);
  switch (member.kind) {
    case "namespace":
      return [...renderComment(member), ...renderNamespace(member, `export namespace ${name}`, names)];
    case "class":
      return [...renderClass(member, names), ...renderNamespace(member, `export namespace ${name}`, names)];
    case "enum":
      return [...renderComment(member), ...renderEnum(member)];
    case "enumMember":
      return [...renderComment({ docs: member.docs ?? [] }), `export const ${name}: ${names.path(member.enum)};`];
    case "exception":
      return renderException(member, names);
    case "functions":
      return signaturesOf(member.overloads, member.isAsync, names).flatMap((signature) => [
        ...signature.comment,
        `export function ${name}${printSignature(signature)};`,
      ]);
    case "variable":
      if (has(member.getter.annotations, "NoTypeHint")) return [];
      return [
        ...renderOverloadComment(member.getter),
        `export ${member.setter ? "let" : "const"} ${name}: ${printType(resultType(member.getter, names))};`,
      ];
    case "alias":
      return [`export import ${name} = ${names.path(member.target)};`];
    case "constant":
    case "handle":
      return renderHeaderMember(member, names);
    case "property":
      return [];
  }
}

function isDeclared(member: Member): boolean {
  if (member.kind === "variable") return !has(member.getter.annotations, "NoTypeHint");
  return member.kind !== "functions" || member.overloads.some(({ annotations }) => !has(annotations, "NoTypeHint"));
}

/** The module that a composite takes the member from. */
function homeOf(member: Member, module: Module): Module {
  return [module, ...module.allImports].find(({ root }) => root.statics.get(member.name) === member) ?? module;
}

export function renderDts(module: Module, links: DtsLinks): string {
  const names = new DtsNames(module);
  const { root } = names;
  const members = exportsOf(module).filter(isDeclared);
  const passedOn = members.flatMap((member) => {
    const home = homeOf(member, module);
    const local = localName(member.name);
    return home === module ? [] : `export import ${local} = ${names.moduleName(home)}.${local};`;
  });
  const license = module.settings.license
    ? [`export const __license__: ${names.globalPath("Readonly")}<${names.globalPath("Record")}<string, string>>;`]
    : [];
  const docs = [
    ...module.docs,
    ...module.code.filter(({ name }) => name === "Doc" || name === "ExportedDoc").map(({ text }) => text.trim()),
  ];
  const namespace = renderNamespace(module.root, `declare namespace ${root}`, names);
  const extra = [...passedOn, ...license, ...renderAddresses(module, names)];
  const plainTypes = renderPlainTypes(names);
  const named = members
    .filter(isNamedExport)
    .flatMap(({ name }, index) => [
      `import export$${index} = ${root}.${localName(name)};`,
      `export { export$${index} as ${isIdentifier(name) ? name : quote(name)} };`,
    ]);
  const lines = [
    ...banner(module),
    '/// <reference lib="esnext.disposable" />',
    '/// <reference lib="es2020" />',
    ...(names.usesRuntime ? [`import type sip$ from ${quote(links.runtime)};`] : []),
    ...Array.from(names.imports, ([imported, name]) => `import ${name} from ${quote(links.importOf(imported.path))};`),
    "",
    ...renderComment({ docs }),
    ...namespace,
    ...(extra.length > 0 ? block(`declare namespace ${root}`, extra) : []),
    ...plainTypes,
    "",
    `export default ${root};`,
    ...named,
  ];
  return `${lines.join("\n")}\n`;
}
