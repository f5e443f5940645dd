// Writes the folder of `build --out`. Each platform has a folder that is complete in itself, so builds from several
// machines merge by copying, in any order.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as problems from "../../diagnostics/catalog/build.ts";
import type { Diagnostic } from "../../diagnostics/collector.ts";
import { BuildStopped, diagnosticFor } from "../failure.ts";
import { digestOfValues } from "../files/digest.ts";
import { attempt, namesIn, remove } from "../files/io.ts";
import { routeUrl } from "../files/paths.ts";
import { runtimeTypes } from "../installation.ts";
import { type BuiltModule, importedModule, withImports } from "../module.ts";
import { besideScript, linksBy, printGlue } from "../output/glue.ts";
import { nativeFilesOf } from "../output/native-files.ts";
import {
  BANNER,
  ensurePackageManifest,
  type FileSet,
  refuseToOverwrite,
  runtimeCopy,
  stemsOf,
  writeFiles,
} from "../output/package-files.ts";
import { fillTemplate } from "../template.ts";
import { bundlingFiles, LOADER_FILE, loaderScript, PACKED_FILE, packedScript } from "./bundling.ts";
import {
  BUILDS_FOLDER,
  currentTarget,
  FORMAT,
  MANIFEST_FILE,
  type Manifest,
  readManifest,
  targetsIn,
} from "./layout.ts";

export interface ModuleFiles {
  /** An ES module that Node can import. */
  readonly module: string;
  readonly addon: string;
  readonly types?: string | undefined;
}

const stemOfBuild = ({ addonName }: BuiltModule): string => addonName.replace(/\.node$/, "");

function scriptsOf(entry: BuiltModule): [name: string, text: string][] {
  const importOf = (imported: BuiltModule): string => `./${stemOfBuild(imported)}.js`;
  return withImports([entry]).map((module) => {
    const links = linksBy(module, (name) => besideScript(routeUrl(name)));
    return [`${stemOfBuild(module)}.js`, printGlue(module, { ...links, runtime: "./runtime.js", importOf })];
  });
}

function typesOf(entry: BuiltModule): [name: string, text: string][] {
  const modules = withImports([entry]);
  const stemOf = stemsOf(modules);
  return modules.map((module) => {
    const importOf = (spec: string): string => `./${stemOf(importedModule(module, spec))}.js`;
    return [
      `${stemOf(module)}.d.ts`,
      fillTemplate(module.types, { runtime: "./runtime.js", importOf }, module.location),
    ];
  });
}

/** Passes on the exports of this platform's module, or of another of its scripts. */
function forwarder(names: readonly string[], script?: string): string {
  const literals = ["default", ...names].map((name) => JSON.stringify(name));
  const plain = (literal: string): string => literal.replace(/^"([A-Za-z_$][\w$]*)"$/, "$1");
  return [
    BANNER,
    'import { openBuild } from "./loader.js";\n',
    `const build = openBuild(${script ? `"${script}"` : ""});`,
    ...literals.map((name, index) => `const $${index} = build[${name}];\nexport { $${index} as ${plain(name)} };`),
    "",
  ].join("\n");
}

function readManifests(folder: string): Map<string, Manifest> {
  const read = (target: string): Manifest => {
    const manifest = readManifest(join(folder, BUILDS_FOLDER, target));
    if (manifest) return manifest;
    const hint = "Update unplugin-sip, or delete that platform's folder.";
    throw new BuildStopped(problems.unknownLayout(join(folder, BUILDS_FOLDER, target, MANIFEST_FILE)), hint);
  };
  return new Map(targetsIn(join(folder, BUILDS_FOLDER)).map((target) => [target, read(target)]));
}

export function writePrebuiltFolder(entry: BuiltModule, folder: string): [ModuleFiles, Diagnostic[]] {
  const [target, manifests] = [currentTarget(), readManifests(folder)];
  const types = typesOf(entry);
  const shared: FileSet = new Map([
    ...types,
    ["runtime.d.ts", `${BANNER}\n${readFileSync(runtimeTypes, "utf8")}`],
    ...bundlingFiles(folder, target),
    [LOADER_FILE, loaderScript()],
    ["runtime.js", forwarder([], "runtime.js")],
    ["index.js", forwarder(entry.glue.exports.map(({ name }) => name))],
  ]);
  const own: FileSet = new Map<string, string | Uint8Array>([
    ...nativeFilesOf([entry]),
    ["package.json", '{ "type": "module" }\n'],
    ["runtime.js", runtimeCopy()],
    ...scriptsOf(entry),
  ]);
  // A checkout on Windows may have other line endings.
  const digest = digestOfValues(types.map(([, text]) => text.replaceAll("\r", "")));
  const manifest: Manifest = {
    format: FORMAT,
    module: entry.name,
    interface: digest,
    entry: `${stemOfBuild(entry)}.js`,
    files: [...own.keys(), PACKED_FILE],
  };
  const manifestFile = [MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`] as const;
  own.set(PACKED_FILE, packedScript(entry.name, new Map([...own, manifestFile]))).set(...manifestFile);
  const ownFolder = join(folder, BUILDS_FOLDER, target);

  refuseToOverwrite(folder, [...shared.keys()]);
  ensurePackageManifest(folder, entry.name);
  writeFiles(ownFolder, own);
  writeFiles(folder, shared);
  const isLeftOver = (name: string): boolean =>
    !own.has(name) && (manifests.get(target)?.files.includes(name) ?? false);
  for (const name of namesIn(ownFolder).filter(isLeftOver)) attempt(() => remove(join(ownFolder, name)));

  const hint = "Unless the spec differs by platform, build it again there.";
  const warnings = [...manifests]
    .filter(([other, { interface: theirs }]) => other !== target && theirs !== digest)
    .map(([other]) => diagnosticFor(entry.location.spec, problems.platformsDiffer(other), hint));
  const files = {
    module: join(folder, "index.js"),
    addon: join(ownFolder, entry.addonName),
    types: join(folder, "index.d.ts"),
  };
  return [files, warnings];
}
