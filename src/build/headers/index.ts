import { undefinedSymbol } from "../../diagnostics/catalog/build.ts";
import { Diagnostics } from "../../diagnostics/collector.ts";
import { resolveHeader } from "../../model/headers/index.ts";
import type { Module } from "../../model/index.ts";
import { isFile } from "../files/io.ts";
import type { BuiltModule } from "../module.ts";
import { SOURCE_EXTENSIONS } from "../options/named-files.ts";
import type { Settings } from "../options/settings.ts";
import type { Request } from "../request.ts";
import type { BuildRun } from "../run.ts";
import { isIncludable } from "./preprocessor.ts";
import { readHeader } from "./read-header.ts";

/** Compiles a resolved module and stores it. `specFiles` are the files, present or not, that it was made from. */
export type CompileModule = (
  request: Request,
  resolved: { module: Module; imports: readonly BuiltModule[]; specFiles: readonly string[] },
  run: BuildRun,
  diagnostics: Diagnostics,
) => Promise<BuiltModule | undefined>;

/** Resolves a header without linking, so a function that its library lacks is still listed. */
export async function checkHeader(
  path: string,
  settings: Settings,
  diagnostics: Diagnostics,
): Promise<Module | undefined> {
  const { job } = await readHeader(path, settings, diagnostics);
  return job && resolveHeader(job, diagnostics);
}

/** The header's symbols that the linker missed. It alone knows what sources, archives and shared libraries add up to. */
function missedSymbols({ bridge }: Module, { all }: Diagnostics): string[] {
  const messages = new Set(all.map(({ message }) => message));
  return (bridge?.links ?? [])
    .map(({ symbol }) => symbol)
    .filter((symbol) => messages.has(undefinedSymbol(symbol).message));
}

export async function buildHeader(
  request: Request,
  run: BuildRun,
  diagnostics: Diagnostics,
  compile: CompileModule,
): Promise<BuiltModule | undefined> {
  const { location, settings } = request;
  const { job, files, startMs } = await readHeader(location.spec, settings, diagnostics);
  const specFiles = [...files];
  for (const path of files) if (isFile(path)) run.observer.observeAfterUse(path, startMs);
  let { sources } = request;
  // Sources are found through the headers that the compiler reads, and it is given a copy of this one.
  if (job && !sources && !isIncludable(job.sources[0].file)) {
    const beside = SOURCE_EXTENSIONS.map((extension) => location.spec.replace(/\.h$/, extension));
    sources = beside.filter(isFile).slice(0, 1);
    specFiles.push(...beside);
  }
  run.watchFiles(location, specFiles);
  if (!job) return undefined;

  for (const missing = new Set<string>(); ; ) {
    const found = new Diagnostics();
    found.all.push(...diagnostics.all);
    const module = resolveHeader({ ...job, missing }, found);
    const built = module && (await compile({ ...request, sources }, { module, imports: [], specFiles }, run, found));
    const missed = module && !built ? missedSymbols(module, found) : [];
    for (const symbol of missed) missing.add(symbol);
    if (missed.length > 0) continue;
    diagnostics.all.splice(0, diagnostics.all.length, ...found.all);
    return built;
  }
}
