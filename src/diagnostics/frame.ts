import { lineSpan, positionAt, type Span } from "./source.ts";

const MAX_WIDTH = 160;

/** The span's line and the one before it, with the span underlined. */
export function codeFrame(span: Span): string {
  const { file } = span;
  if (file.text === "") return "";
  const { line, column } = positionAt(file, span.start);
  const hidden = column > MAX_WIDTH ? column - MAX_WIDTH / 2 : 0;
  const visible = (number: number): string => {
    const { start, end } = lineSpan(file, number) ?? { start: 0, end: 0 };
    // Control characters from a spec must not reach the terminal.
    return file.text.slice(start + hidden, Math.min(end, start + hidden + MAX_WIDTH)).replace(/(?!\t)\p{Cc}/gu, "?");
  };
  const row = (label: number | "", text: string): string =>
    `${String(label).padStart(String(line).length + 1)} | ${text}`.trimEnd();

  const text = visible(line);
  const indent = text.slice(0, column - 1 - hidden).replace(/[^\t]/g, " ");
  const width = Math.max(1, Math.min(span.end - span.start, text.length - indent.length));
  const before = line > 1 ? [row(line - 1, visible(line - 1))] : [];
  return [...before, row(line, text), row("", indent + "^".repeat(width))].join("\n");
}
