// Tells a `.h` that is C++ from one that is C with a mistake.
import { tmpdir } from "node:os";
import { notC } from "../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { readIfPresent } from "../files/io.ts";
import type { SpecLocation } from "../files/paths.ts";
import { runLimited } from "../headers/run-limited.ts";
import { Progress } from "../log.ts";
import type { Settings } from "../options/settings.ts";
import { findCompiler } from "../toolchain/identity.ts";
import { readerRequest, visibleFlags } from "./reader.ts";

const OF_CPP = /^\s*(#\s*include\s*[<"](\w+|[^>"]+\.h(pp|h|xx))[>"]|(namespace|template|class|using)\b|extern "C")/;

/** For a header that has been read as C, with these results. */
async function turnsOutToBeCpp(location: SpecLocation, settings: Settings, { all }: Diagnostics): Promise<boolean> {
  const first = all.find(({ code }) => code === notC.code);
  if (!first || settings.header?.language || !location.spec.endsWith(".h")) return false;
  const lines = readIfPresent(first.file)?.toString().split("\n").slice(0, first.line) ?? [];
  // A header that opens with C's own way to declare a function does not show which it is.
  if (first.file === location.spec && lines.slice(0, -1).some((line) => /^\w.*\(\s*void\s*\)\s*;/.test(line)))
    return false;
  if (OF_CPP.test(lines.at(-1) ?? "")) return true;
  const compiler = findCompiler("CXX");
  if (!compiler) return false;
  using progress = new Progress(location.identity, "silent");
  const flags = await visibleFlags(readerRequest(location, settings, progress));
  const result = await runLimited(
    [...compiler, ...flags, "-fsyntax-only", "-x", "c++", location.spec],
    tmpdir(),
    progress,
  );
  return "succeeded" in result && result.succeeded;
}

/** Undefined for a header that is known to be C++, or turns out to be. */
export async function readUnlessCpp<Read extends { readonly diagnostics: Diagnostics }>(
  location: SpecLocation,
  settings: Settings,
  readAsC: () => Promise<Read>,
): Promise<Read | undefined> {
  if (settings.header?.language === "c++") return undefined;
  const read = await readAsC();
  return (await turnsOutToBeCpp(location, settings, read.diagnostics)) ? undefined : read;
}
