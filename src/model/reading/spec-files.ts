import { realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileNotFound } from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { readSourceFile } from "../../syntax/decode.ts";
import { parseSip } from "../../syntax/sip/index.ts";
import type { Directive, Item } from "../../syntax/tree.ts";
import type { SpecInputs } from "./module-tree.ts";

export interface SpecFile {
  readonly source: SourceFile;
  readonly items: readonly Item[];
  readonly hasSyntaxErrors: boolean;
}

/** Finds and parses files, each once however it is reached, and remembers what was looked at. */
export class SpecFiles {
  readonly #byRealPath = new Map<string, SpecFile | undefined>();
  readonly #sources: SourceFile[] = [];
  readonly #missing = new Set<string>();
  readonly #spent = { tokens: 0 };
  readonly #includeDirs: readonly string[];
  readonly #diagnostics: Diagnostics;

  constructor(includeDirs: readonly string[], diagnostics: Diagnostics) {
    this.#includeDirs = includeDirs;
    this.#diagnostics = diagnostics;
  }

  get inputs(): SpecInputs {
    return { files: this.#sources, missing: [...this.#missing] };
  }

  load(path: string): SpecFile | undefined {
    const key = realPath(path);
    if (this.#byRealPath.has(key)) return this.#byRealPath.get(key);
    const source = readSourceFile(path, this.#diagnostics);
    const file = source && this.parse(source);
    this.#byRealPath.set(key, file);
    if (source) this.#sources.push(source);
    // An unreadable file is watched like a missing one, so that mending it is noticed.
    else this.#missing.add(path);
    return file;
  }

  parse(source: SourceFile): SpecFile {
    const known = this.#diagnostics.all.length;
    const items = parseSip(source, this.#diagnostics, this.#spent);
    const hasSyntaxErrors = this.#diagnostics.all.slice(known).some(({ severity }) => severity === "error");
    return { source, items, hasSyntaxErrors };
  }

  /** The file that an `%Include` or `%Import` names. */
  find(directive: Directive, isOptional: boolean): SpecFile | undefined {
    const name = directive.arguments.name ?? "";
    const folders = [dirname(directive.span.file.path), ...this.#includeDirs];
    for (const folder of folders) {
      const path = resolve(folder, name.replaceAll("\\", "/"));
      if (isFile(path)) return this.load(path);
      this.#missing.add(path);
    }
    const hint = `Looked in ${folders.join(", ")}. Add other folders to sipIncludeDirs (-I).`;
    if (!isOptional) this.#diagnostics.add(fileNotFound(name), directive.span, hint);
    return undefined;
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // A name that is too long, or that passes through a file or a closed folder.
    return false;
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // Reading it will say what is wrong.
    return path;
  }
}
