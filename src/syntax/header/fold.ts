// Folds what a binding needs no grammar for (attributes, expressions, bodies) into single tokens.
import type { IToken } from "chevrotain";
import * as T from "./tokens.ts";

const ATTRIBUTE = /^(__attribute(__)?|__declspec|_Alignas|asm|__asm(__)?)$/;
const COMPUTED_TYPE = /^(typeof|__typeof(__)?|_Atomic|_BitInt)$/;

/** Where an expression that starts at `start` ends. */
function endOfExpression(tokens: readonly IToken[], start: number): number {
  let index = start;
  for (; index < tokens.length; index++) {
    const { image } = tokens[index] as IToken;
    if (image === "," || image === ";" || image === "}" || ATTRIBUTE.test(image)) break;
    if (image === "(" || image === "[" || image === "{") index = T.closingIndex(tokens, index);
  }
  return index;
}

export function fold(tokens: readonly IToken[]): IToken[] {
  const folded: IToken[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as IToken;
    const { image } = token;
    const next = tokens[index + 1]?.image;
    const add = (type: typeof T.Body, start: number, end: number): void => {
      folded.push(T.retyped(token, type, tokens.slice(start, end)));
    };
    if (image === "__extension__") continue;
    if (next === "(" && /^(_Static_assert|static_assert)$/.test(image)) {
      index = T.closingIndex(tokens, index + 1);
    } else if (next === "(" && (ATTRIBUTE.test(image) || COMPUTED_TYPE.test(image))) {
      const end = T.closingIndex(tokens, index + 1);
      add(ATTRIBUTE.test(image) ? T.Attribute : T.ComputedType, index, end + 1);
      index = end;
    } else if (image === "[" || (image === "{" && folded.at(-1)?.tokenType === T.Close)) {
      const end = T.closingIndex(tokens, index);
      add(image === "{" ? T.Body : next === "[" ? T.Attribute : T.Dimension, index + 1, end);
      index = end;
    } else if (image === "=" || image === ":") {
      const end = endOfExpression(tokens, index + 1);
      add(image === "=" ? T.Initializer : T.BitWidth, index + 1, end);
      index = end - 1;
    } else {
      folded.push(token);
    }
  }
  return folded;
}

/** Cuts folded tokens into declarations, so that one which cannot be read costs no other. */
export function splitDeclarations(folded: readonly IToken[]): IToken[][] {
  const declarations: IToken[][] = [];
  let start = 0;
  let depth = 0;
  for (const [index, { tokenType }] of folded.entries()) {
    if (tokenType === T.OpenBrace) depth++;
    else if (tokenType === T.CloseBrace) depth--;
    // The body of a definition in the old style follows a semicolon, and no other ends it.
    const endsBody = tokenType === T.Body || (tokenType === T.CloseBrace && folded[start]?.tokenType === T.OpenBrace);
    if (index < folded.length - 1 && (depth > 0 || (tokenType !== T.Semicolon && !endsBody))) continue;
    if (index > start || tokenType !== T.Semicolon) declarations.push(folded.slice(start, index + 1));
    start = index + 1;
    depth = 0;
  }
  return declarations;
}

export function nestingOf(tokens: readonly IToken[]): number {
  let deepest = 0;
  let depth = 0;
  for (const { image, payload } of tokens) {
    if (payload) continue;
    if (image === "(" || image === "{") deepest = Math.max(deepest, ++depth);
    else if (image === ")" || image === "}") depth--;
  }
  return deepest;
}
