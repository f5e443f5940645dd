// Turns a finished build into an entry of the cache, and an entry into a module.
import type { Entry } from "./cache/entries.ts";
import { digestOfValues } from "./files/digest.ts";
import type { FileObserver } from "./files/observer.ts";
import type { BuiltModule, Scripts } from "./module.ts";
import { toPortableCommands } from "./output/compile-commands.ts";
import type { Reading } from "./reading.ts";
import type { Request } from "./request.ts";
import type { BuildRun } from "./run.ts";
import type { Compiled } from "./target.ts";

function moduleOf(request: Request, entry: Entry, scripts: Scripts, imports: readonly BuiltModule[]): BuiltModule {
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

export function hasSameInputs({ location }: Request, entry: Entry, observer: FileObserver): boolean {
  return entry.inputs.every(
    ([path, state]) => observer.observe(location.fromPortable(path), state).digest === state.digest,
  );
}

/** Gives undefined if the entry was built against other imports, or is damaged. */
export function openStored(
  request: Request,
  entry: Entry,
  imports: readonly BuiltModule[],
  run: BuildRun,
): BuiltModule | undefined {
  const { location, entries } = request;
  const scripts = imports.every(({ key }, index) => key === entry.imports[index]?.key) && entries.open(entry);
  if (!scripts) return undefined;
  const warnings = entry.warnings.map((warning) => ({ ...warning, file: location.fromPortable(warning.file) }));
  const inputs = entry.inputs.map(([path]) => location.fromPortable(path));
  run.report(request, warnings);
  run.watchFiles(location, inputs);
  return { ...moduleOf(request, entry, scripts, imports), isFromCache: true };
}

/** Stores nothing, and gives undefined, if a file changed under the build. */
export function store(
  { request, files, diagnostics, draft }: Reading,
  imports: readonly BuiltModule[],
  compiled: Compiled,
  rendered: Omit<Scripts, "commands">,
  observer: FileObserver,
): BuiltModule | undefined {
  const { location, entries } = request;
  const namesOf = (path: string): string[] => [
    ...new Set([location.toPortable(path), ...(compiled.pinnedInputs.includes(path) ? [path] : [])]),
  ];
  const inputs = [...new Set([...files, ...compiled.inputs])].flatMap((path) =>
    namesOf(path).map((name) => [name, observer.observe(path)] as const),
  );
  if (observer.changedFiles().length > 0) return undefined;
  const details = {
    spec: location.identity,
    inputs,
    imports: imports.map((imported) => ({ spec: location.toPortable(imported.location.spec), key: imported.key })),
    sources: compiled.sources.map((path) => location.toPortable(path)),
    warnings: diagnostics.all.map((warning) => ({ ...warning, file: location.toPortable(warning.file) })),
  };
  const { binaries, glue } = compiled.bindTo(rendered.glue);
  const scripts = { ...rendered, glue, draft, commands: toPortableCommands(compiled.commands, location) };
  return moduleOf(request, entries.store(details, binaries, scripts), scripts, imports);
}
