import { unusedSelection } from "../diagnostics/catalog/syntax.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { FileObserver } from "./files/observer.ts";
import type { SpecLocation } from "./files/paths.ts";
import type { LogLevel } from "./log.ts";
import type { BuiltModule } from "./module.ts";
import type { HostOptions } from "./options/settings.ts";
import { WatchList } from "./watch-list.ts";

/** What one attempt to build a spec and its imports has found so far. */
export class BuildRun {
  readonly host: HostOptions;
  readonly diagnostics: Diagnostic[] = [];
  readonly watch = new WatchList();
  readonly observer = new FileObserver();
  /** The caches that may have been added to, with their limits. */
  readonly grownCaches = new Map<string, number>();
  /** By spec and inherited options, so that a module is built once however many import it. */
  readonly modules = new Map<string, BuiltModule | undefined>();
  /** That of the first spec, whose options file may have set it. */
  logLevel: LogLevel | undefined;

  constructor(host: HostOptions) {
    this.host = host;
  }

  report({ isImport }: { readonly isImport: boolean }, diagnostics: readonly Diagnostic[]): void {
    // An importer's tags and features need not mean anything to its imports.
    for (const each of diagnostics) if (!isImport || each.code !== unusedSelection.code) this.diagnostics.push(each);
  }

  watchFiles(location: SpecLocation, paths: Iterable<string>): void {
    for (const path of paths) if (!location.isSystemFile(path)) this.watch.files.add(path);
  }
}
