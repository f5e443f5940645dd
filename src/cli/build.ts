import { buildFiles } from "../build/api.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";

export async function run({ operands: [spec], options, out }: Job): Promise<Report> {
  const [{ files, diagnostics, cached }, { logLevel, watch }] = await buildFiles(spec, { ...options, outDir: out });
  return { spec, diagnostics, logLevel, watch, written: files ? [files.module] : [], details: { cached, files } };
}
