import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder, run } from "../build/project.ts";

/** Gives all that a program printed, and throws it if the program fails. */
export async function succeed(
  program: string,
  args: readonly string[],
  cwd: string,
  env?: NodeJS.ProcessEnv,
): Promise<string> {
  const { status, stdout, stderr } = await run(program, args, cwd, env);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} gave ${status}:\n${stdout}\n${stderr}`);
  return stdout + stderr;
}

/** Installs packages that are too large to be dependencies, and gives their node_modules. */
export async function installTools(packages: readonly string[]): Promise<string> {
  const folder = newFolder();
  writeFileSync(join(folder, "package.json"), "{}");
  await succeed(
    "npm",
    ["install", "--prefer-offline", "--no-audit", "--ignore-scripts", "--no-bin-links", ...packages],
    folder,
  );
  return join(folder, "node_modules");
}
