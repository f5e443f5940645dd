// The layout of a prebuilt package, which docs/publishing.md describes. A change to it needs a new FORMAT, and the old
// one must still open.

// Packages carry this file. Importing these would read all their lazy exports, and so load much of Node.
const { existsSync, readdirSync, readFileSync } = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");

export const FORMAT = 1;
export const BUILDS_FOLDER = "prebuilds";
export const MANIFEST_FILE = "manifest.json";

/** Describes one platform's folder. */
export interface Manifest {
  readonly format: number;
  readonly module: string;
  /** A digest of the module's types. */
  readonly interface: string;
  /** The module's script. Its name changes with each build, as Node never reads one twice. */
  readonly entry: string;
  readonly files: readonly string[];
}

function linuxLibc(): "glibc" | "musl" {
  if (existsSync("/proc/self/maps"))
    return /\/(ld-musl-|libc\.musl-)/.test(readFileSync("/proc/self/maps", "latin1")) ? "musl" : "glibc";
  const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  return header.glibcVersionRuntime ? "glibc" : "musl";
}

/** Such as `linux-x64-glibc`, `darwin-arm64` or `win32-x64`. */
export function currentTarget(): string {
  return [process.platform, process.arch, ...(process.platform === "linux" ? [linuxLibc()] : [])].join("-");
}

/** The platforms whose builds are complete. */
export function targetsIn(builds: string): string[] {
  const names = existsSync(builds) ? readdirSync(builds).sort() : [];
  return names.filter((name) => existsSync(join(builds, name, MANIFEST_FILE)));
}

/** Undefined if it is damaged, or of another format. */
export function readManifest(platformFolder: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(readFileSync(join(platformFolder, MANIFEST_FILE), "utf8"));
    return manifest?.format === FORMAT && typeof manifest.entry === "string" && Array.isArray(manifest.files)
      ? manifest
      : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
