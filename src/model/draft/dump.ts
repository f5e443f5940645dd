// What native-runtime/reader prints. A flag that is false is absent.
import type { Access } from "../../syntax/tree.ts";
import { LIBRARY_TYPES } from "../conversions/library-types.ts";

export interface FilePlace {
  readonly path: string;
  readonly line: number;
  /** In bytes. */
  readonly column: number;
}

interface TypeFacts {
  /** With every typedef resolved. */
  readonly spelling: string;
  /** The typedefs that it was reached through, outermost first. */
  readonly aliases: readonly string[];
  readonly isConst?: boolean;
}

export interface TaggedType extends TypeFacts {
  readonly kind: "class" | "enum";
  readonly id: string;
  /** Qualified, without inline namespaces and template arguments. */
  readonly name: string;
  /** Null for one that is not a type. */
  readonly arguments: readonly (Type | null)[];
  /** It is made from a template, or is a class inside one that is. */
  readonly isInstance?: boolean;
  /** It has no name, or one that is not public. */
  readonly isHidden?: boolean;
}

export type Type =
  | TaggedType
  | (TypeFacts & { readonly kind: "builtin" })
  | (TypeFacts & { readonly kind: "other" })
  | (TypeFacts & { readonly kind: "*" | "&" | "&&" | "array"; readonly of: Type; readonly length?: number })
  | (TypeFacts & { readonly kind: "function"; readonly result: Type; readonly parameters: readonly Type[] });

export interface DeclaredParameter {
  readonly name: string;
  readonly type: Type;
  readonly default?: {
    /** With macros expanded. */
    readonly text: string;
    /** The qualified form of each name in it. */
    readonly names: readonly string[];
    /** It means the same outside its class or template. */
    readonly isPortable?: boolean;
  };
}

type Flag =
  | `is${"Definition" | "Internal" | "Inline" | "Anonymous" | "Scoped" | "Final" | "Friend" | "Static" | "Const"}`
  | `is${"Virtual" | "Pure" | "Noexcept" | "Deleted" | "Defaulted" | "Variadic" | "ForTemporaries"}`
  | "overrides"
  | "converts"
  | "copies"
  | "moves";

/** Inside a template, it has only its kind, name, access and members. */
export interface Declaration extends Readonly<Partial<Record<Flag, boolean>>> {
  readonly kind:
    | ("namespace" | "struct" | "union" | "class" | "classTemplate" | "base" | "enum" | "enumMember" | "typedef")
    | ("field" | "variable" | "function" | "method" | "constructor" | "destructor" | "cast" | "functionTemplate")
    | "using";
  readonly name: string;
  readonly access: Access;
  /** The same for every declaration of one thing. */
  readonly id: string;
  /** The id of its namespace or class. */
  readonly scope?: string | undefined;
  readonly place?: FilePlace | undefined;
  /** Its own, its result's, or what a typedef names. */
  readonly type?: Type;
  readonly parameters?: readonly DeclaredParameter[];
  /** For a using-declaration, what it names. */
  readonly members?: readonly Declaration[];
  /** For what a using-declaration names: the class that declares it. */
  readonly owner?: TaggedType;
  /** For a template's base: the template that it is made from. */
  readonly pattern?: string;
  readonly value?: number;
  /** For a function that `instantiate` names: the macro by which the draft calls it. */
  readonly macro?: string;
  readonly deprecation?: string | undefined;
  readonly comment?: string | undefined;
}

export interface Dump {
  readonly errors: readonly { readonly text: string; readonly place?: FilePlace }[];
  /** Each file that was read, and the place of its `#include`. */
  readonly inclusions: readonly { readonly path: string; readonly place?: FilePlace }[];
  readonly declarations: readonly Declaration[];
}

export function isClass({ kind }: Declaration): boolean {
  return kind === "class" || kind === "struct" || kind === "union";
}

export function isNamedLikeError({ name }: Declaration): boolean {
  return /(error|exception)$/i.test(name);
}

export function isOperator({ name, kind }: Declaration): boolean {
  return kind !== "cast" && /^operator\b/.test(name);
}

/** The standard library keeps its templates in namespaces, so one such as `__expr<T>` is someone else's. */
export function isStandard({ name, isInstance }: TaggedType): boolean {
  return /^(std|_\w*)::/.test(name) || (name.startsWith("_") && !isInstance) || LIBRARY_TYPES.has(name);
}

/** What a pointer, reference or array leads to in the end. */
export function coreOf(type: Type): Type {
  return "of" in type ? coreOf(type.of) : type;
}

/** The classes and enums that a type is made of, apart from the standard library's. */
export function namedIn(type: Type | null | undefined): TaggedType[] {
  const core = type && coreOf(type);
  if (core?.kind === "function") return [core.result, ...core.parameters].flatMap(namedIn);
  if (core?.kind !== "class" && core?.kind !== "enum") return [];
  return isStandard(core) ? core.arguments.flatMap(namedIn) : [core];
}
