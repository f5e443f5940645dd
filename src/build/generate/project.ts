import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import { renderDts, renderJs } from "../../emit/index.ts";
import { BuildStopped } from "../failure.ts";
import { isFile, readIfPresent, remove, writeIfChanged } from "../files/io.ts";
import { isInside } from "../files/paths.ts";
import { runtimeTypes } from "../installation.ts";
import { besideScript } from "../output/glue.ts";
import { ensurePackageManifest, type FileSet, runtimeCopy, stemsOf, writeFiles } from "../output/package-files.ts";
import { cmakeFiles } from "./cmake.ts";
import { copyOwnFiles, copyUserFiles } from "./copies.ts";
import type { PlannedModule } from "./plan.ts";
import { textFiles } from "./texts.ts";

/** Lists what the last run wrote, so that the next replaces those files and none of the user's. */
const LIST_FILE = ".sip-files";

function generatedFiles(modules: readonly PlannedModule[]): [name: string, text: string][] {
  const stemOf = stemsOf(modules);
  const importOf = (spec: string): string =>
    `./${stemOf(modules.find(({ module }) => module.path === spec) as PlannedModule)}.js`;
  return modules.flatMap((planned): [string, string][] => {
    const [{ module, cpp, addonName }, stem] = [planned, stemOf(planned)];
    const links = { runtime: "./runtime.js", addon: besideScript(`./addons/${addonName}`), importOf };
    return [
      ...cpp.files.map(({ name, text }): [string, string] => [`generated/${stem}/${name}`, text]),
      [`${stem}.d.ts`, renderDts(module, links)],
      [`${stem}.js`, renderJs(module, links)],
    ];
  });
}

/** Writes a folder that CMake builds by itself, and that Node can then import. Gives the files worth naming. */
export function writeGeneratedProject(modules: readonly PlannedModule[], out: string): string[] {
  const entry = (modules.at(-1) as PlannedModule).module;
  const [own, user, texts] = [copyOwnFiles(), copyUserFiles(modules, out), textFiles(entry)];
  const parts = ["src", ...modules.flatMap(({ cpp }) => cpp.libraries)];
  const runtimeSources = [...own.keys()].filter(
    (name) => name.endsWith(".cpp") && parts.includes(name.split("/")[1] ?? ""),
  );
  const files: FileSet = new Map([
    ...own,
    ...user.files,
    ...texts,
    ["runtime.js", runtimeCopy()],
    ["runtime.d.ts", readFileSync(runtimeTypes)],
    ...generatedFiles(modules),
    ...cmakeFiles(modules, user, runtimeSources),
  ]);
  const previous = new Set(readIfPresent(join(out, LIST_FILE))?.toString().split(/\r?\n/));
  const foreign = [...files.keys()].find((name) => !previous.has(name) && isFile(join(out, name)));
  if (foreign) throw new BuildStopped(problems.foreignFile(join(out, foreign)), "Move it, or choose another folder.");

  ensurePackageManifest(out, entry.name);
  // First, so that a run that is cut short can be repeated.
  writeIfChanged(join(out, LIST_FILE), [...new Set([...previous, ...files.keys()])].join("\n"));
  writeFiles(out, files);
  const leftOver = [...previous].filter((name) => !files.has(name)).map((name) => resolve(out, name));
  for (const path of leftOver) if (isInside(out, path) && isFile(path)) remove(path);
  writeIfChanged(join(out, LIST_FILE), [...files.keys()].join("\n"));
  return ["CMakeLists.txt", "index.js", ...texts.keys()].map((name) => join(out, name));
}
