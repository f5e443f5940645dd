// Which of the files that a header includes are its own, and so have their declarations bound.

import { basename, dirname } from "node:path";
import type { SourceFile } from "../../diagnostics/source.ts";
import { addTo } from "../../model/collections.ts";
import type { CReader } from "../../syntax/header/reader.ts";
import { HEADER_EXTENSIONS } from "../files/paths.ts";

export function includedNames({ text }: SourceFile): string[] {
  return Array.from(text.matchAll(/^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n]+)/gm), ([, name = ""]) => name);
}

const EXTENSION = new RegExp(`\\.(${HEADER_EXTENSIONS.join("|")})$`);
export const STANDARD = /\/(std(int|def|bool|arg|io|lib)|inttypes|limits|float|string|math)\.h$/;

/** A header that declares nothing itself stands for those that it includes. */
function wrappedBy(file: SourceFile, { unit, markers }: CReader): string[] {
  const declarations = [
    ...unit.values.values(),
    ...unit.typedefs.values(),
    ...unit.enums,
    ...unit.records.filter(({ fields }) => fields),
  ];
  // annotatec's comments declare things too.
  const isWrapper =
    !declarations.some(({ origin }) => origin.path === file.path) &&
    !/@(function|variable|struct|enum|flags)\s/.test(file.text);
  if (!isWrapper) return [];
  const named = new Set(includedNames(file).map((name) => `/${name.replace(/^(\.\.?\/)+/, "")}`));
  const endsAsNamed = (path: string, slash: number): boolean =>
    named.has(path.slice(slash)) && !path.slice(0, slash).endsWith("/bits");
  const isNamed = (path: string, includer: string): boolean =>
    includer === file.path || [...path.matchAll(/\//g)].some(({ index }) => endsAsNamed(path, index));
  return [...markers.includers].flatMap(([path, includer]) =>
    isNamed(path, includer) && !STANDARD.test(path) ? path : [],
  );
}

/** `SDL2`, `libxml2` and `sqlite3.h` are "sdl", "xml" and "sqlite". */
function libraryIn(name: string): string {
  return name
    .toLowerCase()
    .replace(EXTENSION, "")
    .replace(/^lib(?=...)|[-\d.]{1,9}$/g, "");
}

/** `kit/add.h` and `kit_add.h` are parts of `kit.h`, and so is any file beside `kit/kit.h`. */
export function isPartOf(main: string, path: string): boolean {
  const [home, folder, library] = [dirname(main), dirname(path), libraryIn(basename(main))];
  const isInFolder = [folder, dirname(folder)].some((each) => libraryIn(basename(each)) === library);
  return isInFolder || (folder === home && libraryIn(basename(path).replace(/[-_][^-_].*/, "")) === library);
}

export function ownPathsOf(file: SourceFile, reader: CReader): Set<string> {
  const included = new Map<string, string[]>();
  for (const [path, includer] of reader.markers.includers) addTo(included, includer, path);
  // Each file, with the main header of its library. A file that is added is visited in turn.
  const mains = new Map([file.path, ...wrappedBy(file, reader)].map((path) => [path, path]));
  for (const [path, main] of mains)
    for (const part of included.get(path) ?? []) if (!mains.has(part) && isPartOf(main, part)) mains.set(part, main);
  return new Set(mains.keys());
}
