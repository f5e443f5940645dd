// What a header's module has beyond the tree of a spec: tooltips, constants, aliases and positional constructors.
import type { CEnum, CRecord } from "../../syntax/header/declarations.ts";
import type { Class, Enum, Variable } from "../entities.ts";
import { addMember, usableName } from "../names/members.ts";
import type { Resolver } from "../resolver.ts";
import type { Exports } from "./exports.ts";
import { exportedNameOf, isCopied, type StatedFields } from "./fields/annotations.ts";
import { guardSetter } from "./fields/setters.ts";
import { isOpen, isTail } from "./kinds.ts";
import { flatFieldsOf } from "./layouts.ts";
import type { Mirror } from "./mirror.ts";
import type { CSource } from "./source.ts";

function completeClass(type: Class, record: CRecord, stated: StatedFields, source: CSource): void {
  const fields = flatFieldsOf(record).map((field) => {
    const prefix = isCopied(stated.get(field)) || isTail(field.type) ? "$" : "";
    const variable = type.members.get(prefix + exportedNameOf(field)) as Variable | undefined;
    variable?.getter.docs.push(...source.docsOf(field));
    if (variable?.setter) guardSetter(variable.setter, field, type);
    return variable?.setter && variable;
  });
  if (!isOpen(record)) {
    // Nothing says that free() is how the library releases one.
    type.destructor.access = "private";
    type.refusal = "only the library can make one";
    type.constructors.length = 0;
    type.isDefaultConstructible = type.isCopyable = type.isAssignable = false;
    return;
  }
  // As in C, a union is initialized through its first member.
  type.positional = (record.keyword === "union" ? fields.slice(0, 1) : fields).slice(
    0,
    fields.findLastIndex(Boolean) + 1,
  );
  // A copy constructor could not be told from a first field that points to the same struct.
  type.constructors.splice(1);
}

function documentEnum(type: Enum, enumeration: CEnum, source: CSource): void {
  const written = new Map(enumeration.members.map((member) => [member.name, member]));
  for (const member of type.members) {
    const enumerator = written.get(member.name);
    if (enumerator) member.docs = source.docsOf(enumerator);
  }
}

export function completeMembers(exports: Exports, mirror: Mirror, source: CSource, resolver: Resolver): void {
  const { root } = resolver.module;
  for (const [definition, { span, docs, aliases }] of mirror.exported) {
    const target = resolver.symbols.types.own.get(mirror.names.get(definition) ?? "") as Class | Enum;
    target.docs.push(...docs);
    if (target.kind === "class") completeClass(target, definition as CRecord, mirror.statedFields, source);
    else documentEnum(target, definition as CEnum, source);
    for (const name of aliases.filter((alias) => alias !== "then"))
      addMember(root.statics, { kind: "alias", name, span, docs, target }, resolver);
  }
  for (const { name, docs } of exports.variables) {
    const variable = root.statics.get(name);
    if (variable?.kind === "variable") variable.getter.docs.push(...docs);
  }
  for (const constant of exports.constants) {
    const name = usableName(constant.name, root, constant.span, resolver);
    addMember(root.statics, { ...constant, kind: "constant", name }, resolver);
  }
}
