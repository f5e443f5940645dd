// How generated C++ reaches the declarations of a C header.

import type { Span } from "../../diagnostics/source.ts";
import type { CEnum, CField, CRecord, CType } from "../../syntax/header/declarations.ts";

export interface MirroredField extends Pick<CField, "type" | "bits" | "isPacked" | "alignment"> {
  readonly name: string | undefined;
  /** Its name in the header. */
  readonly original: string | undefined;
  /** The members of an anonymous struct or union. */
  readonly inner?: readonly MirroredField[];
}

export interface MirroredRecord {
  readonly record: CRecord;
  readonly span: Span;
  /** How C writes the header's own, if it can. */
  readonly original: string | undefined;
  readonly fields: readonly MirroredField[];
}

export interface MirroredEnum {
  readonly enumeration: CEnum;
  readonly span: Span;
  readonly original: string | undefined;
  readonly members: readonly {
    readonly name: string;
    readonly original?: string | undefined;
    readonly value: bigint;
  }[];
}

export interface MacroCall {
  /** The symbols that its expansion refers to. */
  readonly needs: readonly string[];
}

/** A function or variable of the library, which generated C++ reaches through a constant pointer. */
export interface Link {
  readonly symbol: string;
  readonly name: string;
  readonly span: Span;
  /** Of the pointer. */
  readonly type: CType;
  /** `name` stands for what it points to. */
  readonly isVariable: boolean;
  /** Only a comment declares it. */
  readonly isUndeclared: boolean;
  /** Set for a macro, which a function in the C file then calls. */
  readonly macro: MacroCall | undefined;
  /** The `cppName` of the calls that need it. */
  readonly user: string;
}

/** One thing that was decided about a parameter or a result. */
export interface Decision {
  readonly about: string;
  readonly outcome: string;
  readonly grounds: "type" | "header" | "annotation" | "option" | "guess";
}

/** How a function was bound. One that is left out has no decisions. */
export interface Account {
  readonly name: string;
  readonly exportedName: string;
  readonly span: Span;
  readonly declaration: string;
  readonly decisions: readonly Decision[];
  readonly isSkipped: boolean;
}

/**
 * C is not always C++, and its names may clash with the C++ library's. So generated C++ never sees the header: it
 * declares the same types under names of its own, and a C file checks them against the header and hands over addresses.
 */
export interface Bridge {
  /** The C that brings in the header. */
  readonly inclusion: string;
  /** What the header defines, and the library may define again by including it. */
  readonly definitions: readonly string[];
  /** Macros that hide the name of a field, a function or a variable. */
  readonly hidingMacros: readonly string[];
  readonly names: ReadonlyMap<CRecord | CEnum, string>;
  /** Those with a layout, each after those that it holds. */
  readonly records: readonly MirroredRecord[];
  readonly enums: readonly MirroredEnum[];
  readonly links: readonly Link[];
  /** The macros that stand for a pointer, which are constants of `$raw`. */
  readonly addresses: ReadonlyMap<string, bigint>;
  /** The names of the error codes. */
  readonly codeNames: ReadonlyMap<number, string>;
  /** Node or the C library has a function of the same name as one of the library's, which has to win. */
  readonly prefersOwnSymbols: boolean;
  /** Of every function that the header declares. A build does not ask. */
  accounts(): Account[];
}
