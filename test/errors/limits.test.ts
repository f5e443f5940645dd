// The benchmark shows how soon each refusal comes.
import { expect, test } from "vitest";
import { EXCESSES } from "../bench/shapes.mjs";
import { Project } from "../build/project.ts";

async function errorsOf(files: Record<string, string>): Promise<string[]> {
  const messages = await new Project(files).messages({}, Object.keys(files)[0]);
  return messages.filter((message) => message.includes(": error "));
}

// The others take seconds to reach the same limits.
test.each([
  ["macros that double", "m.h:21:1: error SIP1006"],
  ["macros that double, in a declaration", "m.h:34:1: error SIP1006"],
  ["macros that double, in a condition", "m.h:1:1: error SIP1006"],
  ["nested declarators", "m.h:1:1: error SIP1006"],
  ["nested expressions", "m.sip:2:80: error SIP1105"],
  ["typedefs that double", "m.sip:13:9: error SIP2011"],
  ["a long inheritance chain", "m.sip:102:15: error SIP2011"],
  ["templates that instantiate each other", "error SIP1006"],
  ["a large options file", "m.sip.json:1:1: error SIP1002"],
])("%s: one error names the limit", async (name, start) => {
  const [words, filesOf] = EXCESSES[name];
  const errors = await errorsOf(filesOf());
  expect(errors).toEqual([expect.stringContaining(start)]);
  expect(errors[0]).toContain(words);
});

test.each([
  ["a".repeat(70_000), "The length of a glob"],
  [`${"*a".repeat(20)}b.cpp`, "The number of wildcards"],
])("a glob that matching could not finish is refused: %#", async (glob, words) => {
  const errors = await errorsOf({ "m.sip": "%Module m", "m.sip.json": JSON.stringify({ sources: [glob] }) });
  expect(errors).toEqual([expect.stringContaining(`m.sip.json:1:13: error SIP1006: ${words}`)]);
});

test("a large type counts each time that it is used, and warnings end too", async () => {
  const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("");
  const types = `%Module m\ntypedef int P0;${times(10, (n) => `typedef std::pair<P${n}, P${n}> P${n + 1};`)}`;
  const errors = await errorsOf({ "m.sip": types + times(100, (n) => `P10 f${n}(P10);`) });
  expect(errors).toEqual([expect.stringContaining("SIP1006: The text")]);
  const unknown = new Project({ "m.sip": `%Module m\nvoid f(Unknown) /${times(10_100, (n) => `Z${n}, `)}Z/;` });
  const { diagnostics } = await unknown.build({}, "m.sip");
  expect(diagnostics.filter(({ severity }) => severity === "warning")).toHaveLength(10_001);
});

test("a macro that is too long does no harm once it is undefined, as the hint says", async () => {
  const text = EXCESSES["macros that double"][1]()["m.h"];
  const removals = Array.from({ length: 30 }, (_, index) => `#undef M${index + 3}\n`).join("");
  const project = new Project({ "m.h": `${text}${removals}` });
  expect(await project.node(["node_modules/unplugin-sip/dist/cli.js", "check", "m.h"])).toMatchObject({ status: 0 });
});
