import { resolve } from "node:path";
import { explainException } from "../build/failure.ts";
import { writeIfChanged } from "../build/files/io.ts";
import { commonFolder } from "../build/files/paths.ts";
import { withImports } from "../build/module.ts";
import { declarationFileOf, typedPathOf, typeLinks, typesRootOf } from "../build/output/types.ts";
import { renderDts } from "../emit/index.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";
import { resolveSpecs } from "./specs.ts";

/** Writes the declarations of specs and their imports: under `--out`, or else where a build would. */
export async function run(job: Job): Promise<Report> {
  const [report, resolutions] = await resolveSpecs(job);
  const entries = resolutions.flatMap(({ resolved }) => resolved ?? []);
  const top = commonFolder(withImports(entries.map(({ module }) => module)).map(({ path }) => path));
  const [written, diagnostics] = [new Set<string>(), [...report.diagnostics]];
  for (const { module: entry, settings } of entries) {
    const [dts, root] = job.out === undefined ? [settings.dts, typesRootOf(entry.path)] : [resolve(job.out), top];
    const pathOf = (spec: string): string => typedPathOf(spec, dts, root);
    try {
      for (const module of withImports([entry])) {
        const file = declarationFileOf(pathOf(module.path));
        if (!written.has(file)) writeIfChanged(file, renderDts(module, typeLinks(pathOf(module.path), pathOf)));
        written.add(file);
      }
    } catch (error) {
      diagnostics.push(explainException(error, entry.path));
    }
  }
  // A summary stands at one file, so it must not count the warnings of others.
  const spec = resolutions.length === 1 ? entries[0]?.module.path : undefined;
  return { ...report, spec, diagnostics, written: [...written] };
}
