/** A decoded file. `text` has no byte-order mark, and its lines end in `\n` alone. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** For a text that no user wrote, such as a header's draft: the place that a part of it was made from. */
  originOf?(span: Span): Span;
  /** The other way round: the part that was made from the one class or function on a line of a header. */
  madeFrom?(path: string, line: number): Span | undefined;
}

/** A range of offsets into a file's text; `end` is exclusive. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Both count from one. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsByFile = new WeakMap<SourceFile, number[]>();

function lineStarts(file: SourceFile): number[] {
  let starts = lineStartsByFile.get(file);
  if (!starts) {
    starts = [0];
    for (let at = file.text.indexOf("\n"); at !== -1; at = file.text.indexOf("\n", at + 1)) starts.push(at + 1);
    lineStartsByFile.set(file, starts);
  }
  return starts;
}

/** The length of the first part of a sorted list, for which the test holds. */
export function countWhile<Value>(list: readonly Value[], test: (value: Value) => boolean): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(list[middle] as Value)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function positionAt(file: SourceFile, offset: number): Position {
  const starts = lineStarts(file);
  const line = Math.max(
    1,
    countWhile(starts, (start) => start <= offset),
  );
  return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
}

/** The span of one line without its line end, or undefined if the file has no such line. */
export function lineSpan(file: SourceFile, line: number): Span | undefined {
  const starts = lineStarts(file);
  const start = starts[line - 1];
  if (start === undefined) return undefined;
  return { file, start, end: (starts[line] ?? file.text.length + 1) - 1 };
}

/** The place that a user can go to. */
export function writtenSpan(span: Span): Span {
  return span.file.originOf?.(span) ?? span;
}

export function writtenLine(span: Span): number {
  const { file, start } = writtenSpan(span);
  return positionAt(file, start).line;
}

/** The place for a problem that concerns a file as a whole. */
export function startOf(file: SourceFile): Span {
  return { file, start: 0, end: 0 };
}
