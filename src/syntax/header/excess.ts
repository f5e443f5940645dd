// Finds what is too much for the compiler or for our own parser, before either is given it.
import { overLimit } from "../../diagnostics/catalog/syntax.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { MAX_C_BRACKETS, MAX_TOKENS } from "../limits.ts";

interface Excess {
  readonly problem: Problem;
  /** In the preprocessor's output. */
  readonly offset: number;
}

/** Counts tokens roughly, and keeps none. */
export function excessIn(output: string, maxDepth = MAX_C_BRACKETS): Excess | undefined {
  const piece = /^#.*|\w+|\\.|\S/gm;
  let [tokens, depth] = [0, 0];
  let quote: string | undefined;
  let lineEnd = 0;
  for (let match = piece.exec(output); match; match = piece.exec(output)) {
    const { 0: text, index: offset } = match;
    if (offset > lineEnd) [quote, lineEnd] = [undefined, output.indexOf("\n", offset) >>> 0];
    if (quote) {
      if (text === quote) quote = undefined;
      continue;
    }
    if (text === '"' || text === "'") quote = text;
    else if ("([{".includes(text)) depth++;
    else if (")]}".includes(text) && depth > 0) depth--;
    if (++tokens > MAX_TOKENS)
      return { problem: overLimit("The number of tokens after preprocessing", MAX_TOKENS), offset };
    if (depth > maxDepth) return { problem: overLimit("The nesting of brackets", maxDepth, "levels"), offset };
  }
  return undefined;
}
