import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";
import { resolveSpecs } from "./specs.ts";

export async function run(job: Job): Promise<Report> {
  const [report] = await resolveSpecs(job);
  return report;
}
