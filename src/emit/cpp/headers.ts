// Everything that comes before a file's own declarations.

import { headerCodeOf } from "../../model/contents.ts";
import type { Class, Code, Module } from "../../model/entities.ts";
import type { Plan, Unit, Uses } from "../../model/plan.ts";
import { writeBridgeDeclarations } from "./bridge.ts";
import type { CppWriter } from "./writer.ts";

export function blocksNamed(module: Module, name: string): Code[] {
  return module.code.filter((code) => code.name === name);
}

function typeHeadersOf(module: Module): Code[] {
  return headerCodeOf([
    ...module.namespaces,
    ...module.classes,
    ...module.enums,
    ...module.exceptions,
    ...module.mappedTypes,
  ]);
}

/** Generated code is C++, so a C module's code needs C linkage. */
export function writeBlocks(blocks: Iterable<Code>, isC: (code: Code) => boolean, writer: CppWriter): void {
  const written = new Set<string>();
  for (const code of blocks) {
    if (written.has(code.text)) continue;
    written.add(code.text);
    if (isC(code)) writer.line('extern "C" {');
    writer.code(code);
    if (isC(code)) writer.line("}");
  }
}

export function writeHeaders(plan: Plan, unit: Unit, uses: Uses, writer: CppWriter): void {
  const { module } = plan;
  const modules = [...module.allImports, module];
  const overloads = unit.thunks.flatMap((thunk) => (thunk.kind === "call" ? [thunk.subject] : []));
  for (const code of blocksNamed(module, "UnitCode")) writer.code(code);
  for (const symbol of module.settings.symbols) writer.line(`#define ${symbol}`);

  const includes = new Set(['"sip.h"', ...[...uses.conversions].flatMap((conversion) => conversion.includes ?? [])]);
  if (unit.classes.some((type) => type.hasDerived)) includes.add('"sip/callbacks.h"');
  for (const include of plan.supports.flatMap((support) => support.includes)) includes.add(include);
  for (const include of includes) writer.line(`#include ${include}`);
  if (module.bridge) {
    writeBridgeDeclarations(module.bridge, overloads, writer);
    return;
  }
  writer.line("");
  for (const support of plan.supports) support.writeDeclarations(writer);

  const used = [
    ...uses.entities,
    ...plan.supports.flatMap(({ types }) => types),
    ...(unit === plan.units[0] ? plan.catches : []),
  ].filter((entity) => entity.kind !== "functionType");
  const ofDefaults = overloads.flatMap(({ parameters }) =>
    parameters.flatMap(({ defaultValue }) => defaultValue ?? []),
  );
  const needed = new Set(headerCodeOf([...used, ...ofDefaults, ...overloads]));
  // Code that defines its classes on the spot depends on the order of the specs.
  const blocks = modules.flatMap((each) => [
    ...blocksNamed(each, "ExportedHeaderCode"),
    ...(each === module ? blocksNamed(each, "ModuleHeaderCode") : []),
    ...typeHeadersOf(each).filter((code) => each === module || needed.has(code)),
  ]);
  const inC = new Set(
    modules.filter(({ language }) => language === "c").flatMap((each) => [...each.code, ...typeHeadersOf(each)]),
  );
  writeBlocks([...blocks, ...needed], (code) => inC.has(code), writer);
  for (const code of blocksNamed(module, "UnitPostIncludeCode")) writer.code(code);
  // Nothing has to declare a class that is only ever pointed to.
  for (const type of used)
    if (type.kind === "class" && needsDeclaration(type, blocks))
      writer.for(type.span, () => writer.line(`struct ${type.cppName};`));
}

function needsDeclaration(type: Class, headers: readonly Code[]): boolean {
  return type.form !== "defined" && !type.cppName.includes("::") && headers.length === 0;
}
