import { createToken, Lexer, type TokenType } from "chevrotain";

function mark(name: string, text: string): TokenType {
  return createToken({ name, pattern: text, label: `"${text}"` });
}

function matched(name: string, pattern: RegExp, label: string): TokenType {
  return createToken({ name, pattern, label, line_breaks: false });
}

/** A type that the lexer gives to a name or a directive after matching it. */
function assigned(name: string, label: string): TokenType {
  return createToken({ name, pattern: Lexer.NA, label });
}

// Repeats are bounded where the regular expression engine keeps a stack entry for each.
export const Name = matched("Name", /[A-Za-z_]\w*/, "a name");
export const Numeral = matched("Numeral", /\.?\d(?:[eEpP][+-]|'?[\w.]){0,999}/, "a number");
export const Text = matched(
  "Text",
  /(?:u8|[uUL])?(?:R"\([^\n]{0,9999}?\)"|"[^"\\\n]*(?:\\.[^"\\\n]*){0,9999}")/,
  "a string",
);
export const Character = matched("Character", /(?:u8|[uUL])?'(?:[^'\\\n]|\\.){1,16}'/, "a character");
export const UnclosedText = matched("UnclosedText", /"[^\n]*/, "a string");
/** Any other character, which the grammar reports in its place. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a negated class would turn off chevrotain's first-character table
export const Stray = matched("Stray", /[\x00-\uffff]/, "a character");

export const Scope = mark("Scope", "::");
export const Ellipsis = mark("Ellipsis", "...");
export const Arrow = mark("Arrow", "->");
export const AndAnd = mark("AndAnd", "&&");
export const OrOr = mark("OrOr", "||");
export const OpenParen = mark("OpenParen", "(");
export const CloseParen = mark("CloseParen", ")");
export const OpenBrace = mark("OpenBrace", "{");
export const CloseBrace = mark("CloseBrace", "}");
export const OpenBracket = mark("OpenBracket", "[");
export const CloseBracket = mark("CloseBracket", "]");
// `>>`, `<=` and their kin are two tokens each, so that `>>` can close two templates.
export const Less = mark("Less", "<");
export const Greater = mark("Greater", ">");
export const Comma = mark("Comma", ",");
export const Semicolon = mark("Semicolon", ";");
export const Colon = mark("Colon", ":");
export const Dot = mark("Dot", ".");
export const Equals = mark("Equals", "=");
export const Star = mark("Star", "*");
export const Ampersand = mark("Ampersand", "&");
export const Slash = mark("Slash", "/");
export const Minus = mark("Minus", "-");
export const Tilde = mark("Tilde", "~");
export const Bang = mark("Bang", "!");
export const OtherOperator = matched("OtherOperator", /[+%^|?]/, "an operator");

/** Longer marks come before their prefixes. */
export const MARKS = [
  ...[Scope, Ellipsis, Arrow, AndAnd, OrOr, OpenParen, CloseParen, OpenBrace, CloseBrace, OpenBracket, CloseBracket],
  ...[Less, Greater, Comma, Semicolon, Colon, Dot, Equals, Star, Ampersand, Slash, Minus, Tilde, Bang, OtherOperator],
];

export const Builtin = assigned("Builtin", "a type");
export const Qualifier = assigned("Qualifier", '"const"');
export const Specifier = assigned("Specifier", '"static"');
export const ClassKey = assigned("ClassKey", '"class"');
export const Access = assigned("Access", '"public"');
export const Enum = assigned("Enum", '"enum"');
export const Namespace = assigned("Namespace", '"namespace"');
export const Noexcept = assigned("Noexcept", '"noexcept"');
export const Operator = assigned("Operator", '"operator"');
export const Template = assigned("Template", '"template"');
export const Throw = assigned("Throw", '"throw"');
export const Typedef = assigned("Typedef", '"typedef"');
export const Typename = assigned("Typename", '"typename"');
export const Using = assigned("Using", '"using"');

export const If = assigned("If", "%If");
export const End = assigned("End", "%End");
export const MappedType = assigned("MappedType", "%MappedType");
export const Exception = assigned("Exception", "%Exception");
/** Both carry their node as payload. */
export const Directive = assigned("Directive", "a directive");
export const Block = assigned("Block", "a code block");

export const DIRECTIVE_TOKENS = [If, End, MappedType, Exception, Directive, Block];

const WORDS: readonly (readonly [TokenType, string])[] = [
  [Builtin, "void bool char short int long signed unsigned float double"],
  [Qualifier, "const volatile"],
  [Specifier, "static virtual explicit inline constexpr extern mutable thread_local friend"],
  [Specifier, "Q_SIGNAL Q_SLOT Q_INVOKABLE"],
  [ClassKey, "class struct union"],
  [Access, "public protected private"],
  [Enum, "enum"],
  [Namespace, "namespace"],
  [Noexcept, "noexcept"],
  [Operator, "operator"],
  [Template, "template"],
  [Throw, "throw"],
  [Typedef, "typedef"],
  [Typename, "typename"],
  [Using, "using"],
];

/** `signals`, `slots`, `final` and `override` are missing on purpose: they are names except in their one place. */
export const KEYWORDS: ReadonlyMap<string, TokenType> = new Map(
  WORDS.flatMap(([type, words]) => words.split(" ").map((word) => [word, type] as const)),
);

export const VOCABULARY: TokenType[] = [
  ...[Name, Numeral, Text, Character, UnclosedText, Stray],
  ...MARKS,
  ...new Set(KEYWORDS.values()),
  ...DIRECTIVE_TOKENS,
];
