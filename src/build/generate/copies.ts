// The user's files and ours that a generated project carries, so that it builds with neither Node nor the originals.
import { readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { globSync } from "tinyglobby";
import { filesBelow, isFile } from "../files/io.ts";
import { commonFolder, isInside, withSlashes } from "../files/paths.ts";
import { delayLoadHook, folderOf, nativeRuntimeDir, nodeApiDefinitions } from "../installation.ts";
import { isLibraryPath } from "../options/layer.ts";
import type { FileSet } from "../output/package-files.ts";
import { PLATFORMS } from "../platforms/index.ts";
import type { PlannedModule } from "./plan.ts";

export interface UserFiles {
  readonly files: FileSet;
  /** The place of a file or folder in the generated project, or undefined if it belongs to the machine. */
  readonly placeOf: (path: string) => string | undefined;
}

export function copyOwnFiles(): FileSet {
  const inFolder = (from: string, to: string, pattern = /./): [string, string][] =>
    filesBelow(from).flatMap((path): [string, string][] => {
      const name = withSlashes(relative(from, path));
      return pattern.test(name) ? [[`${to}/${name}`, path]] : [];
    });
  const pairs = [
    ...inFolder(nativeRuntimeDir, "native-runtime"),
    ...inFolder(folderOf("node-api-headers"), "node-api/headers", /^(include\/|LICENSE)/),
    ...inFolder(folderOf("node-addon-api"), "node-api/addon-api", /^(napi[^/]*\.h$|LICENSE)/),
    ...inFolder(folderOf("cmake-js"), "node-api/windows", /^LICENSE/),
    ...[nodeApiDefinitions(), delayLoadHook()].map((path) => [`node-api/windows/${basename(path)}`, path] as const),
  ];
  return new Map(pairs.map(([name, path]) => [name, readFileSync(path)]));
}

function filesOf({ location, native, settings, sources, headers }: PlannedModule, out: string): string[] {
  const ignore = ["**/node_modules", "**/CMakeFiles", "**/CMakeCache.txt"];
  const below = (folders: readonly string[], pattern: string): string[] =>
    folders
      .filter((folder) => !location.isSystemFile(join(folder, "_")))
      .flatMap((cwd) => globSync(pattern, { cwd, ignore }).map((name) => join(cwd, name)))
      .filter((path) => !isInside(out, path));
  const libraries = native.libraries.flatMap((library) =>
    isLibraryPath(library)
      ? [library]
      : PLATFORMS.flatMap((platform) => platform.libraryFiles(library)).flatMap((name) =>
          below(native.libraryDirs, `${name}*`),
        ),
  );
  return [
    ...sources,
    ...headers,
    ...libraries,
    // An `#include` may name its file through a macro.
    ...below([location.folder], "*.{h,hh,hpp,hxx,inc,inl}"),
    ...below(settings.native.includeDirs, "**/*.{h,hh,hpp,hxx,inc,inl}"),
    ...below(native.cmake.subdirectories, "**"),
  ].filter((path) => isFile(path) && !location.isSystemFile(path));
}

export function copyUserFiles(modules: readonly PlannedModule[], out: string): UserFiles {
  const paths = modules.flatMap((module) => filesOf(module, out));
  const ownSpecs = modules
    .map(({ location }) => location.spec)
    .filter((spec) => !modules.at(-1)?.location.isSystemFile(spec));
  const root = commonFolder([...ownSpecs, ...paths]);
  const placeOf = (path: string): string | undefined =>
    paths.some((each) => isInside(path, each)) && isInside(root, path)
      ? withSlashes(join("source", relative(root, path)))
      : undefined;
  return {
    placeOf,
    files: new Map(paths.map((path) => [withSlashes(join("source", relative(root, path))), readFileSync(path)])),
  };
}
