// Follows the preprocessor's output back to the files that it read.
import { countWhile } from "../../diagnostics/source.ts";
import type { Origin } from "./declarations.ts";
import { textOf } from "./literals.ts";

const MARKER = /^# (\d+) ("[^"\\]*(?:\\.[^"\\]*)*")((?: \d){0,4})$/;

export class LineMarkers {
  /** Every file that was read, with the file that first included it. */
  readonly includers = new Map<string, string>();
  /** For each marker: the line of the output that follows it, and where that line is from. */
  readonly #runs: { readonly first: number; readonly origin: Origin }[] = [];
  readonly #commented: number[] = [];
  /** The last line of the output from each file. */
  readonly #lastLines = new Map<string, number>();

  /** `normalize` gives one name to a file however the preprocessor spells it. */
  constructor(output: string, normalize: (path: string) => string) {
    const systemFiles = new Set<string>();
    const paths = new Map<string, string>();
    let path = "";
    for (let start = 0, line = 1; start < output.length; line++) {
      const text = output.slice(start, output.indexOf("\n", start) >>> 0);
      start += text.length + 1;
      const [, number, quoted = "", flags = ""] = (text.startsWith("# ") && MARKER.exec(text)) || [];
      if (!number) {
        if (text !== "") this.#lastLines.set(path, line);
        if (/\/[*/]/.test(text)) this.#commented.push(line);
        continue;
      }
      const isFile = !quoted.startsWith('"<');
      const entered = paths.get(quoted) ?? (isFile ? normalize(textOf([quoted])) : textOf([quoted]));
      paths.set(quoted, entered);
      // The flag also marks a system macro that is expanded in another file, so it counts only on the way in.
      if (flags.includes("1") && flags.includes("3")) systemFiles.add(entered);
      if (flags.includes("1") && isFile && !this.includers.has(entered)) this.includers.set(entered, path);
      path = entered;
      this.#runs.push({ first: line + 1, origin: { path, line: Number(number), isSystem: systemFiles.has(path) } });
    }
  }

  /** `line` is a line of the output, from one. */
  originAt(line: number): Origin {
    const run = this.#runs[countWhile(this.#runs, ({ first }) => first <= line) - 1];
    if (!run) return { path: "", line: 1, isSystem: false };
    const { path, isSystem } = run.origin;
    return { path, line: run.origin.line + line - run.first, isSystem };
  }

  /** How far the output got in a file. */
  lastOriginIn(path: string): Origin | undefined {
    const line = this.#lastLines.get(path);
    return line === undefined ? undefined : this.originAt(line);
  }

  /** Where comments start, by file. GCC doubles the CRLF line ends inside one, so no other line can be trusted. */
  commentLines(): Map<string, Set<number>> {
    const byPath = new Map<string, Set<number>>();
    for (const { path, line } of this.#commented.map((each) => this.originAt(each)))
      byPath.set(path, (byPath.get(path) ?? new Set<number>()).add(line));
    return byPath;
  }
}
