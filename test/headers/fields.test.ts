import { inspect } from "node:util";
import { expect, test } from "vitest";
import { buildFeature, collect } from "../features/support.ts";
import { generateFromHeader } from "./support.ts";

const { lib, warnings } = await buildFeature(new URL("fields/clip.h", import.meta.url), {
  annotations: {
    "clip.title": "text",
    "clip.samples": "array(count)",
    "clip.grid": "array(rows, pitch)",
    "clip.tracks": "array(2)",
    "clip.tags": "array",
    "clip.handle": "pointer",
    "clip.digest": "array",
    "clip.code": "text",
    "clip.recent": "array(count)",
    "clip.last.word.value": "text(length)",
  },
});

test("fields are read as their annotations say", () => {
  const clip = lib.clip_example();
  expect([clip.title, clip.note, clip.code, clip.last.word.value]).toEqual(["hüm", "a\0b", "WAVE", "pear"]);
  expect([clip.samples, clip.grid, clip.digest, clip.recent]).toEqual([
    Float32Array.of(0.5, 1),
    new TextEncoder().encode("abcdef"),
    Uint8Array.of(1, 0, 2, 255),
    Int16Array.of(4, 5),
  ]);
  expect([clip.marks.map(({ y }) => y), clip.tracks.map((each) => lib.track_id(each)), clip.tags]).toEqual([
    [2, 4],
    [7, 8],
    ["low", "soft"],
  ]);
  expect([clip.handle.address, "hidden" in clip, "$hidden" in clip, warnings]).toEqual([8n, false, false, []]);
});

test("null pointers and impossible lengths read nothing that is not there", () => {
  const clip = Object.assign(new lib.clip(), { count: 100, note_length: 5 });
  expect([clip.title, clip.note, clip.samples.length, clip.marks, clip.tags]).toEqual([null, null, 0, [], []]);
  expect([clip.recent.length, Object.assign(clip, { count: -1 }).recent.length]).toEqual([3, 0]);
  clip.last.number = 8;
  expect(inspect(clip, { depth: 4 })).toContain("$value");
});

test("the field itself is set through its `$` name or the constructor, and keeps its memory", async () => {
  const clip = new lib.clip(Buffer.from("hum\0"), Float32Array.of(1, 2), 2);
  clip.$grid = Uint8Array.of(9, 8);
  await collect();
  expect([clip.title, ...clip.samples, ...Object.assign(clip, { rows: 1, pitch: 2 }).grid]).toEqual([
    "hum",
    1,
    2,
    9,
    8,
  ]);
  expect(() => Object.assign(clip, { samples: [] })).toThrow(/clip\.samples is read-only/);
});

const HEADER = "struct box { /** Its values. */ double *values; int count; float scale; double (*rows)[2]; };";

test("an annotated field is typed, and a warning offers the annotation", () => {
  const { generated } = generateFromHeader(HEADER, { annotations: { "box.values": "array(count)" } });
  expect(generated?.dts).toMatch(/Its values\. \*\/\s+(readonly values|get values\(\)): (globalThis\.)?Float64Array/);
  expect(generateFromHeader(HEADER).diagnostics[0].hint).toContain('"box.values": "array(');
});

test("a comment or `counted_by` annotates a field in the header", () => {
  const { generated, diagnostics } = generateFromHeader(`
    struct row { int n; union { short *cells __attribute__((counted_by(n))); float *parts; }; };
    struct box { int n; union { short *shorts; long double pad; };
      /* #annotate array(n) # */ float *floats;
      double *unused; /* #annotate skip # */
    }; int after(void);`);
  const lines = ["readonly cells: Int16Array", "readonly floats: Float32Array", "function after("];
  for (const line of lines) expect(generated?.dts).toContain(line);
  expect(diagnostics.map(({ message }) => message.split(" ")[0])).toEqual(["row.parts", "box.shorts"]);
});

test.each([
  ["struct s { int *p; /* #annotate aray(2) # */ };", /SIP4101.*"aray\(2\)" is not understood/],
  ["struct s { int *p; /* #annotate array(n) # */ };", /SIP4102.*no integer field "n"/],
  ["struct s { int n; };\n/* #annotate text # */ char *name(void);", /SIP4103 No field follows/],
])("%s is reported", (header, expected) => {
  const { diagnostics } = generateFromHeader(header);
  expect(diagnostics.map(({ code, message }) => `${code} ${message}`).join("\n")).toMatch(expected);
});

test.each([
  ["box.value", "text", /SIP4107.*Did you mean "values"/],
  ["boxx.values", "text", /SIP4107.*Did you mean "box"/],
  ["box.count.more", "text", /SIP4107/],
  ["box.values", "aray(count)", /SIP4101.*Did you mean "array"/],
  ["box.values", "array()", /SIP4101/],
  ["box.values", "skip(2)", /SIP4101/],
  ["box.values", "array", /SIP4102.*needs a length/],
  ["box.values", "array(scale)", /SIP4102.*no integer field "scale"/],
  ["box.values", "text", /SIP4102.*holds no characters/],
  ["box.rows", "array(count)", /SIP4102.*no JavaScript form/],
  ["box.count", "array(2)", /SIP4102.*neither a pointer nor an array/],
  ["box.count", "pointer", /SIP4102.*is no pointer/],
])("%s as %s is reported", (key, text, expected) => {
  const { diagnostics } = generateFromHeader(HEADER, { annotations: { [key]: text } });
  expect(diagnostics.map(({ code, message, hint }) => `${code} ${message} ${hint}`).join("\n")).toMatch(expected);
});
