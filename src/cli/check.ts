import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";
import { resolveSpecs } from "./specs.ts";

export async function run(job: Job): Promise<Report> {
  const [report, resolutions] = await resolveSpecs(job);
  if (job.explained.length === 0) return report;
  const modules = resolutions.flatMap(({ resolved }) => resolved?.module ?? []);
  return (await import("./explain.ts")).explain(job.explained, modules, report);
}
