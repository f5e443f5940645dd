import { join } from "node:path";
import { undefinedSymbol } from "../../diagnostics/catalog/build.ts";
import { Diagnostics } from "../../diagnostics/collector.ts";
import { append } from "../../model/collections.ts";
import { resolveHeader } from "../../model/headers/index.ts";
import type { Module } from "../../model/index.ts";
import { isFile } from "../files/io.ts";
import type { FileObserver } from "../files/observer.ts";
import { SOURCE_EXTENSIONS } from "../options/named-files.ts";
import type { Settings } from "../options/settings.ts";
import type { Reading } from "../reading.ts";
import type { Request } from "../request.ts";
import { isIncludable } from "./preprocessor.ts";
import { readHeader } from "./read-header.ts";

/** Resolves a header without linking, so a function that its library lacks is still listed. */
export async function checkHeader(
  path: string,
  settings: Settings,
  diagnostics: Diagnostics,
): Promise<{ module: Module | undefined; files: string[] }> {
  const { job, files } = await readHeader(path, settings, diagnostics);
  return { module: job && resolveHeader(job, diagnostics), files: [...files] };
}

/** The header's symbols that the linker missed. It alone knows what sources, archives and shared libraries add up to. */
function missedSymbols({ bridge }: Module, { all }: Diagnostics): string[] {
  const messages = new Set(all.map(({ message }) => message));
  return (bridge?.links ?? [])
    .flatMap(({ symbol, macro }) => macro?.needs ?? symbol)
    .filter((symbol) => messages.has(undefinedSymbol(symbol).message));
}

/** A library may have a `string.h` of its own beside the header, which C++'s `<cstring>` must not find first. */
function withStandardHeadersFirst(settings: Settings, folder: string): Settings {
  const names = [
    "ctype",
    "errno",
    "features",
    "limits",
    "locale",
    "stddef",
    "stdint",
    "stdio",
    "stdlib",
    "string",
    "strings",
    "time",
    "wchar",
  ];
  const { native } = settings;
  const hiding = [folder, ...native.includeDirs].filter((each) =>
    names.some((name) => isFile(join(each, `${name}.h`))),
  );
  // The compiler knows its own folder already, and must keep it where it is.
  const flags = hiding.flatMap((each) => (each === "/usr/include" ? [] : ["-idirafter", each]));
  return { ...settings, native: { ...native, cxxflags: [...native.cxxflags, ...flags] } };
}

export async function readHeaderModule(request: Request, observer: FileObserver): Promise<Reading> {
  const diagnostics = new Diagnostics();
  const { location, settings } = request;
  const { job, files, startMs } = await readHeader(location.spec, settings, diagnostics);
  const specFiles = [...files];
  for (const path of files) if (isFile(path)) observer.observeAfterUse(path, startMs);
  let { sources } = request;
  // Sources are found through the headers that the compiler reads, and it is given a copy of this one.
  if (job && !sources && !isIncludable(job.sources[0].file)) {
    const beside = SOURCE_EXTENSIONS.map((extension) => location.spec.replace(/\.h$/, extension));
    sources = beside.filter(isFile).slice(0, 1);
    specFiles.push(...beside);
  }
  if (!job) return { module: undefined, files: specFiles, request, diagnostics };

  const adjusted = { ...request, sources, settings: withStandardHeadersFirst(settings, location.folder) };
  const readingWithout = (missing: ReadonlySet<string>): Reading => {
    const found = new Diagnostics();
    append(found.all, diagnostics.all);
    const module = resolveHeader({ ...job, missing }, found);
    const revise = (): Reading | undefined => {
      const missed = module ? missedSymbols(module, found) : [];
      return missed.length > 0 ? readingWithout(new Set([...missing, ...missed])) : undefined;
    };
    return { module, files: specFiles, request: adjusted, diagnostics: found, revise };
  };
  return readingWithout(new Set());
}
