import { dirname, resolve } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { readCompileCommands } from "../cmake/compile-commands.ts";
import { wholeFile } from "../failure.ts";
import { isInside } from "../files/paths.ts";
import { PlaceMapper } from "../messages/places.ts";
import { type ReportContext, reportBuildOutput, reportConfigureFailure } from "../messages/report.ts";
import { isLibraryPath } from "../options/layer.ts";
import { spanOfOption } from "../options/settings.ts";
import type { Compiled, TargetInput } from "../target.ts";
import { compileInTree, guessSourcesOf } from "../tree/compile.ts";
import { isSharedLibrary, linkedFiles } from "../tree/inputs.ts";
import type { CompileJob } from "../tree/job.ts";
import { generatedDirOf, isCSource } from "../tree/project-files.ts";
import { BuildTree } from "../tree/tree.ts";
import { stampAddon } from "./addon-name.ts";
import { loadingFacts } from "./loading-facts.ts";
import { gatherOwnLibraries, type OwnLibrary } from "./own-libraries.ts";

/** A library is the project's own if it is inside the project, is named by its path, or was built by its CMake. */
function ownLibrariesOf(
  addon: Buffer,
  output: string,
  tree: BuildTree,
  { location, native }: CompileJob,
): OwnLibrary[] {
  const root = location.projectRoot ?? (isInside(process.cwd(), location.spec) ? process.cwd() : location.folder);
  return gatherOwnLibraries(addon, {
    linked: linkedFiles(output, tree).filter(isSharedLibrary),
    folders: [tree.binaryDir, ...native.libraryDirs, ...native.libraries.filter(isLibraryPath).map(dirname)],
    isOwn: (path) =>
      !tree.isOutside(path) ||
      ((isInside(root, path) || native.libraries.includes(path)) && !location.isSystemFile(path)),
  });
}

/** A library from outside the project is found by its absolute path, so a moved project needs that path to hold. */
function foreignLibrariesAmong(
  inputs: readonly string[],
  own: readonly OwnLibrary[],
  { observer }: CompileJob,
): string[] {
  const carried = new Set(own.map(({ path }) => dirname(path)));
  return inputs.filter(
    (path) => isSharedLibrary(path) && !carried.has(dirname(path)) && observer.observe(path).digest !== null,
  );
}

/** Compiles and links a module in its tree, and turns what the tools say into diagnostics. */
export async function compileAddon(input: TargetInput, job: CompileJob, folder: string): Promise<Compiled | undefined> {
  const { request, module, run, diagnostics } = input;
  const { location, settings } = request;
  const tree = new BuildTree(folder, job.observer, job.native.includeDirs);
  const mapper = new PlaceMapper(location, job.cpp.files, generatedDirOf(tree), tree.binaryDir);
  const context: ReportContext = { cpp: job.cpp, settings, mapper, spec: wholeFile(location.spec), diagnostics };
  for (const path of job.packages.files) job.observer.observe(path);

  const result = await compileInTree(tree, job);
  if (result.stage === "configure") {
    reportConfigureFailure(result.output, context);
  } else {
    if (reportBuildOutput(result.output, result.addon !== undefined, context)) result.keepTree();
    const { addon, sources } = result;
    const libraries = addon ? ownLibrariesOf(addon, result.output, tree, job) : [];
    const prebuilt = libraries.map(({ path }) => path).filter((path) => tree.isOutside(path));
    for (const path of prebuilt) job.observer.observeAfterUse(path, result.startMs);
    const inputs = [...result.inputs, ...job.packages.files, ...prebuilt];
    run.watchFiles(
      location,
      inputs.filter((path) => tree.isOutside(path)),
    );
    if (job.native.cflags.length > 0 && !job.isCModule && !sources.some(isCSource)) {
      const hint = "C++ takes its flags from `cxxflags`.";
      diagnostics.add(problems.unusedOption("cflags"), spanOfOption(settings, "cflags") ?? context.spec, hint);
    }
    if (addon && !diagnostics.hasErrors) {
      const commands = readCompileCommands(tree.binaryDir).filter(({ file }) => tree.isOutside(resolve(file)));
      const bindTo: Compiled["bindTo"] = (glue) => {
        const binaries = stampAddon({ addon, libraries }, module.name, location.identity, glue);
        return { binaries, glue: { ...glue, facts: { ...glue.facts, ...loadingFacts(binaries[0].bytes) } } };
      };
      return { sources, commands, inputs, pinnedInputs: foreignLibrariesAmong(inputs, libraries, job), bindTo };
    }
  }
  // A compiler that stops early lists no headers, and the cure may be a header that does not exist yet.
  const blamed = diagnostics.all.map(({ file }) => file);
  run.watchFiles(location, [
    ...blamed,
    ...(job.sources ?? []),
    ...guessSourcesOf(job).probed,
    ...(tree.previous?.cmakeInputs ?? []),
  ]);
  return undefined;
}
