// Runs the C compiler on a header, with the flags that the build gives it.
import { isUtf8 } from "node:buffer";
import { mkdtempSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import type { SourceFile } from "../../diagnostics/source.ts";
import { cppString } from "../../emit/cpp/writer.ts";
import { compileFlags } from "../cmake/flags.ts";
import { readIfPresent, remove } from "../files/io.ts";
import type { Progress } from "../log.ts";
import type { NativeSettings } from "../options/settings.ts";
import { queryPkgConfig } from "../toolchain/pkg-config.ts";
import type { ToolResult } from "../toolchain/process.ts";
import { requireCompiler } from "../toolchain/tools.ts";
import type { OutputCheck, Stopped } from "./run-limited.ts";
import { runLimited } from "./run-limited.ts";

/** Whether a compiler can read the file as it is saved. It cannot read UTF-16, or name a path that has a quote. */
export function isIncludable({ path }: SourceFile): boolean {
  const bytes = readIfPresent(path);
  return !!bytes && !bytes.includes(0) && bytes.at(-1) !== 0x1a && !/["\\\n]/.test(basename(path));
}

/** C that has the file's content. A decoded copy stands in for one in which the compiler would see other text. */
function textFor(file: SourceFile): string {
  const bytes = readIfPresent(file.path) ?? Buffer.alloc(0);
  const isPlain = isIncludable(file) && isUtf8(bytes) && !/\r(?!\n)|^\uFEFF\uFEFF/.test(bytes.toString());
  return isPlain ? `#include "${basename(file.path)}"\n` : `#line 1 ${cppString(file.path)}\n${file.text}\n\n`;
}

export class Preprocessor {
  /** When it was set up, by the clock that stamps files. */
  readonly startMs: number;
  readonly #folder = mkdtempSync(join(tmpdir(), "unplugin-sip-"));
  readonly #input = join(this.#folder, "sip_input.c");
  readonly #command: readonly string[];
  readonly #progress: Progress;

  private constructor(command: readonly string[], progress: Progress) {
    this.#command = command;
    this.#progress = progress;
    this.startMs = statSync(this.#folder).ctimeMs;
  }

  static async open(header: string, native: NativeSettings, progress: Progress): Promise<Preprocessor> {
    const packages = await queryPkgConfig(native.pkgConfig, dirname(header), progress);
    // What CMake adds, as far as a header can see it.
    const implied = [
      ...(process.env.CFLAGS?.match(/\S+/g) ?? []),
      "-pthread",
      "-fPIC",
      ...(native.debug ? [] : ["-O2", "-DNDEBUG"]),
    ];
    const flags = compileFlags(native, packages, true).c;
    return new Preprocessor(
      [...requireCompiler("CC"), ...implied, ...flags, "-w", "-fdiagnostics-color=never"],
      progress,
    );
  }

  /** `after` is C to read after the file. */
  run(file: SourceFile, flags: readonly string[], after = "", check?: OutputCheck): Promise<ToolResult | Stopped> {
    writeFileSync(this.#input, `${textFor(file)}#line 1 "<after>"\n${after}`);
    return runLimited([...this.#command, ...flags, this.#input], this.#folder, this.#progress, check);
  }

  /** C that reads each of the texts from a file of its own. */
  includeEach(texts: readonly string[]): string {
    for (const [index, text] of texts.entries()) writeFileSync(join(this.#folder, `sip_part${index}.h`), text);
    return texts.map((_, index) => `#include "sip_part${index}.h"\n`).join("");
  }

  /** The file that the compiler means by a path. */
  readonly normalize = (path: string): string => resolve(this.#folder, path);

  isOwnFile(path: string): boolean {
    return dirname(path) === this.#folder;
  }

  close(): void {
    remove(this.#folder);
  }
}
