import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { supportedPythonNames } from "../../src/model/python/names.ts";
import { pythonHelpers } from "../../src/runtime/python/index.ts";

const CPYTHON_NAME = /\b(?:_?Py[A-Z_]\w*|PY_\w+)/g;

function codeIn(path: string): string {
  const folder = new URL(`../../native-runtime/${path}/`, import.meta.url);
  const texts = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), "utf8"));
  return texts.join("\n").replace(/\/\/.*/g, "");
}

const headers = codeIn("include/sip/python");
const sources = codeIn("python");

test("the supported names are those of the headers", () => {
  expect([...supportedPythonNames].sort()).toEqual([...new Set(headers.match(CPYTHON_NAME))].sort());
});

test("every declared function is defined", () => {
  const functionsIn = (code: string, ending: string): string[] =>
    code.match(new RegExp(String.raw`(?<=^\w[\w ]* \*?)_?Py\w+(?=\([^()]*\)${ending})`, "gm")) ?? [];
  const declared = functionsIn(headers, ";");
  expect(declared).toContain("PyList_New");
  expect(functionsIn(sources, " \\{").sort()).toEqual(declared.sort());
});

test("every helper that the native side names exists", () => {
  const named = sources.match(/(?<=(?:(?:call|ask|test|invoke)Helper|reorder)\((?:[^,()"]+, )?")\w+/g) ?? [];
  expect(named).toContain("describe");
  expect(named.filter((name) => !(name in pythonHelpers))).toEqual([]);
});

test("SIP's names for exceptions give a class and a code", () => {
  expect(pythonHelpers.exceptionBase("SIP_ValueError")).toEqual({ base: RangeError, code: "ValueError" });
  expect(pythonHelpers.exceptionBase("SIP_TypeError")).toEqual({ base: TypeError, code: "TypeError" });
  expect(pythonHelpers.exceptionBase("SIP_IOError")).toEqual({ base: Error, code: "OSError" });
  expect(pythonHelpers.exceptionBase("SIP_Unheard")).toBeUndefined();
});
