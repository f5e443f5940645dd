// Gives fields what the header or the options state of them, and checks that each annotation fits.
import { noSuchField, unfitAnnotation } from "../../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../../diagnostics/collector.ts";
import type { Span } from "../../../diagnostics/source.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";
import {
  type CField,
  type CRecord,
  type CType,
  describeType,
  scalar,
  targetOf,
} from "../../../syntax/header/declarations.ts";
import { type FieldAnnotation, parseFieldAnnotation } from "../../../syntax/header/field-annotation.ts";
import { entryOf } from "../../collections.ts";
import type { Exports } from "../exports.ts";
import { isByte, isCharacter, isInteger, isPlainValue, isStorable, isTail, showsFields } from "../kinds.ts";
import { flatFieldsOf, withoutTargets } from "../layouts.ts";
import type { HeaderOptions, OptionPlaces } from "../options.ts";
import { isWide, rawStorageOf } from "../raw/signatures.ts";
import type { CSource } from "../source.ts";
import { isRecord } from "../type-names.ts";
import type { FieldComment } from "./comments.ts";

export interface StatedField extends Omit<FieldAnnotation, "factors"> {
  readonly record: CRecord;
  readonly factors: readonly (CField | number)[];
}

export type StatedFields = ReadonlyMap<CField, StatedField>;

export const namesField = (key: string): boolean => key.includes(".");
export const exportedNameOf = (field: CField): string => field.exportedName ?? (field.name as string);

/** It is read through a getter that copies, and `$name` is the field itself. */
export const isCopied = (stated: StatedField | undefined): stated is StatedField =>
  stated?.form === "text" || stated?.form === "array";

/** The type with which the field itself is bound. */
export function storageOf({ type }: CField, { form }: StatedField): CType {
  if (form === "pointer") return withoutTargets(type);
  if (form === "bigint" && type.kind === "scalar")
    return { ...type, alias: type.name.startsWith("unsigned") ? "uint64_t" : "int64_t" };
  if (type.kind === "array" && isByte(type.item))
    return { ...type, item: { ...scalar("unsigned char"), isConst: type.item.isConst } };
  return type.kind === "pointer" ? (rawStorageOf(type) as CType) : type;
}

function recordIn(type: CType | undefined): CRecord | undefined {
  const inner = type && (targetOf(type) ?? type);
  return inner?.kind === "record" ? inner.record : undefined;
}

function recordsByName({ unit }: CSource, exports: Exports): Map<string, CRecord> {
  const records = new Map(unit.recordsByTag);
  for (const [name, { type }] of unit.typedefs) {
    const record = recordIn(type);
    if (record) records.set(name, record);
  }
  for (const [definition, { name, aliases }] of exports.types)
    if (isRecord(definition)) for (const each of [name, ...aliases]) records.set(each, definition);
  return records;
}

const knownFields = new WeakMap<CRecord, ReadonlyMap<string, CField>>();

function fieldsByName(record: CRecord | undefined): ReadonlyMap<string, CField> {
  if (!record) return new Map();
  return entryOf(knownFields, record, () => new Map(flatFieldsOf(record).map((each) => [exportedNameOf(each), each])));
}

/** A longer path leads through fields, to a struct that may have no name. Gives a hint if it leads nowhere. */
function follow(key: string, records: ReadonlyMap<string, CRecord>): [CRecord, CField] | (() => string | undefined) {
  const [first = "", ...path] = key.split(".");
  let record = records.get(first);
  if (!record) return () => didYouMean(first, records.keys());
  for (const [index, name] of path.entries()) {
    const fields = fieldsByName(record);
    const field = fields.get(name);
    if (!record || !field) return () => didYouMean(name, fields.keys());
    if (index === path.length - 1) return [record, field];
    record = recordIn(field.type);
  }
  return () => undefined;
}

function misfitOf({ type }: CField, record: CRecord, { form, factors }: FieldAnnotation): string | undefined {
  if (!showsFields(record)) return "its struct is opaque";
  if (form === "skip") return undefined;
  const item = targetOf(type);
  const spelling = describeType(type);
  if (form === "pointer") return type.kind === "pointer" ? undefined : `its type, ${spelling}, is no pointer`;
  if (form === "bigint")
    return type.kind === "scalar" && isWide(type) ? undefined : `its type, ${spelling}, is no 64-bit integer`;
  if (!item) return `its type, ${spelling}, is neither a pointer nor an array`;
  if (form === "text" && !isByte(item) && !isCharacter(item) && item.kind !== "void")
    return `its type, ${spelling}, holds no characters`;
  if (item.kind !== "void" && !isPlainValue(item))
    return `its items, of type ${describeType(item)}, have no JavaScript form`;
  if (form === "array" && factors.length === 0 && (type.kind === "pointer" ? item.kind !== "pointer" : isTail(type)))
    return 'it needs a length, as in "array(count)"';
  const fields = fieldsByName(record);
  const isLength = (field: CField | undefined): boolean => !!field && isInteger(field.type);
  const wrong = factors.find((each) => typeof each === "string" && !isLength(fields.get(each)));
  return wrong === undefined ? undefined : `the struct has no integer field "${wrong}"`;
}

function statedField(record: CRecord, annotation: FieldAnnotation): StatedField {
  const fields = fieldsByName(record);
  const factors = annotation.factors.map((each) => (typeof each === "number" ? each : (fields.get(each) as CField)));
  return { ...annotation, record, factors };
}

/** `counted_by` gives a form to a pointer that has none. A string or a struct stays what it is without it. */
function countedFields(source: CSource): [CField, StatedField][] {
  // A struct is listed before its anonymous members, and has the last word on their fields.
  return source.unit.records.toReversed().flatMap((record) =>
    flatFieldsOf(record).flatMap((field): [CField, StatedField][] => {
      if (!field.counter || isStorable(field.type)) return [];
      const span = source.spanOf(field.origin, field.name);
      const annotation = { span, form: "array", factors: [field.counter] } as const;
      return misfitOf(field, record, annotation) ? [] : [[field, statedField(record, annotation)]];
    }),
  );
}

/** The options replace a comment, and a comment replaces an attribute. */
export function readFieldAnnotations(
  source: CSource,
  exports: Exports,
  comments: readonly FieldComment[],
  { annotations = {} }: HeaderOptions,
  placeOf: OptionPlaces,
  diagnostics: Diagnostics,
): StatedFields {
  const stated = new Map(exports.areDeclared ? [] : countedFields(source));
  const add = (label: string, record: CRecord, field: CField, text: string, span: Span): void => {
    const annotation = parseFieldAnnotation(text, span, diagnostics);
    const why = annotation && misfitOf(field, record, annotation);
    if (why) diagnostics.add(unfitAnnotation(label, why), span);
    else if (annotation) stated.set(field, statedField(record, annotation));
  };
  for (const { record, field, text, span } of comments) add(exportedNameOf(field), record, field, text, span);
  let records: Map<string, CRecord> | undefined;
  for (const [key, text] of Object.entries(annotations).filter(([key]) => namesField(key))) {
    records ??= recordsByName(source, exports);
    const span = placeOf("annotations", key);
    const found = follow(key, records);
    if (typeof found === "function") diagnostics.add(noSuchField(key), span, found);
    else add(key, ...found, text, span);
  }
  return stated;
}

/** The annotation to offer for a pointer that has no form without one. */
export function suggestionFor({ type }: CField): string | undefined {
  return type.kind === "pointer" && isPlainValue(type.target) ? "array(<field with its length>)" : undefined;
}
