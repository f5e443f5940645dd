import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";
import { LENIENT, resolveJob } from "./resolve.ts";

export function run(job: Job): Promise<Report> {
  return resolveJob(job, LENIENT);
}
