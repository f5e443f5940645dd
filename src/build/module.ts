import type { JsModule } from "../emit/output.ts";
import { type SpecLocation, specPathOf } from "./files/paths.ts";
import { mergeNative, type NativeSettings, type Settings } from "./options/settings.ts";
import type { Options } from "./options/types.ts";
import type { Template } from "./template.ts";

export interface Binary {
  readonly name: string;
  readonly bytes: Buffer;
}

export type Binaries = readonly [addon: Binary, ...libraries: Binary[]];

export interface CompileCommand {
  readonly file: string;
  readonly arguments: readonly string[];
}

/** The text that goes with a module's binaries. */
export interface Scripts {
  /** The module's name. */
  readonly name: string;
  /** The paths of its imports are portable. */
  readonly glue: JsModule;
  readonly types: Template;
  readonly commands: readonly CompileCommand[];
  /** For a C++ header: the spec that it stands for. */
  readonly draft?: string | undefined;
}

/** A spec whose addon is in the cache. */
export interface BuiltModule extends Scripts {
  readonly location: SpecLocation;
  readonly settings: Settings;
  readonly cache: string;
  /** The addon's file name, which is unique to the spec and to its content. */
  readonly addonName: string;
  readonly addonPath: string;
  /** The project's shared libraries, which stand beside the addon. */
  readonly libraryNames: readonly string[];
  /** The items of the cache that it was made from. */
  readonly cacheItems: readonly string[];
  /** Changes whenever a module that imports this one has to be built again. */
  readonly key: string;
  readonly sources: readonly string[];
  readonly imports: readonly BuiltModule[];
  readonly isFromCache: boolean;
}

/** The modules with everything that they import, each once and after its own imports. */
export function withImports<Module extends { readonly imports: readonly Module[] }>(
  modules: readonly Module[],
): Module[] {
  const found = new Set<Module>();
  const visit = (module: Module): void => {
    if (found.has(module)) return;
    module.imports.forEach(visit);
    found.add(module);
  };
  modules.forEach(visit);
  return [...found];
}

export function importedModule(importer: BuiltModule, spec: string): BuiltModule {
  const module = [...importer.imports, ...withImports(importer.imports)].find(
    ({ location }) => location.spec === specPathOf(spec),
  );
  if (!module) throw new Error(`${importer.location.spec} does not import ${spec}`);
  return module;
}

interface Configured extends Pick<BuiltModule, "location" | "settings"> {
  readonly imports: readonly Configured[];
}

/** A module's own settings, with what it takes to compile and link against the headers of its imports. */
export function nativeSettingsWith(
  folder: string,
  own: NativeSettings,
  imports: readonly Configured[],
): NativeSettings {
  const inherited = withImports(imports).map(({ location, settings: { native } }): Options => {
    const { includeDirs, libraryDirs, libraries, defines, pkgConfig, cmake, std } = native;
    return { includeDirs: [location.folder, ...includeDirs], libraryDirs, libraries, defines, pkgConfig, cmake, std };
  });
  return mergeNative([{ includeDirs: [folder, ...own.includeDirs], libraryDirs: own.libraryDirs }, ...inherited, own]);
}
