export const MAX_FILE_MEBIBYTES = 16;

/** Scopes, conditions and types, counted together. Later stages recurse over the tree and rely on this. */
export const MAX_NESTING = 64;

/** The longest chain of `%Include` and `%Import`. */
export const MAX_FILE_DEPTH = 200;

export const MAX_SYNTAX_ERRORS = 200;
