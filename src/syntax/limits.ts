// Every limit on input. docs/limits.md explains them to users.

export const MEBIBYTE = 2 ** 20;

// Files
export const MAX_FILE_MEBIBYTES = 16;
export const MAX_OPTIONS_MEBIBYTES = 1;
/** The longest chain of `%Include` and `%Import`. */
export const MAX_FILE_DEPTH = 200;
export const MAX_MODULES = 1000;
export const MAX_SYNTAX_ERRORS = 200;
/** Matching a glob may try every way to share a name out among its wildcards. */
export const MAX_GLOB = { length: 4096, wildcardsInName: 4 } as const;
/** In a spec with all that it includes and imports. A token takes a hundred times the memory of its text. */
export const MAX_TOKENS = 3_000_000;

/** Scopes, conditions and types, counted together. Later stages recurse over the tree and rely on this. */
export const MAX_NESTING = 64;

// What a few lines can stand for, through typedefs, templates and inheritance
export const MAX_TYPE_DEPTH = 100;
/** Typedefs can double a type at each step. */
export const MAX_TYPE_LENGTH = 20_000;
export const MAX_ANCESTORS = 1000;
export const MAX_DECLARATIONS = 250_000;
export const MAX_INSTANCES = 20_000;
export const MAX_EXPANDED_MEBIBYTES = 32;

// C headers
/** For each run of the compiler on a header. Waiting costs no processor time, as when it includes a pipe. */
export const PREPROCESSOR = { cpuSeconds: 10, waitSeconds: 30, memoryMebibytes: 512, outputMebibytes: 32 } as const;
export const MAX_MACRO_MEBIBYTES = 1;
/** Well short of what overflows the stack of a compiler. */
export const MAX_C_BRACKETS = 1000;
export const MAX_ANNOTATIONS = 100;
