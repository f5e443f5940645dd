// The structs and enums that annotatec's comments declare, and the C that each stands for.
import { badDeclaration, badValue, contradiction } from "../../../diagnostics/catalog/headers.ts";
import { positionAt, type Span } from "../../../diagnostics/source.ts";
import type { CommentDeclaration, Unit } from "../../../syntax/header/annotatec.ts";
import type { CEnum, CEnumerator, CField, CRecord, CType, Origin } from "../../../syntax/header/declarations.ts";
import { describeType } from "../../../syntax/header/declarations.ts";
import { evaluate } from "../../../syntax/header/expressions.ts";
import { integerOf } from "../../../syntax/header/literals.ts";
import { NotConstant } from "../../../syntax/header/operators.ts";
import { ENUM_TYPES, typeToHold, widthOf } from "../../../syntax/header/scalars.ts";
import { tokenize } from "../../../syntax/header/tokens.ts";
import { Unbindable } from "../../resolver.ts";
import type { CSource } from "../source.ts";
import { agreedType, untypedEnums } from "./agreement.ts";
import type { CommentTypes } from "./types.ts";

/** A declaration, with the file that it was read in. */
export type Declared = CommentDeclaration & { readonly source: CSource };

export function originOf({ file, start }: Span): Origin {
  return { path: file.path, line: positionAt(file, start).line, isSystem: false };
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
  const next = text?.comments.slice(text.indexFrom(comment.end)).find(({ content }) => /^\s*@\w/m.test(content));
  let code = text?.codeBetween(comment.end, text.code.length) ?? "";
  if (next && !text?.codeBetween(comment.end, next.start).trim()) code = "";
  for (let before = ""; before !== code; ) [before, code] = [code, code.replace(/^([^;]*?)\{[^{}]*\}/, "$1 ")];
  const following = /^\s*(?:typedef|struct|union|enum)\b[^;(]*?(\w+)\s*;/.exec(code)?.[1] ?? "";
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
  const fields = units.map((unit, index): CField => {
    const said = types.read(unit, source);
    if (!said.name) throw new Unbindable(unit.span, badDeclaration("@member needs a type and a name"));
    const field = actual?.[index];
    if (!field) return { name: said.name, type: said.type, origin: originOf(unit.span) };
    if (field.name !== said.name && actual.some((other) => other.name === said.name))
      throw new Unbindable(
        unit.span,
        contradiction(`member ${index + 1} of ${name}`, said.name, field.name ?? "another"),
      );
    const type = agreedType(said.type, field.type, "storage", `${name}.${said.name}`, unit.span);
    return { ...field, exportedName: said.name, type };
  });
  if (actual) record.fields = record.fields?.map((field) => fields[actual.indexOf(field)] ?? field);
  else if (fields.length > 0) record.fields = fields;
}

function memberOf(unit: Unit, earlier: readonly CEnumerator[], { kind, source }: Declared): CEnumerator {
  const [, name, written] = /^([A-Za-z_]\w*)(?:\s+(.*))?$/.exec(unit.text) ?? [];
  if (!name) throw new Unbindable(unit.span, badDeclaration(`@${unit.name} needs a name, and may have a value`));
  const constant = source.constantNamed(name);
  const inC = constant?.kind === "integer" ? constant.value : undefined;
  const origin = originOf(unit.span);
  if (written === undefined) {
    const used = earlier.reduce((bits, { value = 0n }) => (value > bits ? value : bits), 0n);
    const next =
      kind === "flags" ? (used && 1n << BigInt(used.toString(2).length)) || 1n : (earlier.at(-1)?.value ?? -1n) + 1n;
    return { name, origin, value: inC ?? next };
  }
  const result = evaluate(tokenize(written), {
    isUnbounded: true,
    typeOf: source.reader.constants.typeOf,
    valueOf: (other) => {
      const value = earlier.find((member) => member.name === other)?.value;
      return value === undefined ? source.constantNamed(other) : integerOf(value);
    },
  });
  if (result instanceof NotConstant || result.kind !== "integer")
    throw new Unbindable(
      unit.span,
      badValue(name, result instanceof NotConstant ? result.reason : "it is not an integer"),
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

  const members: CEnumerator[] = [];
  for (const unit of units.filter((each) => each !== typeUnit)) {
    const member = memberOf(unit, members, declared);
    if (members.some((other) => other.name === member.name))
      throw new Unbindable(unit.span, badDeclaration(`${name} has two members named ${member.name}`));
    members.push(member);
    choices.splice(0, choices.length, ...choices.filter((choice) => typeToHold([member.value ?? 0n], [choice])));
    if (choices.length === 0)
      throw new Unbindable(unit.span, badValue(member.name, `${member.value} does not fit the type of ${name}`));
  }
  const enumeration = { tag: undefined, origin: originOf(span), members, underlying: choices[0] as string };
  if (!said) untypedEnums.add(enumeration);
  return enumeration;
}
