import * as problems from "../diagnostics/catalog/build.ts";
import type { Diagnostic } from "../diagnostics/collector.ts";
import { buildModule } from "./build-module.ts";
import type { CacheItem } from "./cache/items.ts";
import { keepWithinLimit } from "./cache/prune.ts";
import { diagnosticFor, withoutRepeats } from "./failure.ts";
import { specPathOf } from "./files/paths.ts";
import type { LogLevel } from "./log.ts";
import { type BuiltModule, withImports } from "./module.ts";
import type { HostOptions } from "./options/settings.ts";
import { writeCompileCommands } from "./output/compile-commands.ts";
import { writeTypesOfBuild } from "./output/types.ts";
import { BuildRun } from "./run.ts";
import type { WatchList } from "./watch-list.ts";

const MAX_ATTEMPTS = 8;

/** The latest build of each spec in this process, which a host may have yet to load or copy. */
const itemsInUse = new Map<string, readonly string[]>();
const isInUse = ({ path }: CacheItem): boolean => [...itemsInUse.values()].some((items) => items.includes(path));

export interface Outcome {
  readonly spec: string;
  /** Absent after errors. */
  readonly module: BuiltModule | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly watch: WatchList;
  readonly logLevel: LogLevel;
}

/** Builds a spec and writes its types. It starts again if a file is edited meanwhile, so it ends on the last edit. */
export async function buildSpec(path: string | URL, host: HostOptions): Promise<Outcome> {
  const spec = specPathOf(path);
  for (let attempts = 1; ; attempts++) {
    const run = new BuildRun(host);
    const module = await buildModule({ spec }, run);
    const [changed] = run.observer.changedFiles();
    const { watch, logLevel = "info" } = run;
    if (module)
      itemsInUse.set(
        spec,
        withImports([module]).flatMap(({ cacheItems }) => cacheItems),
      );
    for (const [cache, maxBytes] of run.grownCaches) keepWithinLimit(cache, maxBytes, isInUse);
    if (changed === undefined) {
      const written = module ? [...writeTypesOfBuild(module), ...writeCompileCommands(module)] : [];
      const diagnostics = [...run.diagnostics, ...written];
      return { spec, module, diagnostics: withoutRepeats(diagnostics), watch, logLevel };
    }
    if (attempts === MAX_ATTEMPTS) {
      return {
        spec,
        module: undefined,
        diagnostics: [diagnosticFor(spec, problems.keepsChanging(changed))],
        watch,
        logLevel,
      };
    }
  }
}
