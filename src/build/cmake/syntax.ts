import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped } from "../failure.ts";
import { withSlashes } from "../files/paths.ts";
import { hostPlatform } from "../platforms/index.ts";
import type { Platform } from "../platforms/platform.ts";

/** One argument of a CMake command. */
export function quote(text: string): string {
  return `"${text.replace(/[\\"$]/g, "\\$&")}"`;
}

/** Refuses a path that CMake or its build tools would split or expand however it were quoted. */
export function checkPath(path: string): string {
  const [character] = /[;"\\|\p{Cc}]|\$[<({]/u.exec(withSlashes(path)) ?? [];
  if (character) throw new BuildStopped(problems.unusablePath(path, character), "Rename or move that folder or file.");
  return path;
}

export function quotePath(path: string): string {
  return quote(withSlashes(checkPath(path)));
}

/**
 * A file of arguments for a compiler's `@file`. Flags reach the compiler this way and not through CMake, which would
 * split them at semicolons, expand `$<…>`, merge repeated ones and drop some macros.
 */
export function responseFile(args: readonly string[], platform: Platform = hostPlatform): string {
  const text = args.map((arg) => `${platform.quoteArgument(arg)}\n`).join("");
  // Without the mark, MSVC reads the file in the system's code page.
  return platform.name === "windows" ? `\uFEFF${text}` : text;
}

/** On Windows CMake reads a linker's response file itself and loses its quoting, unless the file is in this folder. */
export function linkFlagsName(name: string): string {
  return `CMakeFiles/${name}`;
}
