import { SpecLocation } from "../build/files/paths.ts";
import { optionsFileOf, readSettings, type Settings } from "../build/options/settings.ts";
import type { Options } from "../build/options/types.ts";
import type { Reading } from "../build/reading.ts";
import { WatchList } from "../build/watch-list.ts";
import { Diagnostics } from "../diagnostics/collector.ts";
import { append } from "../model/collections.ts";
import { type Module, type ResolveOptions, resolveSpec } from "../model/index.ts";
import type { Report } from "./report.ts";

export interface Resolution extends Report {
  readonly watch: WatchList;
  readonly resolved?: { readonly module: Module; readonly settings: Settings } | undefined;
}

async function readHeaderModule(
  location: SpecLocation,
  settings: Settings,
): Promise<Omit<Reading, "request" | "revise">> {
  const { readUnlessCpp } = await import("../build/cpp-headers/language.ts");
  const asC = await readUnlessCpp(location, settings, async () => {
    const diagnostics = new Diagnostics();
    const { checkHeader } = await import("../build/headers/index.ts");
    return { ...(await checkHeader(location.spec, settings, diagnostics)), diagnostics };
  });
  return asC ?? (await import("../build/cpp-headers/index.ts")).readCppHeader(location, settings);
}

async function readModule(
  path: string,
  settings: Settings,
  watch: WatchList,
  diagnostics: Diagnostics,
): Promise<Module | undefined> {
  if (settings.header) {
    const location = new SpecLocation(path);
    const { module, files, diagnostics: found } = await readHeaderModule(location, settings);
    append(diagnostics.all, found.all);
    for (const each of files) if (!location.isSystemFile(each)) watch.files.add(each);
    return module;
  }
  const { module, inputs } = resolveSpec(path, settings.sip, diagnostics);
  for (const each of [...inputs.files.map((file) => file.path), ...inputs.missing]) watch.files.add(each);
  return module;
}

/** Reads a spec as far as can be done without compiling it. */
export async function resolveFile(
  path: string,
  options: Options,
  overrides: Partial<ResolveOptions> = {},
): Promise<Resolution> {
  const [diagnostics, watch] = [new Diagnostics(), new WatchList()];
  watch.files.add(path).add(optionsFileOf(path));
  const settings = await readSettings(path, { options, folder: process.cwd() }, diagnostics);
  if (!settings) return { diagnostics: diagnostics.all, logLevel: "info", watch };
  const module = await readModule(path, { ...settings, sip: { ...settings.sip, ...overrides } }, watch, diagnostics);
  return { diagnostics: diagnostics.all, logLevel: settings.logLevel, watch, resolved: module && { module, settings } };
}
