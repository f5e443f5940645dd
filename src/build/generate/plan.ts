// Gathers what a project that builds elsewhere is made of, without a compiler.
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { renderCpp } from "../../emit/index.ts";
import type { CppOutput } from "../../emit/output.ts";
import type { Module } from "../../model/index.ts";
import { digestOfValues } from "../files/digest.ts";
import { fileState } from "../files/observer.ts";
import { SpecLocation } from "../files/paths.ts";
import { nativeSettingsWith, withImports } from "../module.ts";
import { addonNameWith } from "../native/addon-name.ts";
import { findNamedFiles } from "../options/named-files.ts";
import {
  type HostOptions,
  type NativeSettings,
  optionsForImports,
  readSettings,
  type Settings,
} from "../options/settings.ts";
import { guessSources, includedFiles } from "../tree/source-search.ts";
import type { WatchList } from "../watch-list.ts";

export interface PlannedModule {
  readonly module: Module;
  readonly location: SpecLocation;
  readonly settings: Settings;
  readonly native: NativeSettings;
  readonly imports: readonly PlannedModule[];
  readonly cpp: CppOutput;
  readonly addonName: string;
  readonly sources: readonly string[];
  /** What the generated code and the sources include, as far as their text tells. */
  readonly headers: readonly string[];
}

/** The entry with its imports, each after its own. Undefined after errors. */
export async function planModules(
  entry: { readonly module: Module; readonly settings: Settings },
  host: HostOptions,
  watch: WatchList,
  diagnostics: Diagnostics,
): Promise<PlannedModule[] | undefined> {
  const forImports = { ...host, options: { ...host.options, ...optionsForImports(entry.settings) } };
  const planned = new Map<Module, PlannedModule>();
  for (const module of withImports([entry.module])) {
    const settings =
      module === entry.module ? entry.settings : await readSettings(module.path, forImports, diagnostics);
    if (!settings) return undefined;
    const named = await findNamedFiles(settings, watch, diagnostics);
    const location = new SpecLocation(module.path);
    const imports = module.imports.flatMap((imported) => planned.get(imported) ?? []);
    const native = nativeSettingsWith(location.folder, settings.native, imports);
    const cpp = renderCpp(module);
    const texts = cpp.files.map(({ text }) => text);
    const takenSources = new Set(withImports(imports).flatMap(({ sources }) => sources));
    const scope = { includeDirs: native.includeDirs, takenSources, takenFolders: native.cmake.subdirectories };
    const sources = (named ?? guessSources(texts, scope).sources).filter((path) => !takenSources.has(path));
    const headers = includedFiles(texts, sources, native.includeDirs);
    for (const path of [...sources, ...headers]) watch.files.add(path);
    const contents = [...sources, ...headers].map((path) => fileState(path).digest);
    const addonName = addonNameWith(module.name, digestOfValues(location.identity, texts, contents));
    planned.set(module, { module, location, settings, native, imports, cpp, addonName, sources, headers });
  }
  return diagnostics.hasErrors ? undefined : [...planned.values()];
}
