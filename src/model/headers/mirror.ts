// Declares the header's types again, as the tree of a spec and as generated code needs them.

import type { Span } from "../../diagnostics/source.ts";
import type { CEnum, CField, CRecord, CType } from "../../syntax/header/declarations.ts";
import { describeType, targetOf } from "../../syntax/header/declarations.ts";
import type { Item, NamedType, TypeNode } from "../../syntax/tree.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import type { MirroredEnum, MirroredRecord } from "./bridge.ts";
import { mirroredSignatures, variantOf } from "./callback-types.ts";
import type { Exports, TypeExport } from "./exports.ts";
import { exportedNameOf, isCopied, type StatedFields, storageOf, suggestionFor } from "./fields/annotations.ts";
import { isBytePointer, isStorable, isTail, layoutProblemOf, showsFields } from "./kinds.ts";
import { fieldName, flatFieldsOf, layOut, withoutTargets, writable } from "./layouts.ts";
import { annotationsAt, identifierFrom, variableNode } from "./nodes.ts";
import { ADDRESS, rawStorageOf, rawVariableOf } from "./raw/signatures.ts";
import type { CSource } from "./source.ts";
import { isRecord, type TypeNames } from "./type-names.ts";

/** Types that would have one name are told apart by this many underscores, and then by numbers. */
const MAX_UNDERSCORES = 16;

export class Mirror {
  readonly names = new Map<CRecord | CEnum, string>();
  readonly enums: MirroredEnum[] = [];
  /** The header's own types, and those of other files that its declarations use. */
  readonly exported: Map<CRecord | CEnum, TypeExport>;
  readonly statedFields: StatedFields;
  readonly #source: CSource;
  readonly #typeNames: TypeNames;
  readonly #exports: Exports;
  readonly #resolver: Resolver;
  readonly #taken: Set<string>;
  readonly #identifiers = new Set<string>();
  readonly #boundFields = new Map<CField, CType>();

  constructor(source: CSource, typeNames: TypeNames, exports: Exports, fields: StatedFields, resolver: Resolver) {
    this.statedFields = fields;
    this.#source = source;
    this.#typeNames = typeNames;
    this.#exports = exports;
    this.#resolver = resolver;
    this.exported = new Map(exports.types);
    const { functions, variables, constants, casts, types } = exports;
    const named = [...functions, ...variables, ...constants, ...casts, ...types.values()].map(({ name }) => name);
    this.#taken = new Set([...named, ...[...types.values()].flatMap(({ aliases }) => aliases)]);
  }

  /** `fallback` names a struct that has no name. */
  node(type: CType, span: Span, fallback = "unnamed"): TypeNode {
    const named = (name: string): NamedType => ({ kind: "named", span, name, isConst: !!type.isConst, pointers: [] });
    switch (type.kind) {
      case "scalar":
        return named(type.alias ?? type.name);
      case "enum":
        if (!this.exported.has(type.enumeration) && this.#typeNames.namesOf(type.enumeration).length === 0)
          return named(type.enumeration.underlying);
        return named(this.#export(type.enumeration, span, fallback));
      case "record":
        return named(this.#export(type.record, span, fallback));
      case "array": {
        const item = this.node(type.item, span, fallback) as NamedType;
        return { ...item, dimensions: [String(type.length), ...(item.dimensions ?? [])] };
      }
      case "pointer": {
        const target = this.node(type.target, span, fallback);
        return target.kind === "named" ? { ...target, pointers: [...target.pointers, !!type.isConst] } : target;
      }
      case "function": {
        const parameters = type.parameters.map((each) => ({
          ...each,
          span,
          annotations: [],
          type: this.node(each.type, span),
        }));
        const node = {
          kind: "function",
          span,
          isPointer: true,
          result: this.node(type.result, span),
          parameters,
          variant: variantOf(type),
        } as const;
        mirroredSignatures.set(node, type);
        return node;
      }
      default:
        return named("void");
    }
  }

  /** The type that a field or variable is bound as. A comment that declares a pointer asks for at least its address. */
  storedType(type: CType, span: Span, rawName: string, advice?: string): CType {
    const isAddress = isBytePointer(type) || (!isStorable(type) && this.#exports.areDeclared);
    const stored = isAddress ? withoutTargets(type) : type;
    if (isStorable(stored)) return stored;
    const why =
      type.kind === "pointer" && type.target.kind !== "function"
        ? "could point to one value or to many"
        : "has no JavaScript form";
    const hint = rawVariableOf(type) && [advice ?? [], `${rawName} holds it as C declares it.`].flat().join(" ");
    throw new Unbindable(span, `its type, ${describeType(type)}, ${why}`, hint);
  }

  /** Declares every type that has been named, and those that their fields name in turn. */
  items(): Item[] {
    const items: Item[] = [];
    for (const [definition, place] of this.exported)
      items.push(isRecord(definition) ? this.#classOf(definition, place) : this.#enumOf(definition, place));
    return items;
  }

  /** Call this after `items`. */
  records(): MirroredRecord[] {
    const open = [...this.exported].flatMap(([each, { span }]) =>
      isRecord(each) && showsFields(each) ? { record: each, span } : [],
    );
    const records = layOut(open, this.#boundFields, this.#typeNames);
    for (const { record } of records) this.#identify(record, record.tag ?? "unnamed");
    return records;
  }

  #identify(definition: CRecord | CEnum, name: string): string {
    let identifier = this.names.get(definition);
    if (identifier) return identifier;
    identifier = `${isRecord(definition) ? "sipStruct" : "sipEnum"}_${identifierFrom(name)}`;
    if (this.#identifiers.has(identifier)) identifier += `_${this.names.size}`;
    this.#identifiers.add(identifier);
    this.names.set(definition, identifier);
    return identifier;
  }

  #export(definition: CRecord | CEnum, span: Span, fallback: string): string {
    let name = this.exported.get(definition)?.name;
    if (name === undefined) {
      name = this.#typeNames.namesOf(definition)[0] ?? fallback;
      for (let tries = 0; this.#taken.has(name); tries++) name += tries < MAX_UNDERSCORES ? "_" : this.exported.size;
      this.#taken.add(name);
      this.exported.set(definition, { name, span, docs: [], aliases: [] });
    }
    return this.#identify(definition, name);
  }

  #enumOf(enumeration: CEnum, { name, span }: TypeExport): Item {
    const identifier = this.#identify(enumeration, name);
    const known = enumeration.members.flatMap((member) =>
      member.value === undefined ? [] : { ...member, value: member.value },
    );
    const original = this.#typeNames.spellingOf(enumeration);
    const members = known.map((member) => ({
      name: `${identifier}_v_${identifierFrom(member.name)}`,
      original: original && member.name,
      value: member.value,
    }));
    this.enums.push({ enumeration, span, original: known.length > 0 ? original : undefined, members });
    // Only the header's own enumerators stand beside its functions.
    const isScoped = this.#exports.areDeclared || !this.#exports.types.has(enumeration);
    return {
      kind: "enum",
      span,
      name: identifier,
      annotations: annotationsAt(span, { JsName: name, NoScope: true }),
      isScoped,
      members: known.map((member, index) => {
        const place = this.#source.owns(member) ? this.#source.spanOf(member.origin, member.name) : span;
        const annotations = annotationsAt(place, { JsName: member.name });
        return { kind: "enumMember", span: place, name: members[index]?.name ?? "", annotations };
      }),
    };
  }

  /** The field's type, if it is bound, and whether it is then named with a `$`. */
  #storageOf(field: CField, owner: string, isNamed: boolean, span: Span): [type: CType | undefined, isRaw: boolean] {
    const name = exportedNameOf(field);
    const stated = this.statedFields.get(field);
    if (stated?.form === "skip") return [undefined, false];
    // The getter's items may be of a struct that nothing else names.
    if (isCopied(stated)) this.node(targetOf(field.type) as CType, span, `${owner}_${name}`);
    if (isTail(field.type)) return [{ ...ADDRESS, isConst: true }, true];
    if (stated) return [storageOf(field, stated), isCopied(stated)];
    const fix = isNamed && suggestionFor(field);
    const advice = fix ? `Put "annotations": { "${owner}.${name}": "${fix}" } in the options.` : undefined;
    const usual = this.#resolver.attempt(`${owner}.${name}`, () =>
      this.storedType(field.type, span, `The field $${name}`, advice),
    );
    return [usual ?? rawStorageOf(field.type), !usual];
  }

  #classOf(record: CRecord, { name, span }: TypeExport): Item {
    const node = {
      kind: "class",
      span,
      keyword: record.keyword,
      name: this.#identify(record, name),
      annotations: annotationsAt(span, { JsName: name }),
      bases: [],
      isFinal: false,
    } as const;
    if (!showsFields(record)) {
      const why = record.fields?.length && this.#exports.types.has(record) && layoutProblemOf(record);
      if (why) this.#resolver.reportUnbindable(`The content of ${name}`, new Unbindable(span, why));
      return node;
    }
    // The options cannot refer to a struct by a name that is made up here.
    const isNamed = this.#typeNames.namesOf(record).length > 0;
    const items = flatFieldsOf(record).flatMap((field) => {
      const exported = exportedNameOf(field);
      const place = this.#source.owns(field) ? this.#source.spanOf(field.origin, field.name) : span;
      const [type, isRaw] = this.#storageOf(field, name, isNamed, place);
      if (!type) return [];
      if (!isTail(field.type)) this.#boundFields.set(field, type);
      const annotations = annotationsAt(place, {
        JsName: isRaw ? `$${exported}` : exported,
        NoSetter: !!(type.isConst || (type.kind === "array" && type.item.isConst)),
      });
      return variableNode(
        fieldName(field.name as string),
        this.node(writable(type), place, `${name}_${exported}`),
        annotations,
      );
    });
    return { ...node, items };
  }
}
