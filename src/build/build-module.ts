import { Diagnostics } from "../diagnostics/collector.ts";
import { takeLock } from "./cache/lock.ts";
import { explainException } from "./failure.ts";
import { specPathOf } from "./files/paths.ts";
import { Progress } from "./log.ts";
import type { BuiltModule } from "./module.ts";
import { nativeTarget } from "./native/index.ts";
import { optionsForImports } from "./options/settings.ts";
import type { Reading } from "./reading.ts";
import { makeRequest, type Request, readConfiguration, type SpecToBuild } from "./request.ts";
import type { BuildRun } from "./run.ts";
import { hasSameInputs, openStored, store } from "./stored-module.ts";
import type { Target } from "./target.ts";

/** The whole way from a spec to a module in the cache. Gives undefined after errors, and if a file changed meanwhile. */
export async function buildModule(subject: SpecToBuild, run: BuildRun): Promise<BuiltModule | undefined> {
  const optionDiagnostics = new Diagnostics();
  let reading: Reading | undefined;
  try {
    const configuration = await readConfiguration(subject, run, optionDiagnostics);
    if (!configuration) return undefined;
    const { location, settings } = configuration;
    const target: Target = nativeTarget;
    const request = makeRequest(configuration, target.identity());

    const cached = await findInCache(request, run);
    if (cached) return cached;
    run.grownCaches.set(request.cache, settings.cacheMaxSize);

    // The parsers and the generator are loaded only now, so that a hit is quick.
    const { readModule } = await import("./front-end.ts");
    const { renderCpp, renderScripts } = await import("./render.ts");
    reading = await readModule(request, run.observer);
    run.watchFiles(location, reading.files);

    const imports = await buildImports(request, reading.module?.imports.map(({ path }) => path) ?? [], run);
    while (reading.module && imports) {
      const { module, diagnostics } = reading;
      using progress = new Progress(location.identity, settings.logLevel);
      const cpp = renderCpp(module);
      const input = { request: reading.request, module, cpp, imports, run, progress, diagnostics };
      const compilation = await target.prepare(input);

      using _lock = await takeLock(`${compilation.folder}.lock`, progress, "another build of this spec");
      // Whoever held the lock may have built the same thing.
      const builtMeanwhile = await findInCache(request, run);
      if (builtMeanwhile) return progress.succeed(builtMeanwhile);

      const [compiled, scripts] = await both(compilation.compile(), renderScripts(module, location));
      const built = compiled && store(reading, imports, compiled, scripts, run.observer);
      if (built) return progress.succeed(built);

      const revised: Reading | undefined = reading.revise?.();
      if (!revised) break;
      reading = revised;
    }
  } catch (error) {
    (reading?.diagnostics ?? optionDiagnostics).all.push(explainException(error, subject.spec));
  } finally {
    if (reading) run.report(reading.request, reading.diagnostics.all);
    run.diagnostics.push(...optionDiagnostics.all);
  }
  return undefined;
}

/** Unlike `Promise.all`, it never leaves one running when the other has failed. */
async function both<First, Second>(first: Promise<First>, second: Promise<Second>): Promise<[First, Second]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}

/** Gives undefined if one of them fails. */
async function buildImports(
  request: Request,
  specs: readonly string[],
  run: BuildRun,
): Promise<BuiltModule[] | undefined> {
  const imports: BuiltModule[] = [];
  // One at a time, since each build uses every core.
  for (const spec of specs) {
    const subject = { spec: specPathOf(spec), inherited: optionsForImports(request.settings) };
    const id = JSON.stringify(subject);
    if (!run.modules.has(id)) run.modules.set(id, await buildModule(subject, run));
    const module = run.modules.get(id);
    if (!module) return undefined;
    imports.push(module);
  }
  return imports;
}

async function findInCache(request: Request, run: BuildRun): Promise<BuiltModule | undefined> {
  for (const entry of request.entries.newestFirst()) {
    if (!hasSameInputs(request, entry, run.observer)) continue;
    const specs = entry.imports.map(({ spec }) => request.location.fromPortable(spec));
    const imports = await buildImports(request, specs, run);
    const module = imports && openStored(request, entry, imports, run);
    if (module) return module;
  }
  return undefined;
}
