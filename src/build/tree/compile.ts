import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type CMakeCommands, cmakeCommands, withParallelism } from "../cmake/commands.ts";
import { restoreDetection } from "../cmake/detection.ts";
import { askForCMakeInputs, readCMakeInputs } from "../cmake/inputs.ts";
import { ADDON_FILE } from "../cmake/projects.ts";
import { remove } from "../files/io.ts";
import { hostPlatform } from "../platforms/index.ts";
import { runTool } from "../toolchain/process.ts";
import { collectInputs, type Round } from "./inputs.ts";
import type { CompileJob } from "./job.ts";
import { writeMsvcDepfiles } from "./msvc-depfiles.ts";
import { writeCMakeLists, writeGeneratedCode, writeResponseFiles } from "./project-files.ts";
import { guessSources, reachedSources, type SearchResult } from "./source-search.ts";
import type { BuildTree } from "./tree.ts";
import { readUnits } from "./units.ts";

export type CompileResult =
  | { readonly stage: "configure"; readonly output: string }
  | {
      readonly stage: "build";
      readonly output: string;
      /** Absent if the compiler or the linker failed. */
      readonly addon: Buffer | undefined;
      readonly sources: readonly string[];
      /** The files, present or not, that the result depends on. */
      readonly inputs: readonly string[];
      /** Marks the tree as fit for the next build. */
      readonly keepTree: () => void;
      /** When the tools started, by the clock that stamps files. */
      readonly startMs: number;
    };

/** The present time by the clock that stamps files, which is coarser than `Date` and may be another machine's. */
function fileSystemTime(tree: BuildTree): number {
  const path = join(tree.project, "clock");
  writeFileSync(path, "now");
  return statSync(path).ctimeMs;
}

async function prepare(tree: BuildTree, { tools, native, runtime }: CompileJob): Promise<CMakeCommands> {
  if (tree.previous) {
    tree.removeStaleObjects();
    return tree.previous.commands;
  }
  restoreDetection(tree.binaryDir, runtime[0].detection);
  askForCMakeInputs(tree.binaryDir);
  return cmakeCommands(tree.project, { tools, debug: native.debug, variables: native.cmake.variables });
}

export function guessSourcesOf({ cpp, scope }: CompileJob): SearchResult {
  return guessSources(
    cpp.files.map(({ text }) => text),
    scope,
  );
}

function firstSources(tree: BuildTree, job: CompileJob): string[] {
  const sources = job.sources ?? tree.previous?.sources ?? guessSourcesOf(job).sources;
  return sources.filter((path) => job.observer.observe(path).digest !== null && !job.scope.takenSources.has(path));
}

/** The sources for another round, if the headers that the compiler read call for others than were compiled. */
function correctedSources(round: Round, generated: readonly string[]): readonly string[] | undefined {
  const { search, sources, units } = round;
  if (!search || isDeepStrictEqual(search.sources, sources)) return undefined;
  // After a fatal error a compiler lists no headers, and then nothing can be concluded.
  const needed = [...generated, ...sources.filter((source) => search.sources.includes(source))];
  return needed.every((path) => units.some(({ source }) => source === path)) ? search.sources : undefined;
}

/** Brings the tree up to date, in as many rounds as it takes to settle which sources belong to the module. */
export async function compileInTree(tree: BuildTree, job: CompileJob): Promise<CompileResult> {
  const generated = writeGeneratedCode(tree, job);
  writeResponseFiles(tree, job);
  const commands = await prepare(tree, job);
  const addonPath = join(tree.binaryDir, ADDON_FILE);
  let sources: readonly string[] = firstSources(tree, job);
  let cmakeInputs = tree.previous?.cmakeInputs ?? [];
  let mustConfigure = cmakeInputs.some((path) => tree.hasChanged(path));
  const startMs = fileSystemTime(tree);

  job.progress.begin("compiling");
  for (;;) {
    if (writeCMakeLists(tree, job, generated, [...sources, ...job.importedSources]) || mustConfigure) {
      const { succeeded, output } = await runTool(commands.configure, tree.binaryDir, job.progress);
      if (!succeeded) return { stage: "configure", output };
      cmakeInputs = readCMakeInputs(tree.binaryDir).filter((path) => tree.isOutside(path));
      mustConfigure = false;
    }
    // Always link: the linker's warnings and trace are needed, and a library may have changed without a newer date.
    remove(addonPath);
    const { succeeded, output } = await runTool(withParallelism(commands.build), tree.binaryDir, job.progress);
    if (hostPlatform.name === "windows") await writeMsvcDepfiles(tree.binaryDir, job.tools.builder, job.progress);
    const units = readUnits(tree.binaryDir);
    const search = job.sources ? undefined : reachedSources(generated, units, job.scope);
    const round: Round = { sources, units, search, output, cmakeInputs };
    const corrected = correctedSources(round, generated);
    if (corrected) {
      sources = corrected;
      continue;
    }
    const inputs = collectInputs(
      tree,
      job,
      { ...round, sources: [...generated, ...sources, ...job.importedSources] },
      startMs,
    );
    const keepTree = (): void => tree.save({ commands, sources, cmakeInputs }, units, inputs);
    return {
      stage: "build",
      output,
      addon: succeeded ? readFileSync(addonPath) : undefined,
      sources,
      inputs,
      keepTree,
      startMs,
    };
  }
}
