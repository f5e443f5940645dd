import { specPathOf } from "../build/files/paths.ts";
import { readSettings, type Settings } from "../build/options/settings.ts";
import { Diagnostics } from "../diagnostics/collector.ts";
import { type Module, resolveSpec } from "../model/index.ts";
import type { Job } from "./arguments.ts";
import type { Report } from "./report.ts";

export interface CheckReport extends Report {
  readonly resolved?: { readonly module: Module; readonly settings: Settings } | undefined;
}

/** Judges the language alone: what is valid SIP but cannot be bound is a warning. */
export async function check({ spec, options }: Job): Promise<CheckReport> {
  const path = specPathOf(spec);
  const diagnostics = new Diagnostics();
  const settings = await readSettings(path, { options, folder: process.cwd() }, diagnostics);
  if (!settings) return { diagnostics: diagnostics.all, logLevel: "info" };
  const lenient: Settings = { ...settings, sip: { ...settings.sip, unsupported: "skip", judgesLanguage: true } };
  const module = settings.header
    ? await (await import("../build/headers/index.ts")).checkHeader(path, lenient, diagnostics)
    : resolveSpec(path, lenient.sip, diagnostics).module;
  return { diagnostics: diagnostics.all, logLevel: settings.logLevel, resolved: module && { module, settings } };
}
