// What a header offers to JavaScript, still in C's types.

import type { Span } from "../../diagnostics/source.ts";
import type { CEnum, CRecord, CType, Direction, Promises, Signature } from "../../syntax/header/declarations.ts";
import type { Documented } from "../entities.ts";
import type { MacroCall } from "./bridge.ts";

export interface Export extends Documented {
  readonly name: string;
  readonly span: Span;
}

export interface ValueExport<Type = CType> extends Export {
  /** The name to link to, which a macro may give another. */
  readonly symbol: string;
  readonly type: Type;
  /** Set for a macro with arguments, whose name is then the `symbol`. */
  readonly macro?: MacroCall;
}

/** What the header says of a function, beyond its type. */
export interface Facts extends Promises {
  readonly comment: string;
  readonly directions: ReadonlyMap<string, Direction>;
}

export type FunctionExport = ValueExport<Signature> & { readonly facts?: Facts };

export interface TypeExport extends Export {
  readonly aliases: string[];
}

export class Exports {
  readonly functions: FunctionExport[] = [];
  readonly variables: ValueExport[] = [];
  readonly types = new Map<CRecord | CEnum, TypeExport>();
  readonly constants: (Export & { readonly value: number | bigint | string })[] = [];
  /** The macros that stand for a pointer. */
  readonly addresses = new Map<string, bigint>();
  /** annotatec's typedefs, which can be called to check a value. */
  readonly casts: (Export & { readonly type: CType })[] = [];
  /** They come from annotatec's comments, and not from the C. */
  readonly areDeclared: boolean;

  constructor(areDeclared: boolean) {
    this.areDeclared = areDeclared;
  }
}
