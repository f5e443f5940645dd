import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { fileTooLarge, guessedEncoding, notText, unreadableFile } from "../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../diagnostics/collector.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { type SourceFile, startOf } from "../diagnostics/source.ts";
import { MAX_FILE_MEBIBYTES, MEBIBYTE } from "./limits.ts";

/** Undefined, with an error, when the file cannot be read as text. */
export function readSourceFile(
  path: string,
  diagnostics: Diagnostics,
  maxMebibytes = MAX_FILE_MEBIBYTES,
): SourceFile | undefined {
  const bytes = readBytes(path, maxMebibytes);
  const guessedLines: string[] = [];
  const text = Buffer.isBuffer(bytes) ? decodeText(bytes, guessedLines) : bytes;
  if (typeof text !== "string") {
    diagnostics.add(text, startOf({ path, text: "" }));
    return undefined;
  }
  const file = { path, text };
  // A wrong guess is harmless in a comment, but changes the value of a string.
  const doubtful = guessedLines.find(hasNonAsciiString);
  if (doubtful !== undefined) {
    const start = Math.max(0, text.indexOf(doubtful));
    diagnostics.add(guessedEncoding(), { file, start, end: start + doubtful.length }, "Save the file as UTF-8.");
  }
  return file;
}

function hasNonAsciiString(line: string): boolean {
  const [code = ""] = line.split(/\/[/*]|^\s*\*/, 1);
  return code.split('"').some((part, index) => index % 2 === 1 && /\P{ASCII}/u.test(part));
}

function readBytes(path: string, maxMebibytes: number): Buffer | Problem {
  try {
    const stats = statSync(path);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) return unreadableFile(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (stats.size > maxMebibytes * MEBIBYTE) return fileTooLarge(maxMebibytes);
    return readFileSync(path);
  } catch (cause) {
    const { errno, message } = cause as NodeJS.ErrnoException;
    return unreadableFile(getSystemErrorMap().get(errno ?? 0)?.[1] ?? message);
  }
}

function decodeText(bytes: Buffer, guessedLines: string[]): string | Problem {
  const text = decodeUtf16OrBytes(bytes, guessedLines);
  if (text === undefined) return notText("it ends in the middle of a UTF-16 character");
  if (text.includes("\0")) return notText("it has NUL bytes. Save it as UTF-8");
  const unmarked = text.replace(/^\uFEFF+/, "").replace(/\r\r\n|\r\n?/g, "\n");
  // DOS tools end a file with Ctrl-Z.
  return unmarked.endsWith("\x1a") ? unmarked.slice(0, -1) : unmarked;
}

function decodeUtf16OrBytes(bytes: Buffer, guessedLines: string[]): string | undefined {
  const [first, second] = bytes;
  // Without a byte-order mark, an ASCII first character gives UTF-16 away.
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  if (!isLittleEndian && !isBigEndian) return isUtf8(bytes) ? bytes.toString() : decodeLegacyLines(bytes, guessedLines);
  if (bytes.length % 2 !== 0) return undefined;
  return (isBigEndian ? bytes.swap16() : bytes).toString("utf16le");
}

/** Where Windows-1252 differs from Latin-1. Node's own decoder gets these wrong in some releases. */
const WINDOWS_FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Line by line, because one Latin-1 comment must not garble the UTF-8 strings around it. */
function decodeLegacyLines(bytes: Buffer, guessedLines: string[]): string {
  return bytes.toString("latin1").replace(/^\xef\xbb\xbf|[^\r\n]+/g, (line) => {
    const lineBytes = Buffer.from(line, "latin1");
    if (isUtf8(lineBytes)) return lineBytes.toString();
    const guess = line.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_FROM_0X80.charAt(byte.charCodeAt(0) - 0x80));
    guessedLines.push(guess);
    return guess;
  });
}
