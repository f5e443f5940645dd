import * as problems from "../diagnostics/catalog/build.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { diagnosticFor } from "./failure.ts";
import { specPathOf } from "./files/paths.ts";
import type { LogLevel } from "./log.ts";
import type { BuiltModule } from "./module.ts";
import type { HostOptions } from "./options/settings.ts";
import { writeTypesOfBuild } from "./output/types.ts";
import { BuildRun } from "./run.ts";
import type { WatchList } from "./watch-list.ts";

const MAX_ATTEMPTS = 8;

export interface Outcome {
  /** Absent after errors. */
  readonly module: BuiltModule | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly watch: WatchList;
  readonly logLevel: LogLevel;
}

/** An importer's parse repeats the warnings of its imports. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [
    ...new Map(diagnostics.map((each) => [`${each.file}:${each.line}:${each.column}:${each.message}`, each])).values(),
  ];
}

/** Builds a spec and writes its types. It starts again if a file is edited meanwhile, so it ends on the last edit. */
export async function buildSpec(path: string | URL, host: HostOptions): Promise<Outcome> {
  const spec = specPathOf(path);
  for (let attempts = 1; ; attempts++) {
    const run = new BuildRun(host);
    const module = await run.obtain(spec);
    const [changed] = run.observer.changedFiles();
    const { watch, logLevel } = run;
    if (changed === undefined) {
      const diagnostics = [...run.diagnostics, ...(module ? writeTypesOfBuild(module) : [])];
      return { module, diagnostics: withoutRepeats(diagnostics), watch, logLevel };
    }
    if (attempts === MAX_ATTEMPTS) {
      return {
        module: undefined,
        diagnostics: [diagnosticFor(spec, problems.keepsChanging(changed))],
        watch,
        logLevel,
      };
    }
  }
}
