// C++ names, and how they are looked up from a place in the spec.
import type { ClassNode, MappedTypeNode, TypedefNode } from "../../syntax/tree.ts";
import type { Class, Code, CppType, Enum, Exception, MappedType, Namespace, Place } from "../entities.ts";

export interface Typedef {
  readonly kind: "typedef";
  readonly node: TypedefNode;
  readonly place: Place;
  readonly cppSpelling: string;
  /** Generated code cannot name it. */
  readonly isPrivate?: boolean;
  resolved?: CppType | "pending";
}

export interface ClassTemplate {
  readonly kind: "template";
  readonly node: ClassNode;
  readonly place: Place;
}

/** An enum member, variable or function, which a default value may name. */
export interface Value {
  readonly kind: "value";
  readonly cppSpelling: string;
  readonly headers: readonly Code[][];
}

export type TypeSymbol = Class | Enum | Namespace | Typedef | ClassTemplate;

export interface MappedDeclaration {
  readonly node: MappedTypeNode;
  readonly place: Place;
}

export function qualify(place: Pick<Place, "cppName">, name: string): string {
  return place.cppName ? `${place.cppName}::${name}` : name;
}

/** One kind of name in one module, in front of the same in its imports. */
export class Names<Entry> {
  readonly own = new Map<string, Entry>();
  readonly #layers: readonly ReadonlyMap<string, Entry>[];
  #imported: ReadonlyMap<string, Entry> | undefined;

  constructor(imported: readonly Names<Entry>[]) {
    this.#layers = [this.own, ...imported.map((names) => names.own).reverse()];
  }

  get(name: string): Entry | undefined {
    // Merged once, so that a look-up costs the same however many modules are imported.
    this.#imported ??= new Map(
      this.#layers
        .slice(1)
        .reverse()
        .flatMap((layer) => [...layer]),
    );
    return this.own.get(name) ?? this.#imported.get(name);
  }

  all(name: string): Entry[] {
    return this.#layers.flatMap((layer) => layer.get(name) ?? []);
  }

  keys(): string[] {
    return this.#layers.flatMap((layer) => [...layer.keys()]);
  }
}

export class SymbolTable {
  readonly types: Names<TypeSymbol>;
  readonly values: Names<Value>;
  readonly exceptions: Names<Exception>;
  /** By the name before any `<`. */
  readonly mappedDeclarations: Names<MappedDeclaration[]>;
  /** Mapped types and instances of class templates, by canonical spelling. */
  readonly instances: Names<MappedType | Class>;

  constructor(imported: readonly SymbolTable[]) {
    this.types = new Names(imported.map((table) => table.types));
    this.values = new Names(imported.map((table) => table.values));
    this.exceptions = new Names(imported.map((table) => table.exceptions));
    this.mappedDeclarations = new Names(imported.map((table) => table.mappedDeclarations));
    this.instances = new Names(imported.map((table) => table.instances));
  }

  /** Tries each enclosing scope from the inside out, and in a class, its bases. */
  lookUp<Entry>(names: Pick<Names<Entry>, "get">, name: string, place: Place): Entry | undefined {
    if (name.startsWith("::")) return this.#member(names, name.slice(2), 0);
    for (let at: Place | undefined = place; at; at = at.outer) {
      const found = this.#member(names, qualify(at, name), 0);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  #member<Entry>(names: Pick<Names<Entry>, "get">, qualified: string, depth: number): Entry | undefined {
    const direct = names.get(qualified);
    if (direct !== undefined || depth > 32) return direct;
    const split = qualified.lastIndexOf("::");
    if (split === -1) return undefined;
    const holder = this.#member(this.types, qualified.slice(0, split), depth + 1);
    const target = holder?.kind === "typedef" && typeof holder.resolved === "object" ? holder.resolved.base : holder;
    if (target?.kind !== "class" && target?.kind !== "enum") return undefined;
    // A set, so that each base of a wide hierarchy is tried once.
    const holders = new Set([target]);
    for (const candidate of holders) {
      const found = names.get(candidate.cppName + qualified.slice(split));
      if (found !== undefined) return found;
      if (candidate.kind === "class") for (const base of candidate.bases) holders.add(base);
    }
    return undefined;
  }
}
