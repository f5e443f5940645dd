import type { Span } from "../../diagnostics/source.ts";
import type { CodeWriter } from "../../model/add-on.ts";
import type { Code } from "../../model/entities.ts";
import { shortHash } from "../../model/names/identifiers.ts";
import type { CppFile, Origin } from "../output.ts";

export { cppString } from "../../model/names/types.ts";

/** What a virtual method is known by in every module that inherits it. */
export function keyNumber(key: string): string {
  return `0x${shortHash(key).slice(0, 8)}u`;
}

/** Writes a file, and remembers which part of the spec each line is for. */
export class CppWriter implements CodeWriter {
  readonly #lines: string[] = [];
  readonly #origins: (Origin | undefined)[] = [];
  readonly #included = new Set<string>();
  readonly functions: [name: string, span: Span][] = [];
  #depth = 0;
  #origin: Origin | undefined;

  line(...lines: readonly string[]): void {
    this.lines(lines);
  }

  /** For a list that may be too long to pass as arguments. */
  lines(lines: readonly string[]): void {
    for (const line of lines) {
      this.#lines.push(line && "  ".repeat(this.#depth) + line);
      this.#origins.push(this.#origin);
    }
  }

  /** What `write` writes is blamed on `span`. */
  for(span: Span, write: () => void): void {
    const outer = this.#origin;
    this.#origin = { span, isVerbatim: false };
    write();
    this.#origin = outer;
  }

  block(head: string, write: () => void, tail = "}"): void {
    this.line(`${head}${head && " "}{`);
    this.#depth++;
    write();
    this.#depth--;
    this.line(tail);
  }

  /** A header need not have an include guard, so one that an earlier block included is not included again. */
  #isRepeated(line: string, included: Set<string>): boolean {
    const header = /^\s*#\s*include\s*[<"](?:\.\/)?([^>"]+\.h(?:h|pp|xx|\+\+)?)[>"]\s*(\/\/.*|\/\*.*\*\/\s*)?$/i.exec(
      line,
    )?.[1];
    if (header !== undefined) included.add(header);
    return header !== undefined && this.#included.has(header);
  }

  /** Copies handwritten code line for line. */
  code({ text, textStart, span: { file } }: Code): void {
    const included = new Set<string>();
    let start = textStart;
    let conditions = 0;
    for (const line of text.replace(/\n$/, "").split("\n")) {
      // Inside a template the line differs from the spec's, so its place comes from the file.
      const end = file.text.indexOf("\n", start) >>> 0;
      if (/^\s*#\s*if/.test(line)) conditions++;
      else if (/^\s*#\s*endif/.test(line)) conditions--;
      if (!this.#isRepeated(line, conditions === 0 ? included : new Set())) {
        this.#lines.push(line);
        this.#origins.push({ span: { file, start, end: Math.min(end, file.text.length) }, isVerbatim: true });
      }
      start = end + 1;
    }
    for (const header of included) this.#included.add(header);
  }

  finish(name: string): CppFile {
    return { name, text: `${this.#lines.join("\n")}\n`, origins: this.#origins, functions: this.functions };
  }
}
