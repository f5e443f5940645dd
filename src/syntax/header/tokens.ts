import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";

const mark = (name: string, pattern: string): TokenType => createToken({ name, pattern, label: `"${pattern}"` });
const assigned = (name: string): TokenType => createToken({ name, pattern: Lexer.NA });

export const Name = createToken({
  name: "Name",
  // Half a surrogate pair is no letter, and no module can export a name that has one.
  pattern: /(?!\d)(?:[\w$\u0080-\ud7ff\ue000-\uffff]+|[\ud800-\udbff][\udc00-\udfff])+/,
  line_breaks: false,
});
export const Numeral = createToken({ name: "Numeral", pattern: /\.?\d(?:[eEpP][+-]|[\w.])*/ });
export const Text = createToken({ name: "Text", pattern: /(?:u8|[uUL])?"[^"\\\n]*(?:\\.[^"\\\n]*)*"/ });
export const Character = createToken({ name: "Character", pattern: /[uUL]?'[^'\\\n]*(?:\\.[^'\\\n]*)*'/ });
export const Ellipsis = mark("Ellipsis", "...");
export const Open = mark("Open", "(");
export const Close = mark("Close", ")");
export const OpenBrace = mark("OpenBrace", "{");
export const CloseBrace = mark("CloseBrace", "}");
export const Star = mark("Star", "*");
export const Comma = mark("Comma", ",");
export const Semicolon = mark("Semicolon", ";");
/** A line marker, a macro's definition or a pragma: what is left of directives after preprocessing. */
export const Directive = createToken({ name: "Directive", pattern: /#[^\n]*/ });
const Operator = createToken({ name: "Operator", pattern: /<<|>>|[<>=!]=|&&|\|\||[!-~]/ });
const Space = createToken({ name: "Space", pattern: /[\0- \x7f]+/, group: Lexer.SKIPPED, line_breaks: true });

// Names that are keywords.
export const Storage = assigned("Storage");
export const Qualifier = assigned("Qualifier");
export const TypeWord = assigned("TypeWord");
export const RecordWord = assigned("RecordWord");
export const EnumWord = assigned("EnumWord");

// Runs of tokens that were folded into one, whose payload they are.
export const Attribute = assigned("Attribute");
export const Dimension = assigned("Dimension");
export const Initializer = assigned("Initializer");
export const BitWidth = assigned("BitWidth");
export const Body = assigned("Body");
export const ComputedType = assigned("ComputedType");

const LEXED = [
  ...[Space, Directive, Text, Character, Name, Numeral],
  ...[Ellipsis, Open, Close, OpenBrace, CloseBrace, Star, Comma, Semicolon, Operator],
];
export const VOCABULARY: TokenType[] = [
  ...LEXED,
  ...[Storage, Qualifier, TypeWord, RecordWord, EnumWord],
  ...[Attribute, Dimension, Initializer, BitWidth, Body, ComputedType],
];

const KEYWORD_LISTS: readonly (readonly [TokenType, string])[] = [
  [Storage, "typedef extern static auto register inline __inline __inline__ _Noreturn _Thread_local __thread"],
  [Qualifier, "const __const __const__ volatile __volatile __volatile__ restrict __restrict __restrict__ _Atomic"],
  [Qualifier, "_Nullable _Nonnull _Null_unspecified"],
  [TypeWord, "void char short int long float double signed __signed __signed__ unsigned _Bool"],
  [TypeWord, "_Complex __complex__ __int128"],
  [RecordWord, "struct union"],
  [EnumWord, "enum"],
];
const KEYWORDS = new Map(KEYWORD_LISTS.flatMap(([type, words]) => words.split(" ").map((word) => [word, type])));

export function retyped(token: IToken, type: TokenType, payload?: readonly IToken[]): IToken {
  return { ...token, tokenType: type, tokenTypeIdx: type.tokenTypeIdx ?? 0, payload };
}

let lexer: Lexer | undefined;

export function tokenize(text: string): IToken[] {
  lexer ??= new Lexer(VOCABULARY, { positionTracking: "onlyStart", skipValidations: true });
  return lexer.tokenize(text).tokens.map((token) => {
    const keyword = token.tokenType === Name && KEYWORDS.get(token.image);
    return keyword ? retyped(token, keyword) : token;
  });
}

/** The index of the bracket that closes the one at `open`, or else the number of tokens. */
export function closingIndex(tokens: readonly IToken[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    const { image } = tokens[index] as IToken;
    if (image === "(" || image === "[" || image === "{") depth++;
    else if ((image === ")" || image === "]" || image === "}") && --depth <= 0) return index;
  }
  return tokens.length;
}
