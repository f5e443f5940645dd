/** What an annotation or a directive's argument may be set to. */
export interface ValueKind {
  /** Completes "... takes". */
  readonly description: string;
  /** `undefined` stands for no value at all. */
  readonly accepts: (value: string | undefined) => boolean;
  readonly choices?: readonly string[];
}

function matching(description: string, pattern: RegExp): ValueKind {
  return { description, accepts: (value) => value !== undefined && pattern.test(value) };
}

export function oneOf(...choices: string[]): ValueKind {
  const description = `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`;
  return { description, choices, accepts: (value) => value !== undefined && choices.includes(value) };
}

export function optional(kind: ValueKind): ValueKind {
  const accepts = (value: string | undefined): boolean => value === undefined || kind.accepts(value);
  return { ...kind, description: `${kind.description}, or no value`, accepts };
}

export const FLAG: ValueKind = { description: "no value", accepts: (value) => value === undefined };
export const STRING = matching("a string", /^/);
export const PATH = matching("a file name", /^[^\0]+$/);
export const NAME = matching("a name", /^[A-Za-z_]\w*$/);
export const JS_NAME = matching("a name", /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u);
export const DOTTED_NAME = matching("a name, which may have dots", /^(?!.*\.(?![A-Za-z_]))[A-Za-z_][\w.]*$/);
export const SCOPED_NAME = matching("a name, which may be scoped", /^[A-Za-z_:][\w:]*$/);
export const INTEGER = matching("an integer", /^-?(?:\d+|0x[\da-f]+)$/i);
export const BOOLEAN = matching("True or False", /^(?:[Tt]rue|[Ff]alse)$/);
export const API_RANGE = matching("a range such as Name:1-2", /^[A-Za-z_]\w*:(?:\d+-\d*|-\d+)$/);
export const ENCODING = oneOf("ASCII", "Latin-1", "UTF-8", "None");
export const KEYWORD_ARGUMENTS = oneOf("None", "All", "Optional");
