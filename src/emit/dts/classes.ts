import { has } from "../../model/annotations.ts";
import { resultType } from "../../model/calls/describe.ts";
import { inputsOf, type Overload } from "../../model/calls/signature.ts";
import { quote } from "../../model/conversions/conversion.ts";
import { type Class, lineageOf, type Member, type Members } from "../../model/entities.ts";
import { SYMBOL } from "../../model/handwritten/blocks.ts";
import { block } from "../text.ts";
import { renderComment, renderOverloadComment } from "./comments.ts";
import { renderPositional } from "./header-members.ts";
import { type DtsNames, localName } from "./names.ts";
import { signaturesOf } from "./signatures.ts";

/** C++ and JavaScript both let a subclass hide a member with one of another type. TypeScript does not. */
const HIDES = "// @ts-ignore: this hides a member of a base, as it does in C++";

function keyOf(name: string): string {
  return name === "constructor" ? '["constructor"]' : /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
}

function isProtected(member: Member): boolean {
  if (member.kind === "functions") return member.overloads.every((overload) => overload.isProtected);
  return member.kind === "variable" && member.getter.isProtected;
}

function renderAccessors(
  key: string,
  getter: Overload | undefined,
  setter: Overload | undefined,
  prefix: string,
  names: DtsNames,
): string[] {
  const read = getter ? resultType(getter, names) : "unknown";
  const written = setter && inputsOf(setter)[0]?.input.conversion.type("in", names);
  if (!written || written === read) return [`${prefix}${written ? "" : "readonly "}${key}: ${read};`];
  return [`${prefix}get ${key}(): ${read};`, `${prefix}set ${key}(value: ${written});`];
}

/** One line per signature, each after its comment. */
function renderMember(member: Member, prefix: string, names: DtsNames): string[][] {
  if (member.name.startsWith(SYMBOL)) return [];
  const key = keyOf(member.name);
  if (member.kind === "functions") {
    const signatures = signaturesOf(member.overloads, member.isAsync, names);
    return signatures.map(({ comment, parameters, result }) => [
      ...comment,
      `${prefix}${key}${parameters}: ${result};`,
    ]);
  }
  if (member.kind === "enumMember") return [[`${prefix}readonly ${key}: ${names.entity(member.enum)};`]];
  if (member.kind === "property") {
    const getter = member.getter.overloads.find((overload) =>
      inputsOf(overload).every(({ defaultValue }) => defaultValue),
    );
    const lines = renderAccessors(
      key,
      getter,
      member.setter?.overloads.find((overload) => inputsOf(overload).length > 0),
      prefix,
      names,
    );
    return lines.map((line, index) => [...(index === 0 ? renderComment(member) : []), line]);
  }
  if (member.kind !== "variable" || has(member.getter.annotations, "NoTypeHint")) return [];
  return renderAccessors(key, member.getter, member.setter, prefix, names).map((line, index) => [
    ...(index === 0 ? renderOverloadComment(member.getter) : []),
    line,
  ]);
}

const shapeOf = (declaration: readonly string[]): string =>
  (declaration.at(-1) ?? "").replace(/(?<=\(|, )[\w$]+(?=\??: )/g, "");

/** A subclass has to define it, since it stands for nothing but pure virtual methods. */
function isAbstract(member: Member, { virtuals }: Class): boolean {
  const isPure = ({ virtualKey }: Overload): boolean =>
    virtuals.some(({ key, isPure, method }) => key === virtualKey && isPure && method.name === member.name);
  return member.kind === "functions" && member.overloads.every(isPure);
}

/** The names of the methods that are pure in a base and not here, although the spec may not show them here. */
function implementedNames({ bases, virtuals }: Class): Set<string> {
  const implemented = new Set(virtuals.flatMap(({ key, isPure }) => (isPure ? [] : key)));
  const inherited = bases.flatMap((base) => base.virtuals);
  return new Set(inherited.flatMap(({ key, isPure, method }) => (isPure && implemented.has(key) ? method.name : [])));
}

function renderTable(
  own: Members,
  inherited: readonly Members[],
  modifierOf: (member: Member) => string,
  names: DtsNames,
): string[] {
  return [...own.values()].flatMap((member) => {
    const hidden = inherited.flatMap((members) => members.get(member.name) ?? []);
    const prefix = `${isProtected(member) && hidden.every(isProtected) ? "protected " : ""}${modifierOf(member)}`;
    const declarations = renderMember(member, prefix, names);
    const shapes = new Set(declarations.map(shapeOf));
    const isCompatible = hidden.every((other) =>
      renderMember(other, prefix, names).every((each) => shapes.has(shapeOf(each))),
    );
    if (isCompatible || declarations.length === 0) return declarations.flat();
    // An overload that cannot be called keeps the subclass assignable to its base.
    if (member.kind === "functions" && hidden.every(({ kind }) => kind === "functions")) {
      return [...declarations.flat(), `${prefix}${keyOf(member.name)}(this: never, ...hidden: any[]): any;`];
    }
    return declarations.flatMap((declaration) => [...declaration.slice(0, -1), HIDES, ...declaration.slice(-1)]);
  });
}

/** What the runtime copies from further bases, where merging their types would not give the same. */
function mixedIn(type: Class, table: "members" | "statics"): Members {
  const found: Members = new Map();
  const tablesOf = (base: Class): Members[] => lineageOf(base).map((ancestor) => ancestor[table]);
  const [primary, ...others] = type.bases.map(
    (base) =>
      new Map(
        tablesOf(base)
          .toReversed()
          .flatMap((members) => [...members]),
      ),
  );
  for (const [index, members] of others.entries()) {
    for (const [name, member] of members) {
      const rival = [primary, ...others.slice(0, index)].map((earlier) => earlier?.get(name)).find(Boolean);
      const isNeeded = table === "statics" ? !rival : rival && rival !== member;
      if (isNeeded && !type[table].has(name) && !found.has(name)) found.set(name, rival ?? member);
    }
  }
  return found;
}

function renderConstructors(type: Class, names: DtsNames): string[] {
  if (type.positional) return [renderPositional(type, names)];
  const signatures = signaturesOf(type.constructors, false, names);
  if (signatures.length === 0) return ["protected constructor(unconstructible: never);"];
  const prefix = signatures.every((signature) => signature.isProtected) ? "protected " : "";
  return signatures.flatMap(({ comment, parameters }) => [...comment, `${prefix}constructor${parameters};`]);
}

function renderProtocols(type: Class, names: DtsNames): string[] {
  const lineage = lineageOf(type);
  const { special } = type;
  const symbol = names.global("Symbol");
  const get = lineage.find((each) => each.special.get)?.special.get?.overloads[0];
  const isIndexed = get && (special.get ?? special.length) && lineage.some((each) => each.special.length);
  const next = type.members.get("__next__");
  const source = special.iterates ? (next?.kind === "functions" ? next.overloads[0] : undefined) : get;
  const element = source ? resultType(source, names) : "any";
  return [
    ...(special.iterates || isIndexed
      ? [
          ...(type.bases.length > 0 ? [HIDES] : []),
          `[${symbol}.iterator](): ${names.global("IterableIterator")}<${element}>;`,
        ]
      : []),
    ...(special.converts ? [`[${symbol}.toPrimitive](hint: string): string | number | bigint | boolean;`] : []),
    ...(type.bases.length === 0 ? [`[${symbol}.dispose](): void;`] : []),
  ];
}

export function renderClass(type: Class, names: DtsNames): string[] {
  const ancestors = lineageOf(type).slice(1);
  const [primary, ...others] = type.bases.map((base) => names.entity(base));
  const name = localName(type.name);
  const inherited = (table: "members" | "statics"): Members[] => ancestors.map((ancestor) => ancestor[table]);
  const own = (which: "members" | "statics"): Members =>
    new Map([...type[which], ...(others.length > 0 ? mixedIn(type, which) : [])]);
  const members = own("members");
  // A private pure virtual has no member, but a subclass has to define it.
  const unlisted = new Map(
    type.virtuals.flatMap(({ isPure, method }) =>
      isPure && method.declaredIn === type ? [[method.name, "protected abstract"]] : [],
    ),
  );
  for (const key of implementedNames(type)) {
    const member = [members, ...inherited("members")].find((table) => table.has(key))?.get(key);
    if (member) members.set(key, member);
    else if (!unlisted.has(key)) unlisted.set(key, "protected");
  }
  const body = [
    // Classes with the same members must still be told apart.
    `readonly ${quote(` ${type.module.name}.${type.cppName}`)}: never;`,
    ...renderConstructors(type, names),
    ...renderTable(members, inherited("members"), (member) => (isAbstract(member, type) ? "abstract " : ""), names),
    ...Array.from(unlisted).flatMap(([key, prefix]) =>
      members.has(key) ? [] : `${prefix} ${keyOf(key)}(...values: any[]): any;`,
    ),
    ...renderProtocols(type, names),
    ...renderTable(own("statics"), inherited("statics"), () => "static ", names),
  ];
  const hidesStatic = [...type.statics.keys()].some((key) => inherited("statics").some((members) => members.has(key)));
  const hidesMember = body.includes(HIDES) || others.length > 0;
  const head = `export ${type.isAbstract ? "abstract " : ""}class ${name}${primary ? ` extends ${primary}` : ""}`;
  return [
    ...renderComment(type),
    ...(hidesStatic || hidesMember ? [HIDES] : []),
    ...block(head, body),
    ...(others.length > 0 ? [HIDES, `export interface ${name} extends ${others.join(", ")} {}`] : []),
  ];
}
