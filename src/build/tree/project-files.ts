import { join } from "node:path";
import { compileFlags, linkageOf } from "../cmake/flags.ts";
import { addonProject } from "../cmake/projects.ts";
import { linkFlagsName, responseFile } from "../cmake/syntax.ts";
import { namesIn, remove, writeIfChanged } from "../files/io.ts";
import { withSlashes } from "../files/paths.ts";
import { nativeRuntimeDir } from "../installation.ts";
import { hostPlatform } from "../platforms/index.ts";
import type { CompileJob } from "./job.ts";
import type { BuildTree } from "./tree.ts";

export function generatedDirOf(tree: BuildTree): string {
  return join(tree.project, "generated");
}

/** Writes the generated C++, and gives the paths of the files to compile. */
export function writeGeneratedCode(tree: BuildTree, { cpp }: CompileJob): string[] {
  const folder = generatedDirOf(tree);
  const names = new Set(cpp.files.map(({ name }) => name));
  for (const name of namesIn(folder)) if (!names.has(name)) remove(join(folder, name));
  for (const { name, text } of cpp.files) writeIfChanged(join(folder, name), text);
  return [...names].filter((name) => /\.c(pp)?$/.test(name)).map((name) => join(folder, name));
}

/** Gives the flags that put the standard headers back in front of the files that hide them. */
function uncoverHeaders(tree: BuildTree, { hiddenHeaders, namesakes, location }: CompileJob): string[] {
  const [folder, quoted] = [join(tree.project, "standard"), join(tree.project, "quoted")];
  const headers = Object.entries(hiddenHeaders);
  for (const [name, path] of headers) writeIfChanged(join(folder, name), `#include <${withSlashes(path)}>\n`);
  for (const name of namesakes) writeIfChanged(join(quoted, name), `#include "${join(location.folder, name)}"\n`);
  return [
    ...(headers.length > 0 ? [`-I${folder}`] : []),
    // A folder that is named after the system's is searched only then, whatever other flags name it.
    ...(namesakes.length > 0 ? ["-iquote", quoted, "-idirafter", location.folder] : []),
  ];
}

/** A change to these needs no new compilation: compile flags are part of the tree's key, and every build links. */
export function writeResponseFiles(tree: BuildTree, job: CompileJob): void {
  const { native, packages, location } = job;
  // `__FILE__` would tie the addon to this machine's folders. A debugger needs the true paths.
  const standIns = { [location.root]: ".", [nativeRuntimeDir]: "native-runtime", [tree.project]: "." };
  const relocation = native.debug ? [] : Object.entries(standIns).flatMap((pair) => hostPlatform.hideFolder(...pair));
  const uncovering = uncoverHeaders(tree, job);
  const write = (name: string, args: readonly string[]): boolean =>
    writeIfChanged(join(tree.binaryDir, `${name}.rsp`), responseFile(args));
  for (const [name, flags] of Object.entries(compileFlags(native, packages, job.isCModule)))
    write(name, [...relocation, ...uncovering, ...flags]);
  write(linkFlagsName("leading"), hostPlatform.leadingLinkFlags(job.soname, job.imports));
  write(linkFlagsName("trailing"), hostPlatform.trailingLinkFlags(linkageOf(native, packages)));
}

export function isCSource(path: string): boolean {
  return path.endsWith(".c");
}

/** Says whether the project changed. */
export function writeCMakeLists(
  tree: BuildTree,
  job: CompileJob,
  generated: readonly string[],
  sources: readonly string[],
): boolean {
  const text = addonProject({
    sources: {
      generated: generated.filter((path) => !isCSource(path)),
      cxx: sources.filter((path) => !isCSource(path)),
      c: [...generated, ...sources].filter(isCSource),
    },
    runtimeLibraries: job.runtime.map(({ path }) => path).reverse(),
    native: job.native,
    listing: job.listing,
  });
  return writeIfChanged(join(tree.project, "CMakeLists.txt"), text);
}
