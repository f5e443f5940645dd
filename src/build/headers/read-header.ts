// Gathers what resolving a header needs.
import { basename, dirname, join, relative } from "node:path";
import { Diagnostics } from "../../diagnostics/collector.ts";
import type { SourceFile } from "../../diagnostics/source.ts";
import { append } from "../../model/collections.ts";
import { type HeaderJob, usesAnnotatec } from "../../model/headers/index.ts";
import type { OptionPlaces } from "../../model/headers/options.ts";
import type { CSource } from "../../model/headers/source.ts";
import { readSourceFile } from "../../syntax/decode.ts";
import { isSurelyAnnotatec } from "../../syntax/header/annotatec.ts";
import { CommentedFile } from "../../syntax/header/comments.ts";
import { wholeFile } from "../failure.ts";
import { isFile } from "../files/io.ts";
import { Progress } from "../log.ts";
import { nativeSettingsWith } from "../module.ts";
import { type NativeSettings, reportUnusedOptions, type Settings } from "../options/settings.ts";
import { isHostSymbol } from "./host-symbols.ts";
import { includedNames } from "./own-files.ts";
import { isIncludable, Preprocessor } from "./preprocessor.ts";
import { readSource } from "./read-source.ts";

export interface HeaderReading {
  /** Absent after errors. */
  readonly job?: HeaderJob;
  /** The files, present or not, that the result depends on. */
  readonly files: readonly string[];
  /** When the first of them was read, by the clock that stamps files. */
  readonly startMs: number;
}

export function optionPlaces(header: string, { layers }: Settings): OptionPlaces {
  return (...path) => {
    const has = (options: unknown): boolean => path.reduce((value, key) => Object(value)[key], options) !== undefined;
    return layers.findLast(({ options }) => has(options))?.spanOf(path) ?? wholeFile(header);
  };
}

/** Sources that are compiled in are bound to directly, and sanitizers refuse a library that prefers its own symbols. */
function mayBeShadowed({ libraries, pkgConfig, ldflags, cmake, sanitize }: NativeSettings): boolean {
  return sanitize.length === 0 && [libraries, pkgConfig, ldflags, cmake.link].some((list) => list.length > 0);
}

/** annotatec's own examples put the comments of functions in the source. */
function annotatedSource(path: string): SourceFile | undefined {
  const file = isFile(path) ? readSourceFile(path, new Diagnostics()) : undefined;
  return file && new CommentedFile(file).comments.some(isSurelyAnnotatec) ? file : undefined;
}

/** Where a header that is not there yet would be found. */
function pathsToWatch(file: SourceFile, folders: readonly string[]): string[] {
  return includedNames(file).flatMap((name) => folders.map((folder) => join(folder, name)));
}

export async function readHeader(path: string, settings: Settings, diagnostics: Diagnostics): Promise<HeaderReading> {
  const native = nativeSettingsWith(dirname(path), settings.native, []);
  const progress = new Progress(relative(process.cwd(), path), settings.logLevel === "debug" ? "debug" : "silent");
  const preprocessor = await Preprocessor.open(path, native, progress);
  const files = [path];
  const reading = { files, startMs: preprocessor.startMs };
  const read = async (file: SourceFile): Promise<CSource | undefined> => {
    const { source, files: found } = await readSource(file, preprocessor, diagnostics);
    append(files, [...found, ...pathsToWatch(file, native.includeDirs)]);
    return source;
  };
  try {
    const file = readSourceFile(path, diagnostics);
    const header = file && (await read(file));
    if (!file || !header) return reading;
    const sourcePath = path.replace(/\.h$/, ".c");
    if (usesAnnotatec(header)) files.push(sourcePath);
    const beside = usesAnnotatec(header) && sourcePath !== path ? annotatedSource(sourcePath) : undefined;
    const companion = beside && (await read(beside));
    if (diagnostics.hasErrors) return reading;
    reportUnusedOptions(["include", "exclude", "instantiate"], settings, diagnostics);
    const job: HeaderJob = {
      sources: companion ? [header, companion] : [header],
      options: { ...settings.sip, ...settings.header },
      placeOf: optionPlaces(path, settings),
      inclusion: isIncludable(file) ? `#include "${basename(path)}"` : file.text,
      missing: new Set(),
      isShadowed: (symbol) => mayBeShadowed(native) && isHostSymbol(symbol),
    };
    return { ...reading, job };
  } finally {
    preprocessor.close();
    progress.finish(true);
  }
}
