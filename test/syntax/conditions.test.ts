import { expect, test } from "vitest";
import type { ReadOptions } from "../../src/model/reading/module-tree.ts";
import { namesOf, read } from "./support.ts";

const HEADER = "%Module m\n%Feature F\n%Platforms {P Q}\n%Timeline {V1 V2 V3}\n%Timeline {W1 W2}\n";
const guarded = (condition: string): string => `${HEADER}%If (${condition})\nint x;\n%End`;

test.each<[string, Partial<ReadOptions>, boolean]>([
  ["F", {}, true],
  ["F", { disabledFeatures: ["F"] }, false],
  ["P", {}, false],
  ["!P", {}, true],
  ["P || !F", { tags: ["Q"] }, false],
  ["P || Q", { tags: ["Q"] }, true],
  ["V3 -", {}, true],
  ["- V3", {}, false],
  ["V1 - V2", { tags: ["V1"] }, true],
  ["V1 - V2", { tags: ["V2"] }, false],
  ["W2-", { tags: ["V1"] }, true],
  ["SIP_4_19_4 -", {}, true],
  ["SIP_5 - SIP_6_8", {}, false],
  ["- SIP_7_0", {}, true],
  ["SIP_ABI_13 - SIP_ABI_14", {}, true],
])("(%s) with %j is %s", (condition, options, holds) => {
  const { tree, problems } = read(guarded(condition), options);
  expect(problems).toEqual([]);
  expect(namesOf(tree?.items)).toEqual(holds ? ["x"] : []);
});

test.each([
  ["F || G", "SIP1501"],
  ["V9 -", "SIP1501"],
  ["V1", "SIP1504"],
  ["F -", "SIP1505"],
  ["V1 - W2", "SIP1506"],
  ["V2 - V1", "SIP1507"],
  ["-", "SIP1101"],
])("(%s) is %s", (condition, code) => {
  expect(read(guarded(condition)).problems).toEqual([`main.sip:6 ${code}`]);
});

test("the tree lists what is on", () => {
  expect(read(HEADER, { tags: ["Q", "V2"] }).tree).toMatchObject({
    features: ["F"],
    platforms: ["Q"],
    versions: ["V2", "W2"],
  });
});

test("tags conflict within one list, and a misspelt one is noticed", () => {
  expect(read(HEADER, { tags: ["P", "Q", "V1", "V2"] }).problems).toEqual(["main.sip:3 SIP1503", "main.sip:4 SIP1503"]);
  expect(read(HEADER, { tags: ["v2"] }).diagnostics).toMatchObject([{ code: "SIP1508", hint: 'Did you mean "V2"?' }]);
  expect(read("%Module m", { tags: ["V2"] }).problems).toEqual([]);
});

test("only a version can be declared again", () => {
  expect(read(`${HEADER}%Timeline {V3 V4}\n%Feature F\n%Feature P`).problems).toEqual([
    "main.sip:7 SIP1502",
    "main.sip:8 SIP1502",
  ]);
});

test("a feature under a false condition is known and off", () => {
  const { tree, problems } = read(`${HEADER}%If (P)\n%Feature G\n%Include absent.sip\n%End\n%If (!G)\nint x;\n%End`);
  expect(problems).toEqual([]);
  expect(namesOf(tree?.items)).toEqual(["x"]);
});

test("a spec for recent SIP may name future versions", () => {
  const { tree, problems } = read(`%MinimumABIVersion "13.8"\n${guarded("V9 -")}\n%If (V1 - V9)\nint y;\n%End`);
  expect(problems).toEqual(["main.sip:7 SIP1509", "main.sip:10 SIP1509"]);
  expect(namesOf(tree?.items)).toEqual(["MinimumABIVersion", "y"]);
});

test("conditions are decided inside classes and enums", () => {
  const { tree } = read(`${HEADER}class A {\n%If (F)\nprivate:\nenum E {\n%If (P)\nX,\n%End\nY };\n%End\n};`);
  expect(tree?.items).toMatchObject([{ items: [{ kind: "access" }, { members: [{ name: "Y" }] }] }]);
});
