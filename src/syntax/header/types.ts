// Gives written declarations their types, and records the structs and enums that they define on the way.
import type { IToken } from "chevrotain";
import { MAX_NESTING } from "../limits.ts";
import { changesType, counterOf, packingOf } from "./attributes.ts";
import {
  type CEnum,
  type CField,
  type CRecord,
  type CType,
  type Origin,
  pointerTo,
  scalar,
  type TranslationUnit,
  targetOf,
} from "./declarations.ts";
import { type ConstantScope, evaluateInteger } from "./expressions.ts";
import { ENUM_TYPES, PACKED_ENUM_TYPES, STANDARD_ALIAS, typeOfKeywords, typeToHold } from "./scalars.ts";
import type { DeclarationNode, Declarator, Derivation, EnumNode, RecordNode, Specifiers } from "./syntax-nodes.ts";
import * as T from "./tokens.ts";

export interface TypeContext {
  readonly unit: TranslationUnit;
  readonly constants: ConstantScope;
  typeNamed(name: string): CType | undefined;
  originOf(token: IToken): Origin;
  /** The `#pragma pack` in force. */
  packAt(token: IToken): number | undefined;
}

const TOO_DEEP: CType = { kind: "unsupported", text: `a type that is nested more than ${MAX_NESTING} levels deep` };

/** A typedef's name as a type. */
export function throughTypedef(name: string, type: CType): CType {
  // Only the ends of a chain say anything, and it may be as long as the file.
  const typedefs = [name, ...(type.typedefs ?? []).slice(-MAX_NESTING)];
  if (type.kind === "scalar" && STANDARD_ALIAS.test(name)) return { ...type, typedefs, alias: name };
  return { ...type, typedefs };
}

function withConst(type: CType): CType {
  return type.kind === "array" ? { ...type, item: withConst(type.item) } : { ...type, isConst: true };
}

function recordDepthOf(type: CType): number {
  return type.kind === "array" ? recordDepthOf(type.item) : type.kind === "record" ? type.record.depth : 0;
}

function fieldsOf(node: DeclarationNode, context: TypeContext): CField[] {
  const base = typeOfSpecifiers(node.specifiers, context);
  return node.declarators.flatMap((declarator): CField[] => {
    const { name, tail, attributes } = declarator;
    const isAnonymousMember = node.specifiers.record !== undefined && !node.specifiers.record.tag;
    if (!name && !tail && !isAnonymousMember) return [];
    const type = typeOfDeclarator(base, declarator, context);
    const all = [...node.specifiers.attributes, ...attributes];
    return [
      {
        name: name?.image,
        origin: context.originOf(name ?? node.first),
        type: recordDepthOf(type) >= MAX_NESTING ? TOO_DEEP : type,
        bits: tail && Number(evaluateInteger(tail.payload, context.constants) ?? Number.NaN),
        counter: counterOf(all),
        ...packingOf(all, context.constants),
      },
    ];
  });
}

function recordOf({ keyword, tag, members, attributes }: RecordNode, context: TypeContext): CRecord {
  const { recordsByTag, records } = context.unit;
  const origin = context.originOf(keyword);
  let record = tag && recordsByTag.get(tag.image);
  if (!record) {
    record = { keyword: keyword.image as CRecord["keyword"], tag: tag?.image, origin, depth: 0, packing: {} };
    records.push(record);
    if (tag) recordsByTag.set(tag.image, record);
  }
  if (!members || record.fields) return record;
  // A record that holds itself by value would send every later stage round in circles.
  const holdsIncomplete = (type: CType): boolean =>
    type.kind === "array" ? holdsIncomplete(type.item) : type.kind === "record" && !type.record.fields;
  const fields = members
    .flatMap((member) => fieldsOf(member, context))
    .map((field) => (holdsIncomplete(field.type) ? { ...field, type: TOO_DEEP } : field));
  // It was defined again inside itself.
  if (record.fields) return record;
  const depth = 1 + fields.reduce((deepest, { type }) => Math.max(deepest, recordDepthOf(type)), 0);
  const packing = packingOf(attributes, context.constants);
  return Object.assign(record, { origin, fields, depth, packing, pack: context.packAt(keyword) });
}

function enumOf({ keyword, tag, members, attributes }: EnumNode, context: TypeContext): CEnum {
  const { enumsByTag, enums, enumerators } = context.unit;
  const origin = context.originOf(keyword);
  let enumeration = tag && enumsByTag.get(tag.image);
  if (!enumeration) {
    enumeration = { tag: tag?.image, origin, members: [], underlying: "int" };
    enums.push(enumeration);
    if (tag) enumsByTag.set(tag.image, enumeration);
  }
  if (!members) return enumeration;
  let next: bigint | undefined = 0n;
  enumeration.origin = origin;
  enumeration.members = members.map(({ name, value: written }) => {
    const value = written ? evaluateInteger(written.payload, context.constants) : next;
    next = value === undefined ? undefined : value + 1n;
    const member = { name: name.image, origin: context.originOf(name), value };
    enumerators.set(member.name, member);
    return member;
  });
  const values = enumeration.members.flatMap(({ value }) => value ?? []);
  const types = packingOf(attributes, context.constants).isPacked ? PACKED_ENUM_TYPES : ENUM_TYPES;
  enumeration.underlying = typeToHold(values, types) ?? "long long";
  return enumeration;
}

function unqualifiedType({ typeWords, name, record, enumeration }: Specifiers, context: TypeContext): CType {
  if (record) return { kind: "record", record: recordOf(record, context) };
  if (enumeration) return { kind: "enum", enumeration: enumOf(enumeration, context) };
  if (!name) return typeOfKeywords(typeWords);
  // From C23 on, `bool` is a keyword.
  const named = context.typeNamed(name.image) ?? (name.image === "bool" ? scalar("bool") : undefined);
  return named && typeWords.length === 0 ? named : { kind: "unsupported", text: name.image };
}

export function typeOfSpecifiers(specifiers: Specifiers, context: TypeContext): CType {
  const type = unqualifiedType(specifiers, context);
  if (specifiers.modifiers.includes("_Atomic")) return { kind: "unsupported", text: "_Atomic" };
  if (changesType([...specifiers.attributes, ...(specifiers.record?.attributes ?? [])]))
    return { kind: "unsupported", text: "a type that an attribute changes" };
  return specifiers.modifiers.some((word) => word.includes("const")) ? withConst(type) : type;
}

function derive(type: CType, derivation: Derivation, context: TypeContext): CType {
  const depth = (type.depth ?? 0) + 1;
  if (derivation.kind === "pointer") return { ...pointerTo(type), isConst: derivation.isConst };
  if (derivation.kind === "array") {
    const tokens = derivation.length.filter(({ tokenType }) => tokenType !== T.Storage && tokenType !== T.Qualifier);
    const length = evaluateInteger(tokens, context.constants);
    if (length !== undefined) return { kind: "array", item: type, depth, length: Number(length) };
    if (tokens.length === 0) return { kind: "array", item: type, depth, hasEmptyBrackets: true };
    return { kind: "array", item: type, depth, ...(tokens.length === 1 && { lengthName: tokens[0]?.image }) };
  }
  const parameters = derivation.parameters
    .map(({ specifiers, declarators }) => {
      const declarator = declarators[0] as Declarator;
      const declared = typeOfDeclarator(typeOfSpecifiers(specifiers, context), declarator, context);
      return { name: declarator.name?.image, type: declared.kind === "function" ? pointerTo(declared) : declared };
    })
    .filter((parameter) => parameter.type.kind !== "void");
  // Counting the callbacks among them bounds the size of a type, which typedefs could otherwise double at each step.
  const size = parameters.reduce((sum, parameter) => sum + callableDepth(parameter.type), depth);
  return { kind: "function", result: type, parameters, isVariadic: derivation.isVariadic, depth: size };
}

function callableDepth(type: CType | undefined): number {
  if (!type) return 0;
  return type.kind === "function" ? (type.depth ?? 0) : callableDepth(targetOf(type));
}

export function typeOfDeclarator(base: CType, { derivations, attributes }: Declarator, context: TypeContext): CType {
  if (changesType(attributes)) return { kind: "unsupported", text: "a type that an attribute changes" };
  return derivations.reduce((inner, derivation) => {
    const type = derive(inner, derivation, context);
    return (type.depth ?? 0) > MAX_NESTING ? TOO_DEEP : type;
  }, base);
}
