// The functions that this process exports. The loader finds those before a shared library's of the same name: Node has
// a zlib of its own, and the C library has `connect`.
import { closeSync, openSync, readSync } from "node:fs";
import { attempt, readIfPresent } from "../files/io.ts";

const DYNAMIC_SYMBOL_TABLE = 11;
const SYMBOL_SIZE = 24;

/** Reads little-endian 64-bit ELF, and gives nothing for another format. */
function symbolsIn(descriptor: number): string[] {
  const read = (offset: bigint, size: number | bigint): Buffer => {
    const bytes = Buffer.alloc(Number(size));
    readSync(descriptor, bytes, 0, bytes.length, offset);
    return bytes;
  };
  const header = read(0n, 64);
  if (header.toString("latin1", 0, 6) !== "\x7fELF\x02\x01") return [];
  const entrySize = header.readUInt16LE(58);
  const table = read(header.readBigUInt64LE(40), entrySize * header.readUInt16LE(60));
  const sections = Array.from({ length: header.readUInt16LE(60) }, (_, index) => table.subarray(index * entrySize));
  const contentOf = (section: Buffer): Buffer => read(section.readBigUInt64LE(24), section.readBigUInt64LE(32));
  const symbolSection = sections.find((section) => section.readUInt32LE(4) === DYNAMIC_SYMBOL_TABLE);
  const nameSection = symbolSection && sections[symbolSection.readUInt32LE(40)];
  if (!symbolSection || !nameSection) return [];
  const [symbols, names] = [contentOf(symbolSection), contentOf(nameSection)];
  return Array.from({ length: symbols.length / SYMBOL_SIZE }, (_, index) => index * SYMBOL_SIZE)
    .filter((offset) => symbols.readUInt16LE(offset + 6) !== 0)
    .map((offset) => symbols.readUInt32LE(offset))
    .map((start) => names.toString("latin1", start, names.indexOf(0, start)));
}

function symbolsOf(path: string): string[] {
  const descriptor = attempt(() => openSync(path, "r"));
  if (descriptor === undefined) return [];
  try {
    return symbolsIn(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

let symbols: Set<string> | undefined;

export function isHostSymbol(name: string): boolean {
  if (!symbols) {
    const libraries = readIfPresent("/proc/self/maps")
      ?.toString()
      .match(/\/.*\/lib(c|m|node)(-[\d.]+)?\.so[.\d]*$/gm);
    symbols = new Set([process.execPath, ...new Set(libraries)].flatMap(symbolsOf));
  }
  return symbols.has(name);
}
