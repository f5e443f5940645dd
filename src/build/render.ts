import { setImmediate as nextTurn } from "node:timers/promises";
import { renderDts, renderJsModule } from "../emit/index.ts";
import type { Module } from "../model/index.ts";
import type { SpecLocation } from "./files/paths.ts";
import type { Scripts } from "./module.ts";
import { toTemplate } from "./template.ts";

export { renderCpp } from "../emit/index.ts";

/** Waits a turn, by which the tools are running. After a small edit they leave a core free. */
export async function renderScripts(module: Module, location: SpecLocation): Promise<Omit<Scripts, "commands">> {
  await nextTurn();
  const glue = renderJsModule(module);
  return {
    name: module.name,
    glue: { ...glue, imports: glue.imports.map((path) => location.toPortable(path)) },
    types: toTemplate((links) => renderDts(module, links), location),
  };
}
