import { has } from "../../model/annotations.ts";
import { resultType } from "../../model/calls/describe.ts";
import { inputsOf } from "../../model/calls/signature.ts";
import { lineageOf } from "../../model/classes/lineage.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Class, Member, Members, Overload } from "../../model/entities.ts";
import { SYMBOL } from "../../model/handwritten/blocks.ts";
import type { Style } from "../../model/typescript/types.ts";
import { ANY, printParameters, printType, UNKNOWN } from "../../model/typescript/types.ts";
import { block, isIdentifier } from "../text.ts";
import { jsonTypeOf } from "./aggregates.ts";
import { renderComment, renderOverloadComment } from "./comments.ts";
import { renderPositional } from "./header-members.ts";
import { type DtsNames, localName } from "./names.ts";
import { printSignature, signaturesOf } from "./signatures.ts";

/** C++ and JavaScript both let a subclass hide a member with one of another type. TypeScript does not. */
const HIDES = "// @ts-ignore: this hides a member of a base, as it does in C++";

function keyOf(name: string): string {
  return name === "constructor" ? '["constructor"]' : isIdentifier(name) ? name : quote(name);
}

function isProtected(member: Member): boolean {
  if (member.kind === "functions") return member.overloads.every((overload) => overload.isProtected);
  return member.kind === "variable" && member.getter.isProtected;
}

/** One line of a class's body. */
interface Declaration {
  readonly comment?: readonly string[];
  readonly print: (style?: Style) => string;
  /** It does not fit a base's member of the same name. */
  readonly hides?: boolean;
}

const fixed = (line: string): Declaration => ({ print: () => line });

function declareAccessors(
  key: string,
  { getter, setter }: { readonly getter?: Overload; readonly setter?: Overload },
  comment: readonly string[],
  prefix: string,
  names: DtsNames,
): Declaration[] {
  const read = getter ? resultType(getter, names) : UNKNOWN;
  const written = setter && inputsOf(setter)[0]?.input.conversion.type("in", names);
  if (!written || printType(written) === printType(read))
    return [{ comment, print: (style) => `${prefix}${written ? "" : "readonly "}${key}: ${printType(read, style)};` }];
  return [
    { comment, print: (style) => `${prefix}get ${key}(): ${printType(read, style)};` },
    { print: (style) => `${prefix}set ${key}(value: ${printType(written, style)});` },
  ];
}

function declareMember(member: Member, prefix: string, names: DtsNames): Declaration[] {
  if (member.name.startsWith(SYMBOL)) return [];
  const key = keyOf(member.name);
  if (member.kind === "functions") {
    return signaturesOf(member.overloads, member.isAsync, names).map((signature) => ({
      comment: signature.comment,
      print: (style) => `${prefix}${key}${printSignature(signature, style)};`,
    }));
  }
  if (member.kind === "enumMember") return [fixed(`${prefix}readonly ${key}: ${names.path(member.enum)};`)];
  if (member.kind === "property") {
    const getter = member.getter.overloads.find((overload) =>
      inputsOf(overload).every(({ defaultValue }) => defaultValue),
    );
    const setter = member.setter?.overloads.find((overload) => inputsOf(overload).length > 0);
    return declareAccessors(key, { getter, setter }, renderComment(member), prefix, names);
  }
  if (member.kind !== "variable" || has(member.getter.annotations, "NoTypeHint")) return [];
  return declareAccessors(key, member, renderOverloadComment(member.getter), prefix, names);
}

/** A subclass has to define it, since it stands for nothing but pure virtual methods. */
function isAbstract(member: Member, pureNames: ReadonlyMap<string | undefined, string>): boolean {
  return (
    member.kind === "functions" && member.overloads.every(({ virtualKey }) => pureNames.get(virtualKey) === member.name)
  );
}

/** The names of the methods that are pure in a base and not here, although the spec may not show them here. */
function implementedNames({ bases, virtuals }: Class): Set<string> {
  const implemented = new Set(virtuals.flatMap(({ key, isPure }) => (isPure ? [] : key)));
  const inherited = bases.flatMap((base) => base.virtuals);
  return new Set(inherited.flatMap(({ key, isPure, method }) => (isPure && implemented.has(key) ? method.name : [])));
}

function declareTable(
  own: Members,
  inherited: readonly Members[],
  modifierOf: (member: Member) => string,
  names: DtsNames,
): Declaration[] {
  return [...own.values()].flatMap((member) => {
    const hidden = inherited.flatMap((members) => members.get(member.name) ?? []);
    const prefix = `${isProtected(member) && hidden.every(isProtected) ? "protected " : ""}${modifierOf(member)}`;
    const declarations = declareMember(member, prefix, names);
    if (hidden.length === 0 || declarations.length === 0) return declarations;
    const shapes = new Set(declarations.map(({ print }) => print("shape")));
    const fits = (other: Member): boolean =>
      declareMember(other, prefix, names).every(({ print }) => shapes.has(print("shape")));
    if (hidden.every(fits)) return declarations;
    // An overload that cannot be called keeps the subclass assignable to its base.
    if (member.kind === "functions" && hidden.every(({ kind }) => kind === "functions")) {
      return [...declarations, fixed(`${prefix}${keyOf(member.name)}(this: never, ...hidden: any[]): any;`)];
    }
    return declarations.map((declaration) => ({ ...declaration, hides: true }));
  });
}

/** What the runtime copies from further bases, where merging their types would not give the same. */
function mixedIn(type: Class, table: "members" | "statics"): Members {
  const found: Members = new Map();
  const [primary, ...others] = type.bases.map((base) => lineageOf(base).map((ancestor) => ancestor[table]));
  const earlier: Members = new Map();
  for (const tables of others) {
    for (const [name, member] of new Map(tables.toReversed().flatMap((members) => [...members]))) {
      const rival = primary?.find((members) => members.has(name))?.get(name) ?? earlier.get(name);
      const isNeeded = table === "statics" ? !rival : rival && rival !== member;
      if (isNeeded && !type[table].has(name) && !found.has(name)) found.set(name, rival ?? member);
      if (!rival) earlier.set(name, member);
    }
  }
  return found;
}

function declareConstructors(type: Class, names: DtsNames): Declaration[] {
  if (type.positional) return [fixed(renderPositional(type, names))];
  const signatures = signaturesOf(type.constructors, false, names);
  if (signatures.length === 0) return [fixed("protected constructor(unconstructible: never);")];
  const prefix = signatures.every((signature) => signature.isProtected) ? "protected " : "";
  return signatures.map(({ comment, parameters }) => ({
    comment,
    print: () => `${prefix}constructor${printParameters(parameters)};`,
  }));
}

function declareProtocols(type: Class, names: DtsNames): Declaration[] {
  const lineage = lineageOf(type);
  const { special } = type;
  const symbol = names.globalPath("Symbol");
  const get = lineage.find((each) => each.special.get)?.special.get?.overloads[0];
  const isIndexed = get && (special.get ?? special.length) && lineage.some((each) => each.special.length);
  const next = type.members.get("__next__");
  const source = special.iterates ? (next?.kind === "functions" ? next.overloads[0] : undefined) : get;
  const listed = special.range?.result?.conversion.parts?.[0]?.type("out", names);
  const element = listed ?? (source ? resultType(source, names) : ANY);
  const iterator = `[${symbol}.iterator](): ${printType(names.global("IterableIterator", element))};`;
  return [
    ...(type.fields
      ? [{ ...fixed(`toJSON(): ${printType(jsonTypeOf(type, names))};`), hides: type.bases.length > 0 }]
      : []),
    ...(special.iterates || isIndexed || listed ? [{ ...fixed(iterator), hides: type.bases.length > 0 }] : []),
    ...(special.converts ? [fixed(`[${symbol}.toPrimitive](hint: string): string | number | bigint | boolean;`)] : []),
    ...(type.bases.length === 0 ? [fixed(`[${symbol}.dispose](): void;`)] : []),
  ];
}

export function renderClass(type: Class, names: DtsNames): string[] {
  const ancestors = lineageOf(type).slice(1);
  const [primary, ...others] = type.bases.map((base) => names.path(base));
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
  const pureNames = new Map(type.virtuals.flatMap(({ key, isPure, method }) => (isPure ? [[key, method.name]] : [])));
  const body = [
    // Classes with the same members must still be told apart.
    fixed(`readonly ${quote(` ${type.module.name}.${type.cppName}`)}: never;`),
    ...declareConstructors(type, names),
    ...declareTable(
      members,
      inherited("members"),
      (member) => (isAbstract(member, pureNames) ? "abstract " : ""),
      names,
    ),
    ...Array.from(unlisted).flatMap(([key, prefix]) =>
      members.has(key) ? [] : fixed(`${prefix} ${keyOf(key)}(...values: any[]): any;`),
    ),
    ...declareProtocols(type, names),
    ...declareTable(own("statics"), inherited("statics"), () => "static ", names),
  ];
  const hidesStatic = [...type.statics.keys()].some((key) => inherited("statics").some((members) => members.has(key)));
  const hidesMember = body.some(({ hides }) => hides) || others.length > 0;
  const head = `export ${type.isAbstract ? "abstract " : ""}class ${name}${primary ? ` extends ${primary}` : ""}`;
  return [
    ...renderComment(type),
    ...(hidesStatic || hidesMember ? [HIDES] : []),
    ...block(
      head,
      body.flatMap(({ comment = [], hides, print }) => [...comment, ...(hides ? [HIDES] : []), print()]),
    ),
    ...(others.length > 0 ? [HIDES, `export interface ${name} extends ${others.join(", ")} {}`] : []),
  ];
}
