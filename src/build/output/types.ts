import { basename, dirname, join, relative } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostic } from "../../diagnostics/collector.ts";
import type { DtsLinks } from "../../emit/output.ts";
import { diagnosticFor, isSystemError } from "../failure.ts";
import { digestOf } from "../files/digest.ts";
import { writeIfChanged } from "../files/io.ts";
import { isInside, packagesAbove, withSlashes } from "../files/paths.ts";
import { type BuiltModule, importedModule, withImports } from "../module.ts";
import { fillTemplate } from "../template.ts";

/** The folder whose layout `dts: "<dir>"` mirrors, and so the other entry of `rootDirs`. */
export function typesRootOf(spec: string): string {
  return packagesAbove(spec)[0] ?? (isInside(process.cwd(), spec) ? process.cwd() : dirname(spec));
}

/** Where the spec would stand if it were beside its types. */
export function typedPathOf(spec: string, dts: boolean | string, root: string): string {
  if (typeof dts !== "string") return spec;
  if (isInside(root, spec)) return join(dts, relative(root, spec));
  return join(dts, "_imports", digestOf(relative(root, dirname(spec))).slice(0, 8), basename(spec));
}

export function declarationFileOf(typedPath: string): string {
  return typedPath.replace(/\.(\w+)$/, ".d.$1.ts");
}

export function typeLinks(typedPath: string, typedPathOfImport: (spec: string) => string): DtsLinks {
  return {
    runtime: "unplugin-sip/runtime",
    importOf: (spec) => withSlashes(relative(dirname(typedPath), typedPathOfImport(spec))).replace(/^(?!\.\.\/)/, "./"),
  };
}

export function typesFileOf({ location, settings }: BuiltModule): string | undefined {
  const { spec } = location;
  return settings.dts === false ? undefined : declarationFileOf(typedPathOf(spec, settings.dts, typesRootOf(spec)));
}

/** Writes the types of a module and its imports. A folder that cannot be written to does not fail the build. */
export function writeTypesOfBuild(entry: BuiltModule): Diagnostic[] {
  const root = typesRootOf(entry.location.spec);
  const pathOf = ({ location, settings }: BuiltModule): string => typedPathOf(location.spec, settings.dts, root);
  return withImports([entry]).flatMap((module) => {
    if (module.settings.dts === false) return [];
    const links = typeLinks(pathOf(module), (spec) => pathOf(importedModule(module, spec)));
    try {
      writeIfChanged(declarationFileOf(pathOf(module)), fillTemplate(module.types, links, module.location));
      return [];
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const hint = "Set `dts` to another folder, or to false.";
      return [diagnosticFor(module.location.spec, problems.typesNotWritten(error.message), hint)];
    }
  });
}
