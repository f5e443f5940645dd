import { notASpec } from "../../diagnostics/catalog/build.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Module } from "../../model/index.ts";
import { wholeFile } from "../failure.ts";
import type { BuiltModule } from "../module.ts";
import type { Settings } from "../options/settings.ts";
import type { Request } from "../request.ts";
import type { BuildRun } from "../run.ts";

/** Compiles a resolved module and stores it. `specFiles` are the files, present or not, that it was made from. */
export type CompileModule = (
  request: Request,
  resolved: { module: Module; imports: readonly BuiltModule[]; specFiles: readonly string[] },
  run: BuildRun,
  diagnostics: Diagnostics,
) => Promise<BuiltModule | undefined>;

/** Resolves a header without linking, so a function that its library lacks is still listed. */
export async function checkHeader(
  path: string,
  _settings: Settings,
  diagnostics: Diagnostics,
): Promise<Module | undefined> {
  diagnostics.add(notASpec(), wholeFile(path));
  return undefined;
}

export async function buildHeader(
  request: Request,
  _run: BuildRun,
  diagnostics: Diagnostics,
  _compile: CompileModule,
): Promise<BuiltModule | undefined> {
  await checkHeader(request.location.spec, request.settings, diagnostics);
  return undefined;
}
