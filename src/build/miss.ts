import { dirname } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import * as problems from "../diagnostics/catalog/build.ts";
import { Diagnostics } from "../diagnostics/collector.ts";
import { renderCpp, renderDts, renderJsModule } from "../emit/index.ts";
import { type Module, resolveSpec, type SpecInputs } from "../model/index.ts";
import { readSourceFile } from "../syntax/decode.ts";
import { provisionalName, stampAddon } from "./addon-name.ts";
import type { Scripts } from "./cache/entries.ts";
import { withLock } from "./cache/lock.ts";
import { abiFlags } from "./cmake/flags.ts";
import { type CompiledAddon, compileAddon, treeFolderOf } from "./compile-addon.ts";
import { wholeFile } from "./failure.ts";
import type { FileObserver } from "./files/observer.ts";
import type { SpecLocation } from "./files/paths.ts";
import { loadingFacts } from "./libraries/loading.ts";
import { Progress } from "./log.ts";
import { type BuiltModule, nativeSettingsWith, withImports } from "./module.ts";
import { toPortableCommands } from "./output/compile-commands.ts";
import { toTemplate } from "./output/template.ts";
import { hostPlatform } from "./platforms/index.ts";
import type { Request } from "./request.ts";
import { type BuildRun, moduleOf } from "./run.ts";
import { queryPkgConfig } from "./toolchain/pkg-config.ts";
import { ensureRuntimeLibrary, type RuntimePart } from "./toolchain/runtime-library.ts";
import { findHiddenHeaders } from "./toolchain/standard-headers.ts";
import { requireTools } from "./toolchain/tools.ts";
import { isSharedLibrary } from "./tree/inputs.ts";
import type { CompileJob } from "./tree/job.ts";

interface Resolved {
  readonly module: Module;
  readonly imports: readonly BuiltModule[];
  readonly specFiles: readonly string[];
}

/** The parser has read these files already, so the observer has to make sure that it sees what the parser saw. */
function observeSpecs({ files, missing }: SpecInputs, observer: FileObserver): string[] {
  for (const { path, text } of files) {
    observer.observe(path);
    if (readSourceFile(path, new Diagnostics())?.text !== text) observer.suspect(path);
  }
  for (const path of missing) if (observer.observe(path).digest !== null) observer.suspect(path);
  return [...files.map(({ path }) => path), ...missing];
}

async function makeJob(
  request: Request,
  { module, imports }: Resolved,
  observer: FileObserver,
  progress: Progress,
): Promise<CompileJob> {
  const { location, settings, cache, listing } = request;
  const tools = requireTools(settings.compilerLauncher);
  const native = nativeSettingsWith(location.folder, settings.native, imports);
  const allImports = withImports(imports);
  // Where addons cannot link to each other, an importer compiles the sources of its imports again.
  const [linked, absorbed] = hostPlatform.linksAddons ? [allImports, []] : [[], allImports];
  const cpp = renderCpp(module);
  const library = (part: RuntimePart) => ensureRuntimeLibrary(part, { cache, tools, native, progress });
  return {
    location,
    sources: request.sources,
    importedSources: absorbed.flatMap((imported) => imported.sources),
    listing,
    native,
    tools,
    observer,
    progress,
    cpp,
    isCModule: module.language === "c",
    soname: provisionalName(module.name),
    imports: linked.map(({ addonPath, addonName }) => ({ path: addonPath, soname: addonName })),
    scope: {
      includeDirs: native.includeDirs,
      takenSources: new Set(allImports.flatMap((imported) => imported.sources)),
      takenFolders: native.cmake.subdirectories,
    },
    hiddenHeaders: await findHiddenHeaders(native.includeDirs, [...tools.cxxCompiler, ...abiFlags(native)], progress),
    packages: await queryPkgConfig(native.pkgConfig, location.folder, progress),
    runtime: [await library("src"), ...(cpp.usesPython ? [await library("python")] : [])],
  };
}

type Rendered = Omit<Scripts, "commands">;

function renderScripts(module: Module, location: SpecLocation): Rendered {
  const glue = renderJsModule(module);
  return {
    name: module.name,
    glue: { ...glue, imports: glue.imports.map((path) => location.toPortable(path)) },
    types: toTemplate((links) => renderDts(module, links), location),
  };
}

function store(
  request: Request,
  resolved: Resolved,
  compiled: CompiledAddon,
  rendered: Rendered,
  observer: FileObserver,
  diagnostics: Diagnostics,
): BuiltModule | undefined {
  const { location, entries } = request;
  const { module, imports, specFiles } = resolved;
  const paths = [...new Set([...specFiles, ...compiled.inputs])];
  const carried = new Set(compiled.libraries.map(({ path }) => dirname(path)));
  // A library from outside the project is found by its absolute path, so a moved project needs that path to hold.
  const isPinned = (path: string): boolean =>
    isSharedLibrary(path) && !carried.has(dirname(path)) && observer.observe(path).digest !== null;
  const inputs = paths.flatMap((path) =>
    [...new Set([location.toPortable(path), ...(isPinned(path) ? [path] : [])])].map(
      (name) => [name, observer.observe(path)] as const,
    ),
  );
  if (observer.changedFiles().length > 0) return undefined;
  const details = {
    spec: location.identity,
    inputs,
    imports: imports.map((imported) => ({ spec: location.toPortable(imported.location.spec), key: imported.key })),
    sources: compiled.sources.map((path) => location.toPortable(path)),
    warnings: diagnostics.all.map((warning) => ({ ...warning, file: location.toPortable(warning.file) })),
  };
  const files = stampAddon(compiled, module.name, location.identity, rendered.glue);
  const glue = { ...rendered.glue, facts: { ...rendered.glue.facts, ...loadingFacts(files[0].bytes) } };
  const scripts = { ...rendered, glue, commands: toPortableCommands(compiled.commands, location) };
  return moduleOf(request, entries.store(details, files, scripts), scripts, imports);
}

async function compileAndStore(
  request: Request,
  resolved: Resolved,
  run: BuildRun,
  diagnostics: Diagnostics,
): Promise<BuiltModule | undefined> {
  const progress = new Progress(request.location.identity, request.settings.logLevel);
  let built: BuiltModule | undefined;
  try {
    const job = await makeJob(request, resolved, run.observer, progress);
    if (job.importedSources.length > 0) diagnostics.add(problems.stateNotShared(), wholeFile(request.location.spec));
    const onWait = (): void => progress.begin("waiting for another build of this spec");
    built = await withLock(`${treeFolderOf(request, job)}.lock`, onWait, async () => {
      // Whoever held the lock may have built the same thing.
      const cached = await run.findInCache(request);
      if (cached) return cached;
      // By the next turn the tools are running, and after a small edit they leave a core free.
      const rendering = nextTurn().then(() => renderScripts(resolved.module, request.location));
      const compiling = compileAddon(request, job, run, diagnostics);
      await Promise.allSettled([rendering, compiling]);
      const compiled = await compiling;
      return compiled && store(request, resolved, compiled, await rendering, run.observer, diagnostics);
    });
    return built;
  } finally {
    progress.finish(built !== undefined);
  }
}

/** Parses, generates and compiles a spec that the cache does not hold, and stores the result. */
export async function buildAfresh(request: Request, run: BuildRun): Promise<BuiltModule | undefined> {
  const diagnostics = new Diagnostics();
  try {
    if (request.settings.header) {
      const { buildHeader } = await import("./headers/index.ts");
      return await buildHeader(request, run, diagnostics, compileAndStore);
    }
    const { module, inputs } = resolveSpec(request.location.spec, request.settings.sip, diagnostics);
    const specFiles = observeSpecs(inputs, run.observer);
    run.watchFiles(request.location, specFiles);
    const imports =
      module &&
      (await run.obtainImports(
        request,
        module.imports.map(({ path }) => path),
      ));
    return module && imports && (await compileAndStore(request, { module, imports, specFiles }, run, diagnostics));
  } finally {
    run.report(request, diagnostics.all);
  }
}
