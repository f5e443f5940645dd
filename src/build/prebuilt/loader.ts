// Copied into every prebuilt package, where it opens the build for the machine that it runs on.
import { type PackedFiles, unpack } from "../../runtime/unpack.ts";
import { currentTarget, FORMAT, MANIFEST_FILE, readManifest, targetsIn } from "./layout.ts";

// Importing these would read all their lazy exports, and so load much of Node.
const { createRequire } = process.getBuiltinModule("node:module");
const { dirname, join } = process.getBuiltinModule("node:path");

function failure(code: string, message: string): Error {
  return Object.assign(new Error(message), { code });
}

function missingPlatform(subject: string, targets: readonly string[], advice: string): Error {
  const message = `${subject} has no build for ${currentTarget()}. It has: ${targets.join(", ") || "none"}. ${advice}`;
  return failure("ERR_SIP_MISSING_PLATFORM", message);
}

/** The folder of this platform's build, in a package that is where it was installed. */
export function installedBuild(builds: string): string {
  const [target, targets] = [currentTarget(), targetsIn(builds)];
  if (targets.includes(target)) return join(builds, target);
  const advice =
    targets.length > 0
      ? "Run `unplugin-sip build SPEC --out` into that folder on such a machine."
      : 'To bundle the package, use the plugin of unplugin-sip, or resolve with the condition "module".';
  throw missingPlatform(dirname(builds), targets, advice);
}

/** The same, in a package that a bundler has taken in. */
export function bundledBuild(builds: Readonly<Record<string, PackedFiles>>): string {
  const build = builds[currentTarget()];
  if (build) return dirname(unpack(build, MANIFEST_FILE));
  const advice = "Keep the package external, or bundle it with the plugin of unplugin-sip.";
  throw missingPlatform("A prebuilt package in this bundle", Object.keys(builds), advice);
}

/** Gives the exports of a build's module, or of another of its scripts. */
export function openScript(folder: string, script?: string): unknown {
  const manifest = readManifest(folder);
  if (!manifest) {
    const message = `The build in ${folder} is damaged, or is not in format ${FORMAT}. Build it again.`;
    throw failure("ERR_SIP_UNKNOWN_FORMAT", message);
  }
  const path = join(folder, script ?? manifest.entry);
  // `import()` would need a top-level await, and CommonJS could then not require the package.
  return createRequire(path)(path);
}
