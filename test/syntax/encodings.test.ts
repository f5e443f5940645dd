import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MAX_FILE_MEBIBYTES } from "../../src/syntax/limits.ts";
import { read, withoutPlaces } from "./support.ts";

const CLEAN = readFileSync(new URL("samples/everything.sip", import.meta.url), "utf8");
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
const readBytes = (content: string | Buffer) => read({ "main.sip": content });

test.each<[string, string | Buffer]>([
  ["a byte-order mark", `\uFEFF${CLEAN}`],
  ["UTF-16 LE", utf16(`\uFEFF${CLEAN}`)],
  ["UTF-16 BE", utf16(`\uFEFF${CLEAN}`).swap16()],
  ["UTF-16 with no mark", utf16(CLEAN)],
  ["a Latin-1 comment", Buffer.from(CLEAN, "latin1")],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["no last newline", CLEAN.trimEnd()],
  ["a closing Ctrl-Z", `${CLEAN}\x1a`],
  [
    "tabs and no-break spaces",
    CLEAN.replace("%API Shapes 2", "%API\tShapes\u00a02").replace("int x,", "int\u00a0x\t,"),
  ],
])("%s makes no difference", (_, content) => {
  const { tree, problems } = readBytes(content);
  expect(problems).toEqual([]);
  expect(withoutPlaces(tree)).toEqual(withoutPlaces(readBytes(CLEAN).tree));
});

test("a guess applies to its own line, and is reported if it affects a string", () => {
  const lines = [
    Buffer.from('%Module m\nvoid f(char *s = "é");\n'),
    Buffer.from('void g(char *s = "\x80\xe9");', "latin1"),
  ];
  const { tree, problems } = readBytes(Buffer.concat(lines));
  expect(problems).toEqual(["main.sip:3 SIP1005"]);
  expect(tree?.items).toMatchObject(['"é"', '"€é"'].map((text) => ({ parameters: [{ defaultValue: { text } }] })));
});

test.each<[string, Buffer, string]>([
  ["a binary", Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0]), "SIP1003"],
  ["cut-off UTF-16", utf16("\uFEFF%Module m").subarray(0, -1), "SIP1003"],
  ["a file over the limit", Buffer.alloc(MAX_FILE_MEBIBYTES * 2 ** 20 + 1, " "), "SIP1002"],
])("%s is refused", (_, content, code) => {
  expect(readBytes(content).problems).toEqual([`main.sip:1 ${code}`]);
});
