import { buildFiles } from "../build/api.ts";
import { diagnosticFor, isError } from "../build/failure.ts";
import { nothingToDraft } from "../diagnostics/catalog/headers.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";

/** Only a build shows what does not compile or link, and the draft has to leave that out too. */
export async function run({ operands: [spec], options }: Job): Promise<Report> {
  const [{ diagnostics }, { module, watch }] = await buildFiles(spec, { ...options, dts: false });
  const draft = module?.draft;
  const refusal = module && draft === undefined ? [diagnosticFor(spec, nothingToDraft())] : [];
  // The draft says itself what it leaves out.
  const errors = [...diagnostics.filter(isError), ...refusal];
  return { diagnostics: errors, logLevel: "info", watch, lines: draft?.trimEnd().split("\n"), details: { draft } };
}
