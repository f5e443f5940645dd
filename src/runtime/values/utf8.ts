// UTF-8 that loses nothing. A byte that is not part of a valid sequence is the lone surrogate U+DC00 + byte.
import { Buffer } from "../node.ts";

const LONE_SURROGATES = /(\p{Surrogate})/u;
/** Over bytes that are read as Latin-1: a run of valid sequences, or else one stray byte. */
const VALID_OR_STRAY =
  /((?:[^\x80-\xff]|[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}){1,4096})|./gs;

export function isWellFormed(text: string): boolean {
  return (text as string & { isWellFormed(): boolean }).isWellFormed();
}

export function encodeUtf8(text: string, where: string): Uint8Array {
  if (isWellFormed(text)) return Buffer.from(text);
  const bytes = Buffer.alloc(Buffer.byteLength(text));
  let length = 0;
  text.split(LONE_SURROGATES).forEach((part, index) => {
    const code = part.charCodeAt(0);
    if (index % 2 === 0) length += bytes.write(part, length);
    else if (code >= 0xdc80 && code <= 0xdcff) bytes[length++] = code - 0xdc00;
    else
      throw new RangeError(
        `${where} has the lone surrogate U+${code.toString(16).toUpperCase()}, which UTF-8 cannot encode`,
      );
  });
  return bytes.subarray(0, length);
}

export function decodeUtf8(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString("utf8", start, end);
  if (!text.includes("\ufffd")) return text;
  return bytes
    .toString("latin1", start, end)
    .replace(VALID_OR_STRAY, (run, valid?: string) =>
      valid ? Buffer.from(valid, "latin1").toString() : String.fromCharCode(0xdc00 + run.charCodeAt(0)),
    );
}
