import { join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped } from "../failure.ts";
import type { Progress } from "../log.ts";
import { runTool } from "./process.ts";
import { requirePkgConfig } from "./tools.ts";

export interface PackageFlags {
  readonly compile: readonly string[];
  readonly link: readonly string[];
  /** The .pc files that the flags came from. */
  readonly files: readonly string[];
}

/** pkg-config puts a backslash before each byte that a shell would interpret. */
function splitWords(text: string): string[] {
  return (text.match(/(?:\\.|[^\s\\])+/g) ?? []).map((word) => word.replace(/\\(.)/g, "$1"));
}

export async function queryPkgConfig(
  packages: readonly string[],
  cwd: string,
  progress: Progress,
): Promise<PackageFlags> {
  if (packages.length === 0) return { compile: [], link: [], files: [] };
  const program = requirePkgConfig();
  const query = async (option: string, names: readonly string[]): Promise<string> => {
    const { succeeded, output, stdout } = await runTool([program, "--print-errors", option, ...names], cwd, progress);
    if (succeeded) return stdout.trim();
    throw new BuildStopped(
      problems.pkgConfigFailed(names.join(" "), output),
      "Install the library's development package.",
    );
  };
  const nameIn = (requirement: string): string => requirement.trim().split(/[\s<>=!]/)[0] ?? "";
  const compile = splitWords(await query("--cflags", packages));
  const link = splitWords(await query("--libs", packages));
  const files: string[] = [];
  const names = new Set(packages.map(nameIn));
  for (const name of names) {
    files.push(join(splitWords(await query("--variable=pcfiledir", [name])).join(" "), `${name}.pc`));
    for (const line of (await query("--print-requires", [name])).split("\n")) if (line) names.add(nameIn(line));
  }
  return { compile, link, files };
}
