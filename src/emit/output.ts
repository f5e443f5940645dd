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
  /** Each generated function, with the declaration that it is for. */
  readonly functions: readonly (readonly [name: string, span: Span])[];
}

export interface CppOutput {
  readonly files: readonly CppFile[];
  /** Declarations by qualified C++ name (`ns::Word::reverse`, `Word::Word`) and by generated functions' names, to place a linker's complaints. */
  readonly declarations: ReadonlyMap<string, readonly Span[]>;
  /** The folders of native-runtime that its add-ons need linked. */
  readonly libraries: readonly string[];
}

/** A module's JavaScript, before a host has said where its files are or which format it wants. */
export interface JsModule {
  readonly banner: readonly string[];
  /** The paths of the imported specs. */
  readonly imports: readonly string[];
  /** An expression for each of the runtime's `ModuleFacts`. */
  readonly facts: Readonly<Record<string, string>>;
  /** The statements that build the exports. */
  readonly body: string;
  readonly exports: readonly { readonly name: string; readonly isVariable: boolean }[];
}

/** How generated JavaScript finds its binaries, which differs from host to host. */
export interface AddonLinks {
  /** An expression for the addon's path or `file:` URL. Its base name must be unique to the build. */
  readonly addon: string;
  /** The same for each shared library beside it. */
  readonly libraries?: readonly string[];
  /** Statements for the top of the module, if those expressions need any. */
  readonly prelude?: string;
}

export interface JsLinks extends AddonLinks {
  /** The specifier of the runtime. */
  readonly runtime: string;
  /** The specifier of the module made from an imported spec. */
  readonly importOf: (specPath: string) => string;
}

export interface DtsLinks {
  /** The specifier of the runtime's types. */
  readonly runtime: string;
  /** The specifier of the declarations made from an imported spec. */
  readonly importOf: (specPath: string) => string;
}
