const MAX_LINES = 30;

const CHATTER =
  /^(\[ *\d+(\/\d+|%)\] |-- |FAILED: |ninja: (build stopped|Entering)|g?make(\[\d+\])?: |: && |\s*$)| -o \S+ -c /;

/** The lines of a tool's output that say what went wrong. */
export function essenceOf(output: string): string {
  const lines = [...new Set(output.split("\n").filter((line) => !CHATTER.test(line)))];
  const more = lines.length > MAX_LINES ? ['… Set `logLevel` to "debug" for the rest.'] : [];
  return [...lines.slice(0, MAX_LINES), ...more].join("\n").replace(/(?![\t\n])\p{Cc}/gu, "?");
}
