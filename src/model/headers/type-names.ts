// The names that a struct or an enum goes by.
import {
  type CDeclaration,
  type CEnum,
  type CRecord,
  type CType,
  type TranslationUnit,
  targetOf,
} from "../../syntax/header/declarations.ts";
import { addTo } from "../collections.ts";

export function definitionOf(type: CType | undefined): CRecord | CEnum | undefined {
  return type?.kind === "record" ? type.record : type?.kind === "enum" ? type.enumeration : undefined;
}

export const isRecord = (definition: CRecord | CEnum): definition is CRecord => "keyword" in definition;

export class TypeNames {
  readonly #typedefs = new Map<CRecord | CEnum, CDeclaration[]>();
  readonly #unit: TranslationUnit;

  constructor(unit: TranslationUnit) {
    this.#unit = unit;
    const all = [...unit.typedefs.values()];
    const rank = ({ type }: CDeclaration): number => ["pointer", "array"].indexOf(type.kind);
    for (const typedef of all.sort((first, second) => rank(first) - rank(second))) {
      const { type } = typedef;
      // An array of one is how C declares a struct that is always passed by address.
      const target = type.kind !== "array" || type.length === 1 ? targetOf(type) : undefined;
      const definition = definitionOf(target?.kind === "record" ? target : type);
      if (definition) addTo(this.#typedefs, definition, typedef);
    }
  }

  /** Those of the type itself, then those of pointers to it and of arrays of one. */
  typedefsOf(definition: CRecord | CEnum): readonly CDeclaration[] {
    return this.#typedefs.get(definition) ?? [];
  }

  /** The best comes first. C keeps tags apart from other names, so a tag may need its keyword in front. */
  namesOf(definition: CRecord | CEnum): string[] {
    const { tag } = definition;
    const { values, enumerators, macros, typedefs } = this.#unit;
    const names = this.typedefsOf(definition).map(({ name }) => name);
    if (tag && !names.includes(tag)) {
      const isTaken = [values, enumerators, macros, typedefs].some((table) => table.has(tag));
      if (!isTaken || names.length === 0) names.push(isTaken ? `${keywordOf(definition)}_${tag}` : tag);
    }
    const visible = names.filter((name) => !name.startsWith("_"));
    return visible.length > 0 ? visible : names;
  }

  /** How C code that includes the header writes the type, if it can. */
  spellingOf(definition: CRecord | CEnum): string | undefined {
    const { tag } = definition;
    const tags = isRecord(definition) ? this.#unit.recordsByTag : this.#unit.enumsByTag;
    if (tag && tags.get(tag) === definition) return `${keywordOf(definition)} ${tag}`;
    const [typedef] = this.typedefsOf(definition);
    if (typedef?.type.kind === "array") return `__typeof__(**(${typedef.name} *)0)`;
    return typedef?.type.kind === "pointer" ? `__typeof__(*(${typedef.name})0)` : typedef?.name;
  }
}

function keywordOf(definition: CRecord | CEnum): string {
  return isRecord(definition) ? definition.keyword : "enum";
}
