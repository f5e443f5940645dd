// Has the preprocessor expand macros, so that their values can be read.
import type { IToken } from "chevrotain";
import * as T from "./tokens.ts";

const MARK = "sip_expansion_of";
const SEPARATOR = `\n${MARK} `;

/** A line to preprocess after the header. */
export function expansionRequest(name: string): string {
  return `${MARK} "${name}" ${name}\n`;
}

const ARGUMENT = "sip_argument_";

/** Where `readExpansions` puts the answer to `callRequest`. */
export const callKey = (name: string): string => `${name}()`;

export function callRequest(name: string, parameters: readonly string[]): string {
  return `${MARK} "${callKey(name)}" ${name}(${parameters.map((_, index) => ARGUMENT + index).join(", ")})\n`;
}

/** Which argument of a `callRequest` a token is, if it is one. */
export function argumentIndex(image = ""): number | undefined {
  const index = image.startsWith(ARGUMENT) ? image.slice(ARGUMENT.length) : "";
  return /^\d+$/.test(index) ? Number(index) : undefined;
}

export function readExpansions(output: string): Map<string, IToken[]> {
  const [, ...pieces] = output.split(SEPARATOR);
  return new Map(
    pieces.map((piece) => {
      const [name, ...tokens] = T.tokenize(piece).filter(({ tokenType }) => tokenType !== T.Directive);
      return [name?.image.slice(1, -1) ?? "", tokens];
    }),
  );
}

/** The part of the output that answers the requests. */
export function expansionsIn(output: string): string {
  return output.slice(output.indexOf(SEPARATOR) >>> 0);
}

/** The macro that the preprocessor was expanding when its output ended. */
export function lastExpanded(output: string): string | undefined {
  return /^\n\w+ "([^"]*)"/.exec(output.slice(output.lastIndexOf(SEPARATOR) >>> 0))?.[1];
}

/** Follows the output as it comes, and gives the length so far of the expansion that is being written. */
export function expansionMeter(): (text: string) => number {
  let tail = "";
  let length: number | undefined;
  return (text) => {
    // A piece of output can end in the middle of a mark.
    const seen = tail + text;
    const start = seen.lastIndexOf(SEPARATOR);
    tail = seen.slice(1 - SEPARATOR.length);
    if (start !== -1) length = seen.length - start;
    else if (length !== undefined) length += text.length;
    return length ?? 0;
  };
}
