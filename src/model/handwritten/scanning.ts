// What can be told about handwritten code from its words.
import type { Code } from "../entities.ts";

const blanked = new WeakMap<Code, string>();

/** The text with its comments and literals turned to spaces, so that offsets still hold. */
export function wordsOf(code: Code): string {
  const text =
    blanked.get(code) ??
    code.text.replace(/\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'/g, (part) =>
      part.replace(/./g, " "),
    );
  blanked.set(code, text);
  return text;
}

export function mentions(code: Code | undefined, pattern: RegExp): boolean {
  return code !== undefined && pattern.test(wordsOf(code));
}
