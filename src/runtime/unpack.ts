// Files that travel inside a script, so that no bundler or deployment can leave them behind.
import { Buffer, fileSystem, join, os, process, zlib } from "./node.ts";

export interface PackedFiles {
  /** A name that no other set of files has. */
  readonly name: string;
  /** Deflated and in base 64, by file name. */
  readonly files: Readonly<Record<string, string>>;
}

/** Code is loaded from here, so nobody else may be able to write to it. */
function privateFolder(): string {
  const user = process.getuid?.();
  const folder = join(os().tmpdir(), `unplugin-sip-${user ?? "addons"}`);
  fileSystem.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = fileSystem.lstatSync(folder);
  const isPrivate = user === undefined || (stats.isDirectory() && stats.uid === user && (stats.mode & 0o022) === 0);
  return isPrivate ? folder : fileSystem.mkdtempSync(`${folder}-`);
}

/** Other processes may be doing the same, or may have the file loaded. */
function place(path: string, bytes: Buffer): void {
  if (fileSystem.existsSync(path) && fileSystem.readFileSync(path).equals(bytes)) return;
  const temporary = `${path}.${crypto.randomUUID()}`;
  try {
    fileSystem.writeFileSync(temporary, bytes);
    fileSystem.renameSync(temporary, path);
  } finally {
    fileSystem.rmSync(temporary, { force: true });
  }
}

/** Writes the files into a temporary folder, unless an earlier run has, and gives the path of one of them. */
export function unpack({ name, files }: PackedFiles, wanted: string): string {
  try {
    const folder = join(privateFolder(), name);
    fileSystem.mkdirSync(folder, { recursive: true });
    for (const [file, text] of Object.entries(files))
      place(join(folder, file), zlib().inflateSync(Buffer.from(text, "base64")));
    return join(folder, wanted);
  } catch (cause) {
    const message = `Cannot unpack ${name}: ${(cause as Error).message}. It needs a writable folder, which TMPDIR can name.`;
    throw Object.assign(new Error(message, { cause }), { code: "ERR_SIP_CANNOT_UNPACK" });
  }
}
