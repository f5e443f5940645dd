import { join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { abiFlags, compileFlags } from "../cmake/flags.ts";
import { wholeFile } from "../failure.ts";
import { digestOfValues } from "../files/digest.ts";
import { nativeSettingsWith, withImports } from "../module.ts";
import { hostPlatform } from "../platforms/index.ts";
import type { Compilation, TargetInput } from "../target.ts";
import { queryPkgConfig } from "../toolchain/pkg-config.ts";
import { findHiddenHeaders, namesakesOfCHeaders } from "../toolchain/standard-headers.ts";
import { requireTools } from "../toolchain/tools.ts";
import type { CompileJob, RuntimeLibrary } from "../tree/job.ts";
import { provisionalName } from "./addon-name.ts";
import { compileAddon } from "./compile.ts";
import { ensureRuntimeLibrary } from "./runtime-library.ts";

async function makeJob({ request, module, cpp, imports, run, progress }: TargetInput): Promise<CompileJob> {
  const { location, settings, cache, listing } = request;
  const tools = requireTools(settings.compilerLauncher);
  const native = nativeSettingsWith(location.folder, settings.native, imports);
  const allImports = withImports(imports);
  // Where addons cannot link to each other, an importer compiles the sources of its imports again.
  const [linked, absorbed] = hostPlatform.linksAddons ? [allImports, []] : [[], allImports];
  const library = (part: string): Promise<RuntimeLibrary> =>
    ensureRuntimeLibrary(part, { cache, tools, native, progress });
  return {
    location,
    sources: request.sources,
    importedSources: absorbed.flatMap((imported) => imported.sources),
    listing,
    native,
    tools,
    observer: run.observer,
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
    namesakes: settings.header ? [] : namesakesOfCHeaders(location.folder, cpp.files),
    packages: await queryPkgConfig(native.pkgConfig, location.folder, progress),
    runtime: [await library("src"), ...(await Promise.all(cpp.libraries.map(library)))],
  };
}

/** A tree is scratch space and may depend on absolute paths. Other flags or tools get another tree. */
function treeKeyOf(job: CompileJob): string {
  const { location, native, packages, tools, runtime, isCModule, hiddenHeaders, namesakes } = job;
  const flags = compileFlags(native, packages, isCModule);
  return digestOfValues(location.spec, native, tools, runtime[0].path, flags, hiddenHeaders, namesakes);
}

export async function prepareAddon(input: TargetInput): Promise<Compilation> {
  const job = await makeJob(input);
  if (job.importedSources.length > 0) input.diagnostics.add(problems.stateNotShared(), wholeFile(job.location.spec));
  const folder = join(input.request.cache, "trees", treeKeyOf(job));
  return { folder, compile: () => compileAddon(input, job, folder) };
}
