import type { Span } from "../../diagnostics/source.ts";
import { lineageOf } from "../../model/classes/lineage.ts";
import { entryOf } from "../../model/collections.ts";
import { overloadsOf } from "../../model/contents.ts";
import type { Class, Module } from "../../model/entities.ts";
import { type Plan, planOf, type Unit, type Uses, usesOf } from "../../model/plan.ts";
import type { CppFile, CppOutput } from "../output.ts";
import { banner } from "../text.ts";
import { renderBridge } from "./bridge.ts";
import { writeForwarder } from "./callbacks.ts";
import { writeAccessClass, writeDerivedClass, writeOverrides } from "./derived.ts";
import { writeTranslator } from "./exceptions.ts";
import { blocksNamed, writeBlocks, writeHeaders } from "./headers.ts";
import { writeTable } from "./table.ts";
import { CppWriter } from "./writer.ts";

function isProtectedType({ scope, cppName }: Pick<Class, "scope" | "cppName">): boolean {
  if (scope?.kind !== "class") return false;
  return scope.protectedNames.has(cppName.slice(scope.cppName.length + 2)) || isProtectedType(scope);
}

/** The classes whose protected members the unit may name, outer ones first. */
function accessedClasses(unit: Unit, uses: Uses): Class[] {
  const enums = unit.thunks.flatMap((thunk) => (thunk.kind === "enum" ? [thunk.subject] : []));
  const found = new Set<Class>();
  const add = (entity: { readonly kind: string; readonly scope?: unknown } | undefined): void => {
    if (!entity) return;
    add(entity.scope as typeof entity);
    if (entity.kind === "class" && (entity as Class).protectedNames.size > 0 && !(entity as Class).isFinal)
      found.add(entity as Class);
  };
  for (const entity of [...unit.classes.flatMap(lineageOf), ...enums]) add(entity);
  for (const entity of uses.entities) if (entity.kind !== "functionType" && isProtectedType(entity)) add(entity.scope);
  return [...found];
}

function writeEntry(plan: Plan, writer: CppWriter): void {
  const translator = writeTranslator(plan, writer);
  const tables = plan.units.map((_, index) => `sipTable${index}`);
  // A class may be passed as a shared_ptr by a module that imports it.
  const services = [plan.hasAsync && "serveAsync", plan.hasCallbacks && "serveCallbacks", "serveShares"].filter(
    Boolean,
  );
  writer.line("", ...tables.slice(1).map((table) => `SIP_HIDDEN extern const sip::ThunkTable ${table};`));
  writer.line(
    `static const sip::ThunkTable *const sipTables[] = {${tables.map((table) => `&${table}, `).join("")}nullptr};`,
    `static const sip::Service sipServices[] = {${services.map((service) => `sip::${service}, `).join("")}nullptr};`,
    `static const sip::Module sipDefinition{sipTables, sipServices, ${translator}};`,
    `SIP_MODULE_ENTRY(${plan.entry}, sipDefinition)`,
  );
}

function renderUnit(plan: Plan, unit: Unit, index: number): CppFile {
  const { module } = plan;
  const writer = new CppWriter();
  const isMain = index === 0;
  const uses = usesOf(
    unit.thunks.flatMap((thunk) => (thunk.kind === "call" ? [thunk.subject] : [])),
    unit.classes,
  );
  const functionTypes = isMain ? plan.uses.functionTypes : uses.functionTypes;
  const derived = unit.classes.filter((type) => type.hasDerived);
  const isC = (): boolean => module.language === "c";
  const moduleCode = isMain ? blocksNamed(module, "ModuleCode") : [];
  const words = new Set(moduleCode.flatMap(({ text }) => text.match(/\bsip\w+/g) ?? []));
  const namesDerived = derived.some(({ cppId }) => words.has(`sip${cppId}`));

  writer.lines([...banner(module), ""]);
  writeHeaders(plan, unit, isMain ? plan.uses : uses, writer);
  if (!namesDerived) writeBlocks(moduleCode, isC, writer);
  for (const type of accessedClasses(unit, uses)) writeAccessClass(type, writer);
  for (const type of derived) writeDerivedClass(type, writer);
  if (namesDerived) writeBlocks(moduleCode, isC, writer);
  writeBlocks(
    [...unit.classes, ...(isMain ? module.mappedTypes : [])].flatMap(({ code }) =>
      code.filter(({ name }) => name === "TypeCode"),
    ),
    isC,
    writer,
  );
  for (const support of plan.supports) support.writeDefinitions(writer);
  for (const type of functionTypes) writeForwarder(type, isC(), writer);
  for (const type of derived) writeOverrides(type, writer);
  writeTable(plan, unit, `sipTable${index}`, writer);
  if (isMain) writeEntry(plan, writer);
  return writer.finish(isMain ? "sip_module.cpp" : `sip_part${index}.cpp`);
}

function declarationsOf(module: Module, files: readonly CppFile[]): Map<string, Span[]> {
  const declarations = new Map<string, Set<Span>>();
  const add = (name: string, span: Span): unknown => entryOf(declarations, name, () => new Set()).add(span);
  for (const { cppName, span } of overloadsOf(module)) add(cppName, span);
  for (const { functions } of files) for (const [name, span] of functions) add(name, span);
  for (const { cppName, span } of module.classes) {
    add(cppName, span);
    add(`${cppName}::~${cppName.slice(cppName.lastIndexOf(":") + 1)}`, span);
  }
  return new Map(Array.from(declarations, ([name, spans]) => [name, [...spans]]));
}

export function renderCpp(module: Module): CppOutput {
  const plan = planOf(module);
  const files = [
    ...plan.units.map((unit, index) => renderUnit(plan, unit, index)),
    ...(module.bridge ? [renderBridge(module, module.bridge)] : []),
  ];
  return {
    files,
    declarations: declarationsOf(module, files),
    libraries: plan.supports.map(({ library }) => library),
  };
}
