import { type Diagnostic, Diagnostics } from "../../src/diagnostics/collector.ts";
import { startOf } from "../../src/diagnostics/source.ts";
import { renderCpp, renderDts, renderJs } from "../../src/emit/index.ts";
import { resolveHeader } from "../../src/model/headers/index.ts";
import { CSource } from "../../src/model/headers/source.ts";
import type { Module } from "../../src/model/index.ts";
import { CommentedFile } from "../../src/syntax/header/comments.ts";
import { LineMarkers } from "../../src/syntax/header/line-markers.ts";
import { callRequest, expansionRequest, readExpansions } from "../../src/syntax/header/macros.ts";
import { CReader } from "../../src/syntax/header/reader.ts";

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent after errors. */
  readonly generated?: { readonly js: string; readonly dts: string } | undefined;
}

export function outcomeOf(module: Module | undefined, { all }: Diagnostics): Outcome {
  const links = { runtime: "runtime", addon: "addon", importOf: () => "imported" };
  if (module) renderCpp(module);
  return { diagnostics: all, generated: module && { js: renderJs(module, links), dts: renderDts(module, links) } };
}

/** Reads text as if a preprocessor had passed it through, so no compiler has to accept it. A macro is its own text. */
export function sourceOf(text: string): CSource {
  const file = { path: "/lib.h", text };
  const commented = new CommentedFile(file);
  const output = `# 1 "/lib.h"\n${commented.code}`;
  const activeLines = new Set(text.split("\n").map((_, index) => index + 1));
  const ownFiles = new Map([[file.path, { text: commented, activeLines }]]);
  const answers = Array.from(output.matchAll(/^#define (\w+) (.*)/gm), ([, name, value]) =>
    expansionRequest(name).replace(/\w+\n$/, () => `${value}\n`),
  );
  for (const [, name, list, body] of output.matchAll(/^#define (\w+)\(([\w, ]*)\) (.*)/gm)) {
    const parameters = list.split(", ");
    const [, head, given] = /^(.*" )\w+\((.*)\)\n$/.exec(callRequest(name, parameters));
    answers.push(`${head}${body.replace(/\w+/g, (word) => given.split(", ")[parameters.indexOf(word)] ?? word)}\n`);
  }
  const reader = new CReader(output, new LineMarkers(output, (path) => path));
  return new CSource(file, reader, ownFiles, readExpansions(`\n${answers.join("")}`));
}

export function generateFromHeader(text: string, headerOptions: object = {}): Outcome {
  const source = sourceOf(text);
  const diagnostics = new Diagnostics();
  const options = { sipIncludeDirs: [], tags: [], disabledFeatures: [], unsupported: "skip", ...headerOptions };
  const placeOf = () => startOf(source.file);
  const job = { sources: [source], options, placeOf, inclusion: "", missing: new Set(), isShadowed: () => false };
  return outcomeOf(resolveHeader(job, diagnostics), diagnostics);
}
