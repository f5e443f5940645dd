// Follows the preprocessor's output back to the files that it read.
import type { Origin } from "./declarations.ts";
import { textOf } from "./literals.ts";

const MARKER = /^# (\d+) ("(?:[^"\\]|\\.)*")((?: \d)*)$/;

export class LineMarkers {
  /** Every file that was read, with the file that first included it. */
  readonly includers = new Map<string, string>();
  readonly #origins: (Origin | undefined)[] = [];
  readonly #lines: readonly string[];

  /** `normalize` gives one name to a file however the preprocessor spells it. */
  constructor(output: string, normalize: (path: string) => string) {
    const systemFiles = new Set<string>();
    let path = "";
    let line = 1;
    this.#lines = output.split("\n");
    for (const text of this.#lines) {
      const [, number, quoted = "", flags = ""] = (text.startsWith("# ") && MARKER.exec(text)) || [];
      this.#origins.push(number ? undefined : { path, line: line++, isSystem: systemFiles.has(path) });
      if (!number) continue;
      const named = textOf([quoted]);
      const entered = named.startsWith("<") ? named : normalize(named);
      // The flag also marks a system macro that is expanded in another file, so it counts only on the way in.
      if (flags.includes("1") && flags.includes("3")) systemFiles.add(entered);
      if (flags.includes("1") && !named.startsWith("<") && !this.includers.has(entered))
        this.includers.set(entered, path);
      [path, line] = [entered, Number(number)];
    }
  }

  /** `line` is a line of the output, from one. */
  originAt(line: number): Origin {
    return this.#origins[line - 1] ?? { path: "", line: 1, isSystem: false };
  }

  /** Where comments start in a file. GCC doubles the CRLF line ends inside one, so no other line can be trusted. */
  commentLinesOf(path: string): Set<number> {
    const kept = this.#origins.filter(
      (origin, index) => origin?.path === path && /\/[*/]/.test(this.#lines[index] ?? ""),
    );
    return new Set(kept.map((origin) => origin?.line ?? 0));
  }
}
