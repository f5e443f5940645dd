// One C declaration as it is written.
import type { IToken } from "chevrotain";

export interface RecordNode {
  readonly keyword: IToken;
  readonly tag: IToken | undefined;
  readonly attributes: readonly IToken[];
  readonly members: readonly DeclarationNode[] | undefined;
}

export interface EnumNode {
  readonly keyword: IToken;
  readonly tag: IToken | undefined;
  readonly attributes: readonly IToken[];
  readonly members: readonly { readonly name: IToken; readonly value: IToken | undefined }[] | undefined;
}

export interface Specifiers {
  /** Storage classes and qualifiers. */
  readonly modifiers: string[];
  readonly attributes: IToken[];
  readonly typeWords: string[];
  /** A typedef's name, or a computed type. */
  name?: IToken;
  record?: RecordNode;
  enumeration?: EnumNode;
}

/** One step from a type to a type that is derived from it. */
export type Derivation =
  | { readonly kind: "pointer"; readonly isConst: boolean }
  | { readonly kind: "array"; readonly length: readonly IToken[] }
  | { readonly kind: "function"; readonly parameters: readonly DeclarationNode[]; readonly isVariadic: boolean };

export interface Declarator {
  readonly name: IToken | undefined;
  /** In the order in which they apply to the specifiers' type. */
  readonly derivations: readonly Derivation[];
  readonly attributes: readonly IToken[];
  /** An initializer, a bit width or a function's body. */
  readonly tail?: IToken | undefined;
}

export interface DeclarationNode {
  readonly first: IToken;
  readonly specifiers: Specifiers;
  readonly declarators: readonly Declarator[];
}
