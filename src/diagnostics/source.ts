/** A decoded file. `text` has no byte-order mark, and its lines end in `\n` alone. */
export interface SourceFile {
  readonly path: string;
  readonly text: string;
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

export function positionAt(file: SourceFile, offset: number): Position {
  const starts = lineStarts(file);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

/** The span of one line without its line end, or undefined if the file has no such line. */
export function lineSpan(file: SourceFile, line: number): Span | undefined {
  const starts = lineStarts(file);
  const start = starts[line - 1];
  if (start === undefined) return undefined;
  return { file, start, end: (starts[line] ?? file.text.length + 1) - 1 };
}

/** The place for a problem that concerns a file as a whole. */
export function startOf(file: SourceFile): Span {
  return { file, start: 0, end: 0 };
}
