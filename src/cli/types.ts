import { resolve } from "node:path";
import { explainException } from "../build/failure.ts";
import { writeIfChanged } from "../build/files/io.ts";
import { commonFolder } from "../build/files/paths.ts";
import { withImports } from "../build/module.ts";
import { declarationFileOf, typedPathOf, typeLinks, typesRootOf } from "../build/output/types.ts";
import { renderDts } from "../emit/index.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";
import { LENIENT, resolveJob } from "./resolve.ts";

/** Writes the declarations of a spec and its imports: under `--out`, or else where a build would. */
export async function run(job: Job): Promise<Report> {
  const { resolved, ...report } = await resolveJob(job, LENIENT);
  if (!resolved) return report;
  const { module: entry, settings } = resolved;
  const modules = withImports([entry]);
  const [dts, root] =
    job.out === undefined
      ? [settings.dts, typesRootOf(entry.path)]
      : [resolve(job.out), commonFolder(modules.map(({ path }) => path))];
  const pathOf = (spec: string): string => typedPathOf(spec, dts, root);
  try {
    const written = modules.map((module) => {
      const file = declarationFileOf(pathOf(module.path));
      writeIfChanged(file, renderDts(module, typeLinks(pathOf(module.path), pathOf)));
      return file;
    });
    return { ...report, written };
  } catch (error) {
    return { ...report, diagnostics: [...report.diagnostics, explainException(error, entry.path)] };
  }
}
