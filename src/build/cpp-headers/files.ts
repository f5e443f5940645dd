// The files that a C++ header is made of.
import { Diagnostics } from "../../diagnostics/collector.ts";
import { lineSpan, type SourceFile, type Span, startOf } from "../../diagnostics/source.ts";
import { addTo, entryOf } from "../../model/collections.ts";
import type { Catalog } from "../../model/draft/catalog.ts";
import type { Declaration, Dump, FilePlace } from "../../model/draft/dump.ts";
import { readSourceFile } from "../../syntax/decode.ts";
import { realPathOf } from "../files/io.ts";
import type { SpecLocation } from "../files/paths.ts";
import { includedNames, isPartOf, STANDARD } from "../headers/own-files.ts";
import { narrow } from "../messages/places.ts";

export class HeaderFiles {
  readonly #header: SourceFile;
  readonly #files = new Map<string, SourceFile | undefined>();

  constructor(header: SourceFile) {
    this.#header = header;
    this.#files.set(header.path, header);
  }

  get(path: string): SourceFile | undefined {
    return entryOf(this.#files, path, () => readSourceFile(path, new Diagnostics()));
  }

  spanAt(place: FilePlace | undefined): Span {
    const file = place && this.get(place.path);
    const line = file && lineSpan(file, place.line);
    return line ? narrow(line, place.column) : startOf(this.#header);
  }

  /** The header and its parts. One that declares nothing stands for those that it includes, if `mayStandFor`. */
  ownPaths({ inclusions }: Dump, catalog: Catalog, mayStandFor: boolean): Set<string> {
    const paths = [...new Set(inclusions.map(({ path }) => path))];
    const declaring = new Set(catalog.topDeclarations().flatMap((each) => catalog.pathsOf(each)));
    const included = new Map<string, string[]>();
    for (const { path, place } of inclusions) if (place) addTo(included, place.path, path);
    // libclang lists a file only where it is first included.
    const named = (path: string): string[] => {
      const file = this.get(path);
      const endings = (file ? includedNames(file) : []).map((name) => `/${name.replace(/^(\.\.?\/)+/, "")}`);
      return endings.flatMap(
        (ending) => paths.find((each) => each.endsWith(ending) && !each.endsWith(`/bits${ending}`)) ?? [],
      );
    };
    const header = paths.find((path) => realPathOf(path) === this.#header.path) ?? this.#header.path;
    // Each file, with the main header of its library. A file that is added is visited in turn.
    const mains = new Map([[header, header]]);
    for (const [path, main] of mains) {
      const standsFor = mayStandFor && path === main && !declaring.has(path);
      for (const part of [...(included.get(path) ?? []), ...named(path)]) {
        if (mains.has(part) || STANDARD.test(part) || part.includes("/c++/")) continue;
        const isForeign = path !== header && !part.startsWith(path.replace(/[^/\\]*$/, ""));
        if (standsFor && !isForeign) mains.set(part, part);
        else if (isPartOf(main, part)) mains.set(part, main);
      }
    }
    return new Set(mains.keys());
  }

  /** Whether the project's files define something that would exist once for each file that includes them. */
  hasDefinitions(catalog: Catalog, { declarations }: Dump, location: SpecLocation): boolean {
    const defines = (declaration: Declaration): boolean => {
      const { kind, place, members = [], isInline, isDefinition, type, parameters } = declaration;
      if (kind === "namespace") return members.some(defines);
      if (!place || location.isSystemFile(place.path) || (isInline && !declaration.isInternal)) return false;
      if (kind === "variable")
        return (
          !!isDefinition &&
          (!type?.isConst || (catalog.get(declaration.scope)?.kind !== "namespace" && !!declaration.scope))
        );
      // libclang has passed over the body, and so takes every function for a declaration.
      const { file, start } = this.spanAt(place);
      return !!parameters && /^[^;]*\{/.test(file.text.slice(start, start + 4000));
    };
    return declarations.some(defines);
  }
}
