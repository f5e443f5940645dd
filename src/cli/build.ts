import { buildFiles } from "../build/api.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";

export async function build({ spec, options, out }: Job): Promise<Report> {
  const [{ files, diagnostics }, logLevel] = await buildFiles(spec, { ...options, outDir: out });
  return { diagnostics, logLevel, written: files ? [files.module] : [] };
}
