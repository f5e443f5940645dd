import { resolve } from "node:path";
import { explainException } from "../build/failure.ts";
import { specPathOf } from "../build/files/paths.ts";
import { planModules } from "../build/generate/plan.ts";
import { writeGeneratedProject } from "../build/generate/project.ts";
import { Diagnostics } from "../diagnostics/collector.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";
import { resolveFile } from "./resolve.ts";

export async function run(job: Job): Promise<Report> {
  const { resolved, ...report } = await resolveFile(specPathOf(job.operands[0]), job.options);
  if (!resolved) return report;
  const found = new Diagnostics();
  try {
    const modules = await planModules(resolved, { options: job.options, folder: process.cwd() }, report.watch, found);
    const written = modules ? writeGeneratedProject(modules, resolve(job.out ?? "")) : [];
    return { ...report, spec: resolved.module.path, written, diagnostics: [...report.diagnostics, ...found.all] };
  } catch (error) {
    return { ...report, diagnostics: [...report.diagnostics, explainException(error, resolved.module.path)] };
  }
}
