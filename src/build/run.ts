import { unusedSelection } from "../diagnostics/catalog/syntax.ts";
import { type Diagnostic, Diagnostics } from "../diagnostics/collector.ts";
import type { Entry, Scripts } from "./cache/entries.ts";
import { explainException } from "./failure.ts";
import { digestOfValues } from "./files/digest.ts";
import { FileObserver } from "./files/observer.ts";
import { SpecLocation, specPathOf } from "./files/paths.ts";
import type { LogLevel } from "./log.ts";
import type { BuiltModule } from "./module.ts";
import { findNamedFiles, listSubdirectories } from "./options/named-files.ts";
import { type HostOptions, optionsFileOf, optionsForImports, readSettings } from "./options/settings.ts";
import type { Options } from "./options/types.ts";
import { makeRequest, type Request } from "./request.ts";
import { WatchList } from "./watch-list.ts";

/** One attempt to get a spec and its imports, from the cache or else from the compiler. */
export class BuildRun {
  readonly diagnostics: Diagnostic[] = [];
  readonly watch = new WatchList();
  readonly observer = new FileObserver();
  /** The caches that may have been added to, with their limits. */
  readonly grownCaches = new Map<string, number>();
  readonly #host: HostOptions;
  #logLevel: LogLevel | undefined;
  readonly #modules = new Map<string, Promise<BuiltModule | undefined>>();

  constructor(host: HostOptions) {
    this.#host = host;
  }

  /** That of the first spec, whose options file may have set it. */
  get logLevel(): LogLevel {
    return this.#logLevel ?? "info";
  }

  /** Gives undefined after errors, and when a file changed under the build. */
  obtain(spec: string, inherited?: Options): Promise<BuiltModule | undefined> {
    const id = JSON.stringify([spec, inherited]);
    const module = this.#modules.get(id) ?? this.#obtain(spec, inherited);
    this.#modules.set(id, module);
    return module;
  }

  async obtainImports({ settings }: Request, specs: readonly string[]): Promise<BuiltModule[] | undefined> {
    const imports: BuiltModule[] = [];
    // One at a time, since each build uses every core.
    for (const spec of specs) {
      const module = await this.obtain(specPathOf(spec), optionsForImports(settings));
      if (!module) return undefined;
      imports.push(module);
    }
    return imports;
  }

  async findInCache(request: Request): Promise<BuiltModule | undefined> {
    const { location, entries } = request;
    for (const entry of entries.newestFirst()) {
      const isCurrent = entry.inputs.every(
        ([path, state]) => this.observer.observe(location.fromPortable(path), state).digest === state.digest,
      );
      if (!isCurrent) continue;
      const imports = await this.obtainImports(
        request,
        entry.imports.map(({ spec }) => location.fromPortable(spec)),
      );
      if (!imports?.every(({ key }, index) => key === entry.imports[index]?.key)) continue;
      const scripts = entries.open(entry);
      if (!scripts) continue;
      this.report(
        request,
        entry.warnings.map((warning) => ({ ...warning, file: location.fromPortable(warning.file) })),
      );
      this.watchFiles(
        location,
        entry.inputs.map(([path]) => location.fromPortable(path)),
      );
      return { ...moduleOf(request, entry, scripts, imports), isFromCache: true };
    }
    return undefined;
  }

  report({ isImport }: Request, diagnostics: readonly Diagnostic[]): void {
    // An importer's tags and features need not mean anything to its imports.
    for (const each of diagnostics) if (!isImport || each.code !== unusedSelection.code) this.diagnostics.push(each);
  }

  watchFiles(location: SpecLocation, paths: Iterable<string>): void {
    for (const path of paths) if (!location.isSystemFile(path)) this.watch.files.add(path);
  }

  async #obtain(spec: string, inherited: Options | undefined): Promise<BuiltModule | undefined> {
    const diagnostics = new Diagnostics();
    try {
      const request = await this.#prepare(spec, inherited, diagnostics);
      if (!request) return undefined;
      const cached = await this.findInCache(request);
      if (cached) return cached;
      this.grownCaches.set(request.cache, request.settings.cacheMaxSize);
      // The parser, the generator and cmake-js are loaded only on a miss.
      return await (await import("./miss.ts")).buildAfresh(request, this);
    } catch (error) {
      this.diagnostics.push(explainException(error, spec));
      return undefined;
    } finally {
      this.diagnostics.push(...diagnostics.all);
    }
  }

  async #prepare(spec: string, inherited: Options | undefined, diagnostics: Diagnostics): Promise<Request | undefined> {
    const location = new SpecLocation(spec);
    this.watch.files.add(spec).add(optionsFileOf(spec));
    const { digest } = this.observer.observe(spec);
    this.observer.observe(optionsFileOf(spec));
    const host = { ...this.#host, options: { ...this.#host.options, ...inherited } };
    const settings = await readSettings(spec, host, diagnostics);
    if (!settings) return undefined;
    this.#logLevel ??= settings.logLevel;
    const sources = await findNamedFiles(settings, this.watch, diagnostics);
    const listing = await listSubdirectories(settings, this.watch);
    return diagnostics.hasErrors
      ? undefined
      : makeRequest({ location, settings, sources, listing, isImport: inherited !== undefined }, digest);
  }
}

export function moduleOf(
  request: Request,
  entry: Entry,
  scripts: Scripts,
  imports: readonly BuiltModule[],
): BuiltModule {
  const { location, settings, cache, entries } = request;
  return {
    ...scripts,
    location,
    settings,
    cache,
    imports,
    addonName: entry.addonName,
    addonPath: entries.addonPath(entry),
    libraryNames: Object.keys(entry.nativeFiles).filter((name) => name !== entry.addonName),
    cacheItems: entries.itemsOf(entry),
    key: digestOfValues(request.key, entry.addonName, entry.sources, entry.imports),
    sources: entry.sources.map((path) => location.fromPortable(path)),
    isFromCache: false,
  };
}
