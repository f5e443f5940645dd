// An installed C++ library, imported from a header that only includes it.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { newFolder, repository, run } from "../../build/project.ts";
import { buildFeature } from "../../features/support.ts";
import { IMPORTS } from "./imports.mjs";

/** Builds the header, and checks that its types pass `tsc --strict`. */
export async function library(name: string) {
  const [text, options] = IMPORTS[name];
  const folder = newFolder();
  const header = join(folder, "library.hpp");
  writeFileSync(header, `${text}\n`);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(repository, join(folder, "node_modules/unplugin-sip"));
  const { lib } = await buildFeature(pathToFileURL(header), { dts: true, ...options });

  const tsc = join(repository, "node_modules/typescript/bin/tsc");
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--allowArbitraryExtensions"];
  const checked = await run(process.execPath, [tsc, ...flags, "library.d.hpp.ts"], folder);
  expect.soft(checked).toEqual({ status: 0, stdout: "", stderr: "" });
  return lib;
}
