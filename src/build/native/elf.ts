// Reads and adjusts the dynamic section of a little-endian ELF library.
const DYNAMIC_SECTION = 6;
const TAG = { needed: 1, soname: 14, rpath: 15, runpath: 29 } as const;

interface DynamicEntry {
  readonly tag: number;
  readonly text: string;
  /** Where the tag and the offset of the text are in the file. */
  readonly tagAt: number;
  readonly valueAt: number;
}

export function isElf(bytes: Buffer): boolean {
  return bytes.length > 64 && bytes.toString("latin1", 0, 4) === "\x7fELF" && bytes[5] === 1;
}

function dynamicEntries(bytes: Buffer): DynamicEntry[] {
  if (!isElf(bytes)) return [];
  const word = bytes[4] === 2 ? 8 : 4;
  // A file is far smaller than 4 GB, so the lower half of a word is enough. A damaged one reads as zeros.
  const read = (at: number): number => (at + 4 <= bytes.length ? bytes.readUInt32LE(at) : 0);
  const sectionAt = (index: number): number => read(24 + 2 * word) + index * bytes.readUInt16LE(34 + 3 * word);
  const contentOf = (section: number): number => read(section + 8 + 2 * word);
  const sections = Array.from({ length: bytes.readUInt16LE(36 + 3 * word) }, (_, index) => sectionAt(index));
  const dynamic = sections.find((section) => read(section + 4) === DYNAMIC_SECTION);
  if (dynamic === undefined) return [];
  const strings = contentOf(sectionAt(read(dynamic + 8 + 4 * word)));
  const entries: DynamicEntry[] = [];
  for (let tagAt = contentOf(dynamic); read(tagAt) !== 0; tagAt += 2 * word) {
    const [tag, valueAt] = [read(tagAt), tagAt + word];
    if (!Object.values<number>(TAG).includes(tag)) continue;
    const start = strings + read(valueAt);
    entries.push({ tag, tagAt, valueAt, text: bytes.toString("utf8", start, bytes.indexOf(0, start)) });
  }
  return entries;
}

function textsOf(bytes: Buffer, ...tags: number[]): string[] {
  return dynamicEntries(bytes).flatMap(({ tag, text }) => (tags.includes(tag) ? [text] : []));
}

export const neededBy = (bytes: Buffer): string[] => textsOf(bytes, TAG.needed);
export const sonameOf = (bytes: Buffer): string | undefined => textsOf(bytes, TAG.soname)[0];
export const searchPathOf = (bytes: Buffer): string[] =>
  textsOf(bytes, TAG.rpath, TAG.runpath).flatMap((list) => list.split(":"));

/** Makes a library find the given ones in the addon's folder. */
export function redirectToAddonFolder(bytes: Buffer, libraries: ReadonlySet<string>): void {
  const entries = dynamicEntries(bytes);
  const needed = entries.filter(({ tag, text }) => tag === TAG.needed && libraries.has(text));
  // A library without a soname is needed by its path. The name alone is the end of the same string.
  for (const { text, valueAt } of needed)
    bytes.writeUInt32LE(bytes.readUInt32LE(valueAt) + Buffer.from(text).lastIndexOf("/") + 1, valueAt);
  // After an RPATH the loader goes on to the addon's, which it does not after a RUNPATH.
  for (const { tag, tagAt } of entries)
    if (tag === TAG.runpath && needed.length > 0) bytes.writeUInt32LE(TAG.rpath, tagAt);
}
