import { readFileSync } from "node:fs";
import { crc32, deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { buildFeature } from "../features/support.ts";

// Needs Debian's zlib1g-dev.
const header = "/usr/include/zlib.h";
const { lib: zlib, warnings } = await buildFeature(new URL(`file://${header}`), {
  libraries: ["z"],
  returnCode: { type: "int", success: "Z_OK" },
  annotations: { compress: "out: 0AM(1) in: 2A(3)", uncompress: "out: 0AM(1) in: 2A(3)" },
});
const data = readFileSync(header);

test("the library is the header's own, and not the one inside Node", () => {
  expect(zlib.ZLIB_VERSION).toBe(/#define ZLIB_VERSION "(.*)"/.exec(data.toString())?.[1]);
  expect(zlib.zlibVersion()).toBe(zlib.ZLIB_VERSION);
});

test("crc32", () => {
  expect(zlib.crc32(0, data, data.length)).toBe(crc32(data));
  expect(() => zlib.crc32(0, data, data.length + 1)).toThrow(RangeError);
});

test("compress and uncompress agree with node:zlib", () => {
  const packed = zlib.compress(zlib.compressBound(data.length), data, data.length);
  expect(packed.length).toBeLessThan(data.length / 2);
  expect(inflateSync(packed).equals(data)).toBe(true);
  for (const input of [packed, deflateSync(data)])
    expect(data.equals(zlib.uncompress(2 * data.length, input, input.length))).toBe(true);
  expect(() => zlib.uncompress(10, packed, packed.length)).toThrow("uncompress() failed with Z_BUF_ERROR (-5)");
});

test("what would write to a buffer of unknown size is left out", () => {
  expect(zlib.compress2).toBeUndefined();
  expect(warnings).toContainEqual(expect.stringMatching(/^compress2\(\) is left out: parameter 0 \(dest\)/));
});
