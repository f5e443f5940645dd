import type { Span } from "../diagnostics/source.ts";

/** Where a generated line came from. */
export interface Origin {
  readonly span: Span;
  /** The line is a copy of the spec's line `span`, so a compiler's columns hold there too. */
  readonly isVerbatim: boolean;
}

export interface CppFile {
  /** A plain file name. `.cpp` and `.c` files are compiled, and include the `.h` files. */
  readonly name: string;
  /** Free of paths and line numbers, so that moving a project or a declaration recompiles nothing. */
  readonly text: string;
  /** Indexed by line, from zero. */
  readonly origins: readonly (Origin | undefined)[];
}

export interface CppOutput {
  readonly files: readonly CppFile[];
  /** Declarations by qualified C++ name (`ns::Word::reverse`, `Word::Word`), to place a linker's complaints. */
  readonly declarations: ReadonlyMap<string, readonly Span[]>;
  /** It must be linked with the CPython layer and SIP's C API. */
  readonly usesPython: boolean;
}

/** How generated JavaScript reaches what it needs, which differs from host to host. */
export interface JsLinks {
  /** The specifier of the runtime. */
  readonly runtime: string;
  /** Statements for the top of the module, if `addon` needs any. */
  readonly prelude?: string;
  /** An expression for the addon's path or `file:` URL. Its base name must be unique to the build. */
  readonly addon: string;
  /** The specifier of the module made from an imported spec. */
  readonly importOf: (specPath: string) => string;
}

export interface DtsLinks {
  /** The specifier of the runtime's types. */
  readonly runtime: string;
  /** The specifier of the declarations made from an imported spec. */
  readonly importOf: (specPath: string) => string;
}
