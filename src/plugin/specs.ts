import { readFileSync } from "node:fs";
import { buildSpec, type Outcome } from "../build/build-spec.ts";
import { withSlashes } from "../build/files/paths.ts";
import { runtimeScript } from "../build/installation.ts";
import { type BuiltModule, withImports } from "../build/module.ts";
import { findMistakes } from "../build/options/schema.ts";
import type { Options } from "../build/options/types.ts";
import { printGlue } from "../build/output/glue.ts";
import { embeddedLinks } from "../build/output/packed.ts";
import type { AddonLinks } from "../emit/output.ts";
import { facadeFor, GLUE_ID, PLUGIN_NAME } from "./ids.ts";

const stemOf = ({ addonName }: BuiltModule): string => addonName.replace(/\.node$/, "");

/** How generated code names a file, and the runtime, to a host. */
export interface Specifiers {
  specifierOf(path: string, importer: BuiltModule): string;
  runtimeOf(importer: BuiltModule): string;
}

const ABSOLUTE: Specifiers = {
  specifierOf: withSlashes,
  runtimeOf: ({ location }) => `${withSlashes(location.spec)}?sip-runtime`,
};

/** Refuses a host's options at once, and not when the first spec is imported. */
export function checkOptions(options: Options): void {
  const mistakes = findMistakes(options).map(({ problem, hint = "" }) =>
    `${problem.code}: ${problem.message} ${hint}`.trim(),
  );
  if (mistakes.length > 0) throw new TypeError(`[${PLUGIN_NAME}] ${mistakes.join("\n")}`);
}

/** The specs that one plugin instance has built, and the JavaScript that stands for them in any host. */
export class Specs {
  /** What the options' relative paths start from. */
  folder: string = process.cwd();
  /** For specs whose options do not say. */
  embedsByDefault = false;
  readonly #options: Options;
  readonly #specifiers: Specifiers;
  readonly #modules = new Map<string, BuiltModule>();

  constructor(options: Options = {}, specifiers: Specifiers = ABSOLUTE) {
    checkOptions(options);
    this.#options = options;
    this.#specifiers = specifiers;
  }

  async build(spec: string): Promise<Outcome> {
    const outcome = await buildSpec(spec, { options: this.#options, folder: this.folder });
    for (const module of withImports(outcome.module ? [outcome.module] : [])) this.#modules.set(stemOf(module), module);
    return outcome;
  }

  /** A spec only re-exports its glue, so a module that is also reached through `%Import` is bundled once. */
  facadeOf(module: BuiltModule): string {
    return facadeFor(this.#glueId(module, module));
  }

  moduleOfGlue(id: string): BuiltModule | undefined {
    return this.#modules.get(GLUE_ID.exec(id)?.[1] ?? "");
  }

  embeds(module: BuiltModule): boolean {
    return module.settings.embed ?? this.embedsByDefault;
  }

  /** The glue for a bundle. `linksToFiles` says how this bundler's chunks find binaries that are not embedded. */
  bundledGlueOf(module: BuiltModule, linksToFiles: (module: BuiltModule) => AddonLinks): string {
    return this.glueOf(module, this.embeds(module) ? embeddedLinks(module) : linksToFiles(module));
  }

  glueOf(module: BuiltModule, addon: AddonLinks): string {
    const runtime = this.#specifiers.runtimeOf(module);
    return printGlue(module, { ...addon, runtime, importOf: (imported) => this.#glueId(imported, module) });
  }

  runtime(): string {
    return readFileSync(runtimeScript, "utf8");
  }

  #glueId(module: BuiltModule, importer: BuiltModule): string {
    return `${this.#specifiers.specifierOf(module.location.spec, importer)}?sip-glue=${stemOf(module)}`;
  }
}
