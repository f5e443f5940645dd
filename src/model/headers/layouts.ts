// The fields of the structs that generated code declares.
import type { Span } from "../../diagnostics/source.ts";
import { type CField, type CRecord, type CType, pointerTo, scalar, VOID } from "../../syntax/header/declarations.ts";
import type { MirroredField, MirroredRecord } from "./bridge.ts";
import { identifierFrom } from "./nodes.ts";
import type { TypeNames } from "./type-names.ts";

/** No keyword of C++ and no macro starts like this. */
export const fieldName = (name: string): string => `c_${identifierFrom(name)}`;

/** A pointer that is not followed is laid out like any other. */
export function withoutTargets(type: CType): CType {
  if (type.kind === "array") return { ...type, item: withoutTargets(type.item) };
  return type.kind === "pointer" ? { ...pointerTo(VOID), isConst: type.isConst } : type;
}

/** A const field would leave C++ without a default constructor, so it only loses its setter. */
export function writable(type: CType): CType {
  return type.kind === "array" ? { ...type, item: writable(type.item) } : { ...type, isConst: false };
}

/** An enum without a negative member is unsigned, which shows only in a bit-field. */
function bitsOf({ type, bits }: CField): CType | undefined {
  if (bits === undefined || type.kind !== "enum" || type.enumeration.underlying !== "int") return undefined;
  return type.enumeration.members.some(({ value = 0n }) => value < 0n) ? undefined : scalar("unsigned int");
}

/** The fields that C names directly, those of anonymous members included. */
export function flatFieldsOf(record: CRecord): CField[] {
  return (record.fields ?? []).flatMap((field) =>
    field.name ? field : field.type.kind === "record" ? flatFieldsOf(field.type.record) : [],
  );
}

/** The records, each after those that it holds. `bound` has the types of the fields that JavaScript sees. */
export function layOut(
  records: readonly { readonly record: CRecord; readonly span: Span }[],
  bound: ReadonlyMap<CField, CType>,
  names: TypeNames,
): MirroredRecord[] {
  const ordered = new Map<CRecord, MirroredRecord>();
  const spans = new Map(records.map(({ record, span }) => [record, span]));
  const visit = (type: CType, holderSpan: Span): void => {
    if (type.kind === "array") visit(type.item, holderSpan);
    if (type.kind !== "record" || ordered.has(type.record)) return;
    const { record } = type;
    const span = spans.get(record) ?? holderSpan;
    const mirror = (field: CField): MirroredField => {
      const held = bitsOf(field) ?? writable(bound.get(field) ?? withoutTargets(field.type));
      const common = { ...field, type: held, original: field.name, name: field.name && fieldName(field.name) };
      if (!field.name && held.kind === "record") return { ...common, inner: held.record.fields?.map(mirror) };
      visit(held, span);
      return common;
    };
    const fields = (record.fields ?? []).map(mirror);
    ordered.set(record, { record, span, fields, original: names.spellingOf(record) });
  };
  for (const { record, span } of records) visit({ kind: "record", record }, span);
  return [...ordered.values()];
}
