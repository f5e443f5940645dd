const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\" };

/** The content of a string in an annotation or a directive. Like SIP, it keeps any other backslash. */
export function unquote(literal: string): string {
  const content = literal.slice(literal.indexOf('"') + 1, -1);
  return content.replace(/\\(.)/g, (sequence, character: string) => ESCAPES[character] ?? sequence);
}
