import type { SourceFile } from "../../diagnostics/source.ts";
import type { Directive, Item } from "../../syntax/tree.ts";

export interface ReadOptions {
  readonly sipIncludeDirs: readonly string[];
  readonly tags: readonly string[];
  readonly disabledFeatures: readonly string[];
}

/** One module's items, with its includes spliced in and its conditions decided. */
export interface ModuleTree {
  /** The file that was imported or named by the user. */
  readonly file: SourceFile;
  /** `%Module`, `%CModule`, `%CompositeModule` or `%ConsolidatedModule`. */
  readonly directive: Directive;
  /**
   * No `%If` is left at any depth, nor the module directive, `%Include`, `%OptionalInclude`, `%Import`, `%Feature`,
   * `%Platforms` or `%Timeline`. Every directive, block and annotation that is left is known and well placed.
   */
  readonly items: readonly Item[];
  /** Direct imports, or a composite's components. A module that is reached twice is the same object. */
  readonly imports: readonly ModuleTree[];
  /** The qualifiers that are on, including those of imported modules. */
  readonly features: readonly string[];
  readonly platforms: readonly string[];
  readonly versions: readonly string[];
}

/** What a result depends on, for the cache key and for watching. */
export interface SpecInputs {
  readonly files: readonly SourceFile[];
  /** Paths that were looked for and not found: creating one changes the result. */
  readonly missing: readonly string[];
}

export interface ReadResult {
  /** Absent only when there is no module to speak of. After other errors it holds what could be read. */
  readonly tree?: ModuleTree;
  readonly inputs: SpecInputs;
}
