import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../../schema.json" with { type: "json" };
import { findMistakes, OPTION_NAMES } from "../../src/build/options/schema.ts";

const VALUES: unknown[] = [
  ...[true, 20, 1.5, -1, null, "", " ", "a\nb", "x", "skip", "debug", "c++20", "500MB", "-lz", "address,undefined"],
  ...[[], ["x"], ["-x"], [""], [1], {}, { X: 1 }, { X: "y" }, { "not a name": 1 }, { X: [] }],
  ...[{ link: ["a::b"] }, { link: ["-a"] }, { variables: { A: true } }, { findPackage: "ZLIB" }],
  ...[{ type: "int" }, { type: "int", success: [0, "OK"] }, { type: "int", success: [] }, { success: 0 }],
];

test("the JSON Schema accepts just what the build does", () => {
  expect(Object.keys(schema.properties).sort()).toEqual([...OPTION_NAMES].sort());
  const isValid = new Ajv().compile(schema);
  const samples = [...OPTION_NAMES, "unknown"].flatMap((name) => VALUES.map((value) => ({ [name]: value })));
  expect(samples.filter((options) => isValid(options) !== (findMistakes(options).length === 0))).toEqual([]);
});
