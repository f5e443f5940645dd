// A header's types under the names that generated code has for them, in C or in C++.
import type { Bridge, MirroredField, MirroredRecord } from "../../model/headers/bridge.ts";
import { declaration } from "../../model/names/types.ts";
import type { CType } from "../../syntax/header/declarations.ts";
import type { CppWriter } from "./writer.ts";

export interface Dialect {
  readonly names: Bridge["names"];
  readonly isC: boolean;
}

function baseOf(type: CType, { names, isC }: Dialect): string {
  if (type.kind === "record") return `${type.record.keyword} ${names.get(type.record)}`;
  if (type.kind === "enum") return type.enumeration.underlying;
  if (type.kind !== "scalar") return "void";
  return isC ? type.name.replace("bool", "_Bool") : (type.alias ?? type.name);
}

/** Declares `inner`, which is a name or what has been built around one. */
export function declare(type: CType, inner: string, dialect: Dialect): string {
  if (type.kind === "array") return declare(type.item, `${inner}[${type.length ?? 0}]`, dialect);
  if (type.kind === "function") {
    const parameters = type.parameters.map((each) => declare(each.type, "", dialect));
    return declare(type.result, `${inner}(${parameters.join(", ") || "void"})`, dialect);
  }
  if (type.kind !== "pointer")
    return declaration(`${type.isConst ? "const " : ""}${baseOf(type, dialect)}`, inner).trim();
  const pointer = `*${type.isConst ? "const " : ""}${inner}`;
  return declare(
    type.target,
    type.target.kind === "array" || type.target.kind === "function" ? `(${pointer})` : pointer,
    dialect,
  );
}

function attributesOf({ isPacked, alignment }: Pick<MirroredField, "isPacked" | "alignment">): string {
  const list = [isPacked && "packed", alignment && `aligned(${alignment})`].filter(Boolean);
  return list.length > 0 ? ` __attribute__((${list.join(", ")}))` : "";
}

function writeFields(fields: readonly MirroredField[], dialect: Dialect, writer: CppWriter): void {
  for (const field of fields) {
    const { name = "", type, bits, inner } = field;
    if (inner && type.kind === "record")
      writer.block(
        type.record.keyword,
        () => writeFields(inner, dialect, writer),
        `}${attributesOf(type.record.packing)};`,
      );
    else writer.line(`${declare(type, name, dialect)}${bits === undefined ? "" : ` : ${bits}`}${attributesOf(field)};`);
  }
}

function writeRecord({ record, fields }: MirroredRecord, dialect: Dialect, writer: CppWriter): void {
  // C++ binds no reference to a field that an attribute packs. The pragma packs alike, unless it meets an alignment.
  const usesPragma = record.packing.isPacked && fields.every(({ alignment, inner }) => !alignment && !inner);
  const pack = usesPragma ? 1 : record.pack;
  const attributes = attributesOf({ ...record.packing, isPacked: record.packing.isPacked && !usesPragma });
  if (pack) writer.line(`#pragma pack(push, ${pack})`);
  writer.block(
    baseOf({ kind: "record", record }, dialect),
    () => writeFields(fields, dialect, writer),
    `}${attributes};`,
  );
  if (pack) writer.line("#pragma pack(pop)");
}

export function writeRecords({ names, records }: Bridge, isC: boolean, writer: CppWriter): void {
  // Sorted, so that the order in which functions use them does not change the file.
  const forward = [...names].flatMap(([definition, name]) =>
    "keyword" in definition ? `${definition.keyword} ${name};` : [],
  );
  writer.lines(forward.sort());
  for (const record of records) writer.for(record.span, () => writeRecord(record, { names, isC }, writer));
}
