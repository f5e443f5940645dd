// Vite leaves a server's dependencies to Node, which cannot import a spec. Those that hold one have to be bundled.
import { readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { attempt, isFile, readIfPresent } from "../build/files/io.ts";
import { HEADER_EXTENSIONS, packagesAbove } from "../build/files/paths.ts";
import { PLUGIN_NAME } from "./ids.ts";

/** Enough for `src/native/word.sip`. Every dependency is searched at every start. */
const SEARCH_DEPTH = 2;

const HEADER = `(${HEADER_EXTENSIONS.join("|")})`;
/** A spec, or the options or types of a header. */
const SIGN_OF_SPEC = new RegExp(`\\.sip$|\\.${HEADER}\\.json$|\\.d\\.${HEADER}\\.ts$`);

type Field = "dependencies" | "devDependencies" | "peerDependencies";

function listedIn(folder: string, ...fields: Field[]): string[] {
  try {
    const manifest = JSON.parse(readIfPresent(join(folder, "package.json"))?.toString() ?? "{}");
    return fields.flatMap((field) => Object.keys(manifest?.[field] ?? {}));
  } catch {
    // The bundler reports a broken package.json where it matters.
    return [];
  }
}

function installedAt(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (isFile(join(folder, "package.json"))) return realpathSync(folder);
  return from === dirname(from) ? undefined : installedAt(name, dirname(from));
}

function holdsSpec(folder: string, depth: number): boolean {
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  const folders = entries.filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name));
  // A prebuilt package needs no plugin.
  if (folders.some(({ name }) => name === "prebuilds")) return false;
  if (entries.some(({ name }) => SIGN_OF_SPEC.test(name))) return true;
  return depth > 0 && folders.some(({ name }) => holdsSpec(join(folder, name), depth - 1));
}

/**
 * The project's dependencies that hold a spec or have this plugin as a peer, and theirs in turn. A linked package of
 * the workspace is bundled anyway, so its dependencies count as the project's.
 */
export function dependenciesWithSpecs(root: string): string[] {
  const [found, visited] = [new Set<string>(), new Set<string>()];
  const visit = (folder: string, names: readonly string[]): void => {
    for (const name of names) {
      const installed = name === PLUGIN_NAME ? undefined : installedAt(name, folder);
      if (!installed || visited.has(`${name} ${installed}`)) continue;
      visited.add(`${name} ${installed}`);
      const needsPlugin =
        listedIn(installed, "peerDependencies").includes(PLUGIN_NAME) || holdsSpec(installed, SEARCH_DEPTH);
      if (needsPlugin) found.add(name);
      if (needsPlugin || !installed.includes("node_modules")) visit(installed, listedIn(installed, "dependencies"));
    }
  };
  const [project] = packagesAbove(join(root, "_"));
  if (project) visit(project, listedIn(project, "dependencies", "devDependencies"));
  return [...found];
}
