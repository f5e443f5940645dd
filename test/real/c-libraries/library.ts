// An installed library, as JavaScript gets it and as C does.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect } from "vitest";
import { newFolder } from "../../build/project.ts";
import { buildFeature } from "../../features/support.ts";

// Optimizing thousands of functions under both sanitizers would take minutes.
const SANITIZED = process.env.UNPLUGIN_SIP_TEST_SANITIZE ? { sanitize: ["address"], cxxflags: ["-O0", "-g1"] } : {};

const run = (program: string, ...args: string[]) => execFileSync(program, args, { encoding: "utf8" });

/** GCC says what is declared and `nm` what is exported, so that our own reading of the header has no say. */
function functionsOf(header: string, headers: string[], name: string, flags: string[]) {
  run("gcc", "-fsyntax-only", "-aux-info", `${header}.txt`, ...flags, "-xc", header);
  const symbols = run("nm", "-D", "--defined-only", run("gcc", `-print-file-name=lib${name}.so`).trim());
  const exported = new Set(symbols.match(/(?<= [TWi] )\w+/g));
  // Where several headers are named, the library has no main one, and each stands only for itself.
  const lines = readFileSync(`${header}.txt`, "utf8")
    .split("\n")
    .filter((line) => headers.length === 1 || headers.some((each) => line.includes(`/${each}:`)));
  const declared = new Set(lines.map((line) => /\w+(?= \((?!\*))/.exec(line)?.[0]));
  return [...declared].filter((each) => exported.has(each));
}

/** `name` is that of the library's file and of the C program here that does the same task. */
export async function library(name: string, headers: string[], options: { pkgConfig?: string[] } = {}) {
  const folder = newFolder();
  const [header, program] = [join(folder, "library.h"), join(folder, name)];
  writeFileSync(header, headers.map((each) => `#include <${each}>\n`).join(""));
  const { pkgConfig } = options;
  const flags = pkgConfig ? run("pkg-config", "--cflags", ...pkgConfig).match(/\S+/g) : [];
  const all = { libraries: pkgConfig ? [] : [name], ...SANITIZED, ...options };
  const { lib } = await buildFeature(pathToFileURL(header), all);

  const functions = functionsOf(header, headers, name, flags);
  expect(functions.length).toBeGreaterThan(40);
  const missing = functions.filter((each) => typeof lib.$raw[each] !== "function");
  expect.soft(missing, "exported functions that $raw lacks").toEqual([]);

  run("gcc", fileURLToPath(new URL(`${name}.c`, import.meta.url)), "-o", program, ...flags, `-l${name}`);
  return [lib, (...args: string[]) => run(program, ...args)];
}
