import type { Span } from "../../diagnostics/source.ts";
import type { CppHeaderOptions } from "../draft/options.ts";

export interface ReturnCodeOption {
  /** A typedef, an enum or `int`. A function with a result of this type throws when it fails. */
  readonly type: string;
  /** The names or numbers that mean success. The default is 0. */
  readonly success?: string | number | readonly (string | number)[];
}

/** The options that only a header has. */
export interface HeaderOptions extends CppHeaderOptions {
  /** The name of a type. The functions that take it are also methods of a class that holds it. */
  readonly handle?: string | undefined;
  readonly returnCode?: ReturnCodeOption | undefined;
  /**
   * By function name, what would follow `#annotate` in a comment: `{ "sum": "in: 0A(1)" }`.
   * By struct and field, what the field holds: `{ "image.pixels": "array(height, width)" }`.
   * For C++, SIP's annotations by qualified name: `{ "geo::Tree::add": "child: /Transfer/" }`.
   */
  readonly annotations?: Readonly<Record<string, string>> | undefined;
}

/** Where an option, or a key inside it, was written. */
export type OptionPlaces = (...path: [option: keyof HeaderOptions, ...keys: string[]]) => Span;
