import { readFileSync } from "node:fs";
import { buildSpec, type Outcome } from "../build/build-spec.ts";
import { withSlashes } from "../build/files/paths.ts";
import { runtimeScript } from "../build/installation.ts";
import { type BuiltModule, withImports } from "../build/module.ts";
import { findMistakes } from "../build/options/schema.ts";
import type { Options } from "../build/options/types.ts";
import { printGlue } from "../build/output/glue.ts";
import type { AddonLinks } from "../emit/output.ts";

export const PLUGIN_NAME = "unplugin-sip";

export const SPEC_ID: RegExp = /\.(?:sip|h)$/;
/**
 * Generated code imports its neighbours by the spec's path and a query. Unlike a bare name, that is not caught by a
 * rule that keeps packages out of the bundle.
 */
export const GLUE_ID: RegExp = /\.(?:sip|h)\?sip-glue=(\w+-\w+)$/;
export const RUNTIME_ID: RegExp = /^unplugin-sip\/runtime$|\.(?:sip|h)\?sip-runtime$/;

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

export function facadeFor(specifier: string): string {
  const glue = JSON.stringify(specifier);
  return `export * from ${glue};\nexport { default } from ${glue};\n`;
}

/** The specs that one plugin instance has built, and the JavaScript that stands for them in any host. */
export class Specs {
  /** What the options' relative paths start from. */
  folder: string = process.cwd();
  readonly #options: Options;
  readonly #specifiers: Specifiers;
  readonly #modules = new Map<string, BuiltModule>();

  constructor(options: Options = {}, specifiers: Specifiers = ABSOLUTE) {
    const mistakes = findMistakes(options).map(({ problem, hint = "" }) =>
      `${problem.code}: ${problem.message} ${hint}`.trim(),
    );
    if (mistakes.length > 0) throw new TypeError(`[${PLUGIN_NAME}] ${mistakes.join("\n")}`);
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
