import * as problems from "../../diagnostics/catalog/build.ts";
import { BuildStopped } from "../failure.ts";

/** One argument of a CMake command. */
export function quote(text: string): string {
  return `"${text.replace(/[\\"$]/g, "\\$&")}"`;
}

/** Refuses a path that CMake or its build tools would split or expand however it were quoted. */
export function checkPath(path: string): string {
  const [character] = /[;"\\|\p{Cc}]|\$[<({]/u.exec(path) ?? [];
  if (character) throw new BuildStopped(problems.unusablePath(path, character), "Rename or move that folder or file.");
  return path;
}

export function quotePath(path: string): string {
  return quote(checkPath(path));
}

/**
 * A file of arguments for a compiler's `@file`. Flags reach the compiler this way and not through CMake, which would
 * split them at semicolons, expand `$<…>`, merge repeated ones and drop some macros.
 */
export function responseFile(args: readonly string[]): string {
  return args.map((arg) => `"${arg.replace(/[\\"]/g, "\\$&")}"\n`).join("");
}
