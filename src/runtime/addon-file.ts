// Checks an addon's files before the system maps them: it would end the process at the first page that is not there.
import { fileSystem, fileURLToPath, zlib } from "./node.ts";

/** What generated code says of its binaries. Each place is a path or a `file:` URL. */
export interface AddonFiles {
  readonly addon: string | URL;
  /** The project's shared libraries, beside the addon. */
  readonly libraries?: readonly (string | URL)[];
  /** Of the addon as it was built. A tool such as `strip` may rewrite it, which shows in another size. */
  readonly checksum?: readonly [size: number, crc32: number];
}

const ELF_64_BIT_LITTLE_ENDIAN = "\x7fELF\x02\x01";
const ELF_HEADER_SIZE = 64;
const MISSING =
  "there is no such file. A bundle that is copied without it, or bundled again, needs the option `embed`.";

export function pathOf(place: string | URL): string {
  return String(place).startsWith("file:") ? fileURLToPath(String(place)) : String(place);
}

export function cannotLoad(path: string, cause: unknown): Error {
  const error = new Error(`Cannot load ${path}: ${(cause as Error).message}`, { cause });
  return Object.assign(error, { code: "ERR_DLOPEN_FAILED" });
}

/** An ELF file ends with its table of sections. The loaders of other systems check sizes themselves. */
function isCutShort(descriptor: number, size: number): boolean {
  const header = new Uint8Array(ELF_HEADER_SIZE);
  if (fileSystem.readSync(descriptor, header, 0, ELF_HEADER_SIZE, 0) < ELF_HEADER_SIZE) return true;
  if (String.fromCharCode(...header.subarray(0, 6)) !== ELF_64_BIT_LITTLE_ENDIAN) return false;
  const fields = new DataView(header.buffer);
  return Number(fields.getBigUint64(40, true)) + fields.getUint16(58, true) * fields.getUint16(60, true) > size;
}

function checkFile(path: string, checksum?: AddonFiles["checksum"]): void {
  let descriptor: number | undefined;
  try {
    descriptor = fileSystem.openSync(path, "r");
    const { size } = fileSystem.fstatSync(descriptor);
    const isDamaged =
      size === checksum?.[0]
        ? zlib().crc32(fileSystem.readFileSync(descriptor)) !== checksum[1]
        : isCutShort(descriptor, size);
    if (isDamaged) throw new Error("the file is damaged. Install or build it again.");
  } catch (error) {
    throw cannotLoad(path, error);
  } finally {
    if (descriptor !== undefined) fileSystem.closeSync(descriptor);
  }
}

export function checkFiles({ addon, libraries = [], checksum }: AddonFiles): void {
  if (!fileSystem.existsSync(pathOf(addon))) throw cannotLoad(pathOf(addon), new Error(MISSING));
  checkFile(pathOf(addon), checksum);
  // The system may find a missing one elsewhere, and names it if not.
  for (const path of libraries.map(pathOf)) if (fileSystem.existsSync(path)) checkFile(path);
}
