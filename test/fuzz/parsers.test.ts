import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkHeader } from "../../src/build/headers/index.ts";
import { readSettings } from "../../src/build/options/settings.ts";
import { Diagnostics } from "../../src/diagnostics/collector.ts";
import { resolveSpec } from "../../src/model/index.ts";
import { generateFromHeader, type Outcome, outcomeOf } from "../headers/support.ts";
import { temporaryFolder } from "../syntax/support.ts";
import * as C from "./c-grammar.ts";
import { specs } from "./spec-grammar.ts";
import { fixture, fuzz, mutated, TIMEOUT } from "./support.ts";

function specReader(): (text: string) => Outcome {
  const path = join(temporaryFolder(), "m.sip");
  const options = { sipIncludeDirs: [], tags: [], disabledFeatures: [], unsupported: "skip" };
  return (text) => {
    writeFileSync(path, text);
    const diagnostics = new Diagnostics();
    return outcomeOf(resolveSpec(path, options, diagnostics).module, diagnostics);
  };
}

/** Does what the fixtures need of a preprocessor. */
function withoutPreprocessor(header: string): string {
  const integers = [8, 16, 32, 64].map((bits, index) => {
    const type = ["char", "short", "int", "long long"][index];
    return `typedef signed ${type} int${bits}_t; typedef unsigned ${type} uint${bits}_t;`;
  });
  const others = "typedef unsigned long size_t; typedef int wchar_t;";
  return `${integers.join(" ")} ${others}\n${header.replace(/^#if 0[\s\S]*?^#endif/m, "")}`;
}

describe("a spec gives a module or a located error", { timeout: TIMEOUT }, () => {
  test("by grammar", () => fuzz(specs, 300, specReader()));

  test("by mutation", async () => {
    const texts = ["classes", "handwritten", "names", "operators", "subclasses", "values"].map((name) =>
      fixture(`features/${name}/${name}.sip`),
    );
    const read = specReader();
    const before = read(texts[0]);
    await fuzz(
      mutated([...texts, fixture("syntax/samples/everything.sip")], ["%End\n", "friend ", "operator"]),
      60,
      read,
    );
    // The parser is shared between runs, and must keep nothing from a failed one.
    expect(read(texts[0])).toEqual(before);
  });
});

describe("a header gives a module or a located error", { timeout: TIMEOUT }, () => {
  const strictly = (text: string): Outcome => generateFromHeader(text, text.length % 4 ? {} : { unsupported: "error" });

  test("C, by grammar", () => fuzz(C.declarations, 400, strictly));
  test("the preprocessor's output, by grammar", () => fuzz(C.preprocessorOutputs, 200, strictly));
  test("TiGL's annotations, by grammar", () =>
    fuzz(C.tiglHeaders, 300, (text) => generateFromHeader(text, text.length % 4 ? {} : { handle: "t" })));
  test("annotatec's comments, by grammar", () => fuzz(C.annotatecHeaders, 300, generateFromHeader));

  test.each(["plain/kit.h", "tigl/store.h", "annotatec/shapes.h"])("%s, by mutation", (name) =>
    fuzz(mutated([withoutPreprocessor(fixture(`headers/${name}`))], ["typedef ", "struct ", "{", "("]), 50, strictly),
  );

  test("directives, through the real preprocessor", async () => {
    const path = join(temporaryFolder(), "lib.h");
    const settings = await readSettings(path, { options: {}, folder: process.cwd() }, new Diagnostics());
    await fuzz(C.directives, 12, async (text) => {
      writeFileSync(path, text);
      const diagnostics = new Diagnostics();
      return outcomeOf((await checkHeader(path, settings, diagnostics)).module, diagnostics);
    });
  });
});

test("an options file gives settings or a located error", { timeout: TIMEOUT }, async () => {
  const path = join(temporaryFolder(), "lib.h");
  const sample = `{ // A comment.
    "defines": { "A": 1, "B": "text" }, "cflags": ["-O1"], "debug": true, "handle": "t", "unsupported": "skip",
    "returnCode": { "type": "code", "success": ["OK", 0] }, "annotations": { "f": "in: 0A(1)" }, }`;
  const keys = fc.constantFrom(...Object.keys(JSON.parse(fixture("../schema.json")).properties));
  const byGrammar = fc
    .dictionary(keys, fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2 })
    .map((value) => JSON.stringify(value));
  await fuzz(fc.oneof(byGrammar, mutated([sample])), 300, async (text) => {
    writeFileSync(`${path}.json`, text);
    const diagnostics = new Diagnostics();
    const settings = await readSettings(path, { options: {}, folder: process.cwd() }, diagnostics);
    return { diagnostics: diagnostics.all, generated: settings && { js: "", dts: "" } };
  });
});
