// Copied into every prebuilt folder, where it picks the build for the machine that it runs on. It imports nothing of
// ours. docs/publishing.md describes the layout: a change to it needs a new FORMAT, and the old one must still open.

// Importing these would read all their lazy exports, and so load much of Node.
const { existsSync, readdirSync, readFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { join } = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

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
export function targetsIn(folder: string): string[] {
  const builds = join(folder, BUILDS_FOLDER);
  const names = existsSync(builds) ? readdirSync(builds).sort() : [];
  return names.filter((name) => existsSync(join(builds, name, MANIFEST_FILE)));
}

/** Undefined if it is damaged, or of another format. */
export function readManifest(folder: string, target: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(readFileSync(join(folder, BUILDS_FOLDER, target, MANIFEST_FILE), "utf8"));
    return manifest?.format === FORMAT && typeof manifest.entry === "string" && Array.isArray(manifest.files)
      ? manifest
      : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function failure(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}

/** Gives the exports of this platform's module, or of another of its scripts. */
export function openBuild(script?: string): unknown {
  const folder = fileURLToPath(new URL(".", import.meta.url));
  const [target, targets] = [currentTarget(), targetsIn(folder)];
  if (!targets.includes(target)) {
    const advice =
      targets.length > 0
        ? "Run `unplugin-sip build SPEC --out` into that folder on such a machine."
        : "A prebuilt package cannot be bundled: keep it external.";
    const message = `${folder} has no build for ${target}. It has: ${targets.join(", ") || "none"}. ${advice}`;
    throw failure("ERR_SIP_MISSING_PLATFORM", message);
  }
  const manifest = readManifest(folder, target);
  if (!manifest) {
    const message = `The build for ${target} in ${folder} is damaged, or is not in format ${FORMAT}. Build it again.`;
    throw failure("ERR_SIP_UNKNOWN_FORMAT", message);
  }
  // `import()` would need a top-level await, and CommonJS could then not require the package.
  return createRequire(import.meta.url)(join(folder, BUILDS_FOLDER, target, script ?? manifest.entry));
}
