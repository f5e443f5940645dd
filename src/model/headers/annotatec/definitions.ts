// The structs and enums that annotatec's comments declare, and the C that each stands for.
import { badDeclaration, badValue, contradiction } from "../../../diagnostics/catalog/headers.ts";
import { positionAt, type Span } from "../../../diagnostics/source.ts";
import type { CommentDeclaration, Unit } from "../../../syntax/header/annotatec.ts";
import type { Comment, CommentedFile } from "../../../syntax/header/comments.ts";
import type { CEnum, CEnumerator, CField, CRecord, CType, Origin } from "../../../syntax/header/declarations.ts";
import { describeType } from "../../../syntax/header/declarations.ts";
import { evaluate } from "../../../syntax/header/expressions.ts";
import { integerOf } from "../../../syntax/header/literals.ts";
import { NotConstant } from "../../../syntax/header/operators.ts";
import { ENUM_TYPES, typeToHold, widthOf } from "../../../syntax/header/scalars.ts";
import { tokenize } from "../../../syntax/header/tokens.ts";
import { entryOf } from "../../collections.ts";
import { Unbindable } from "../../resolver.ts";
import type { CSource } from "../source.ts";
import { agreedType, untypedEnums } from "./agreement.ts";
import type { CommentTypes } from "./types.ts";

/** A declaration, with the file that it was read in. */
export type Declared = CommentDeclaration & { readonly source: CSource };

export function originOf({ file, start }: Span): Origin {
  return { path: file.path, line: positionAt(file, start).line, isSystem: false };
}

const followingNames = new WeakMap<Comment, string>();

/** The name of the type that is declared right after a comment, before any other of annotatec's, or else nothing. */
function typeNameAfter(comment: Comment, text: CommentedFile): string {
  return entryOf(followingNames, comment, () => {
    let index = text.indexFrom(comment.end);
    while (text.comments[index] && !/^[ \t]*@\w/m.test(text.comments[index]?.content ?? "")) index++;
    const before = text.codeBetween(comment.end, text.comments[index]?.start ?? text.code.length);
    if (!/^\s*(?:typedef|struct|union|enum)\b/.test(before)) return "";
    const pieces = /^[ \t]*#(?:.*\\\n)*.*|\w+|\S/gm;
    pieces.lastIndex = comment.end;
    let [depth, last] = [0, ""];
    for (const [piece] of text.code.matchAll(pieces)) {
      if (piece === "{" || piece === "}") depth += piece === "{" ? 1 : -1;
      else if (depth > 0 || piece.includes("#")) continue;
      else if (piece === ";" || piece === "(") return piece === ";" ? last : "";
      else last = piece;
    }
    return "";
  });
}

/** The C type of the same name, with or without `_t`, or else the one that is declared right after the comment. */
function counterpartOf({ name, comment, source }: Declared, fits: (type: CType) => boolean): CType | undefined {
  const { typedefs, recordsByTag, enumsByTag } = source.unit;
  const typesNamed = (wanted: string): (CType | undefined)[] => {
    const [record, enumeration] = [recordsByTag.get(wanted), enumsByTag.get(wanted)];
    const typedef = typedefs.get(wanted);
    // The system's `mode_t` is not what a comment means by `mode`.
    const named = typedef?.origin.isSystem && wanted !== name ? undefined : source.reader.typeNamed(wanted);
    return [named, record && { kind: "record", record }, enumeration && { kind: "enum", enumeration }];
  };
  const text = source.ownFiles.get(comment.file.path)?.text;
  const following = text ? typeNameAfter(comment, text) : "";
  return [name, `${name}_t`, following].flatMap(typesNamed).find((type) => type && fits(type));
}

export function recordFor(declared: Declared): CRecord {
  const type = counterpartOf(declared, ({ kind }) => kind === "record");
  if (type?.kind === "record") return type.record;
  return { keyword: "struct", tag: undefined, origin: originOf(declared.span), depth: 0, packing: {} };
}

/** Gives the record's fields the names and types of the comment. One that C keeps opaque gets the comment's layout. */
export function defineMembers(record: CRecord, { name, span, units, source }: Declared, types: CommentTypes): void {
  const actual = record.fields?.filter((field) => field.name !== undefined || field.bits === undefined);
  if (actual && actual.length !== units.length)
    throw new Unbindable(
      span,
      contradiction(`the number of members of ${name}`, `${units.length}`, `${actual.length}`),
    );
  const actualNames = new Set(actual?.map((field) => field.name));
  const fields = units.map((unit, index): CField => {
    const said = types.read(unit, source);
    if (!said.name) throw new Unbindable(unit.span, badDeclaration("@member needs a type and a name"));
    const field = actual?.[index];
    if (!field) return { name: said.name, type: said.type, origin: originOf(unit.span) };
    if (field.name !== said.name && actualNames.has(said.name))
      throw new Unbindable(
        unit.span,
        contradiction(`member ${index + 1} of ${name}`, said.name, field.name ?? "another"),
      );
    const type = agreedType(said.type, field.type, "storage", `${name}.${said.name}`, unit.span);
    return { ...field, exportedName: said.name, type };
  });
  const described = new Map(actual?.map((field, index) => [field, fields[index]]));
  if (actual) record.fields = record.fields?.map((field) => described.get(field) ?? field);
  else if (fields.length > 0) record.fields = fields;
}

/** The members of an enum so far. */
interface Earlier {
  readonly byName: Map<string, CEnumerator>;
  last: bigint;
  highest: bigint;
}

function memberOf(unit: Unit, { byName, last, highest }: Earlier, { kind, source }: Declared): CEnumerator {
  const [, name, written] = /^([A-Za-z_]\w*)(?:\s+(.*))?$/.exec(unit.text) ?? [];
  if (!name) throw new Unbindable(unit.span, badDeclaration(`@${unit.name} needs a name, and may have a value`));
  const constant = source.constantNamed(name);
  const inC = constant?.kind === "integer" ? constant.value : undefined;
  const origin = originOf(unit.span);
  if (written === undefined) {
    const next = kind === "flags" ? (highest && 1n << BigInt(highest.toString(2).length)) || 1n : last + 1n;
    return { name, origin, value: inC ?? next };
  }
  const result = evaluate(tokenize(written), {
    isUnbounded: true,
    typeOf: source.reader.constants.typeOf,
    valueOf: (other) => {
      const value = byName.get(other)?.value;
      return value === undefined ? source.constantNamed(other) : integerOf(value);
    },
  });
  if (result instanceof NotConstant || result.kind !== "integer")
    throw new Unbindable(
      unit.span,
      badValue(name, result instanceof NotConstant ? result.reason : "it is not an integer"),
      result instanceof NotConstant ? result.hint : undefined,
    );
  // C's `1 << 31` is negative, and the comment's is not.
  if (constant?.kind === "integer" && BigInt.asUintN(Math.abs(constant.width), result.value - constant.value) !== 0n)
    throw new Unbindable(unit.span, contradiction(name, `${result.value}`, `${constant.value}`));
  return { name, origin, value: result.value };
}

export function enumFor(declared: Declared, types: CommentTypes): CEnum {
  const { name, span, units, source } = declared;
  const typeUnit = units.find((unit) => unit.name === "type");
  const said = typeUnit && types.read(typeUnit, source).type;
  if (typeUnit && said && widthOf(said) === undefined)
    throw new Unbindable(typeUnit.span, badDeclaration(`@type must be an integer type, not ${describeType(said)}`));
  const type = said ?? counterpartOf(declared, (each) => widthOf(each) !== undefined);
  const written = type?.kind === "enum" ? type.enumeration.underlying : type?.kind === "scalar" ? type.name : undefined;
  // The sign of a char or an enum is the compiler's choice.
  const choices = written === "char" ? ["signed char", "unsigned char"] : [written ?? "int"];
  if (!said) choices.push(...ENUM_TYPES);

  const earlier: Earlier = { byName: new Map(), last: -1n, highest: 0n };
  for (const unit of units.filter((each) => each !== typeUnit)) {
    const member = memberOf(unit, earlier, declared);
    if (earlier.byName.has(member.name))
      throw new Unbindable(unit.span, badDeclaration(`${name} has two members named ${member.name}`));
    earlier.byName.set(member.name, member);
    earlier.last = member.value ?? -1n;
    if (earlier.last > earlier.highest) earlier.highest = earlier.last;
    choices.splice(0, choices.length, ...choices.filter((choice) => typeToHold([member.value ?? 0n], [choice])));
    if (choices.length === 0)
      throw new Unbindable(unit.span, badValue(member.name, `${member.value} does not fit the type of ${name}`));
  }
  const enumeration = {
    tag: undefined,
    origin: originOf(span),
    members: [...earlier.byName.values()],
    underlying: choices[0] as string,
  };
  if (!said) untypedEnums.add(enumeration);
  return enumeration;
}
