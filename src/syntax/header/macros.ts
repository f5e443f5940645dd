// Has the preprocessor expand macros, so that their values can be read.
import type { IToken } from "chevrotain";
import * as T from "./tokens.ts";

const MARK = "sip_expansion_of";

/** Lines to preprocess after the header. */
export function expansionRequests(names: readonly string[]): string {
  return names.map((name) => `${MARK} "${name}" ${name}\n`).join("");
}

export function readExpansions(output: string): Map<string, IToken[]> {
  const [, ...pieces] = output.split(`\n${MARK} `);
  return new Map(
    pieces.map((piece) => {
      const [name, ...tokens] = T.tokenize(piece).filter(({ tokenType }) => tokenType !== T.Directive);
      return [name?.image.slice(1, -1) ?? "", tokens];
    }),
  );
}
