import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { newFolder } from "../build/project.ts";

/** Compiles a C++ program against a library, and gives what it prints. */
export function outputOf(source: URL, library: string, args: string[] = [], flags: string[] = []) {
  const program = join(newFolder(), "reference");
  execFileSync(process.env.CXX ?? "c++", [...flags, fileURLToPath(source), "-o", program, `-l${library}`]);
  return execFileSync(program, args, { encoding: "utf8" });
}
