// The exports of a header without annotatec's comments: all that it declares itself.

import { macroLeftOut } from "../../diagnostics/catalog/headers.ts";
import type { CDeclaration, CEnum, CRecord, Macro } from "../../syntax/header/declarations.ts";
import { evaluate } from "../../syntax/header/expressions.ts";
import { NotConstant } from "../../syntax/header/operators.ts";
import * as T from "../../syntax/header/tokens.ts";
import { type Resolver, Unbindable } from "../resolver.ts";
import type { Facts, FunctionExport, ValueExport } from "./exports.ts";
import { Exports } from "./exports.ts";
import { macroFunction } from "./macro-functions.ts";
import type { CSource } from "./source.ts";
import { isRecord, type TypeNames } from "./type-names.ts";

function exactly(value: bigint | number | string): number | bigint | string {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function addType(definition: CRecord | CEnum, names: TypeNames, source: CSource, exports: Exports): void {
  const [name, ...aliases] = names.namesOf(definition);
  const { origin, tag } = definition;
  if (name !== undefined) {
    const written = [{ origin, start: origin, name: tag }, ...names.typedefsOf(definition)];
    const docs = written.map((each) => source.docsOf(each)).find((found) => found.length > 0) ?? [];
    exports.types.set(definition, { name, aliases, docs, span: source.spanOf(origin, tag) });
  } else if (!isRecord(definition)) {
    for (const member of definition.members) {
      const place = { name: member.name, span: source.spanOf(member.origin, member.name), docs: source.docsOf(member) };
      if (member.value !== undefined) exports.constants.push({ ...place, value: exactly(member.value) });
    }
  }
}

/** Returns why the macro is left out, unless it is bound or stands for no value at all, as an export macro does. */
function addMacro(
  macro: Macro,
  source: CSource,
  exports: Exports,
  functions: ReadonlyMap<string, FunctionExport>,
  variables: ReadonlyMap<string, ValueExport>,
): NotConstant | undefined {
  const { name, origin, hasParameters } = macro;
  if (source.unit.values.has(name) || source.unit.enumerators.has(name) || source.unit.typedefs.has(name)) return;
  const placed = () => ({ name, span: source.spanOf(origin, name), docs: source.docsOf({ ...macro, start: origin }) });
  if (hasParameters) {
    const found = macroFunction(macro, source);
    if (found) exports.functions.push({ ...placed(), ...found, symbol: name });
    return found ? undefined : new NotConstant("it takes arguments");
  }
  const tokens = source.expansions.get(name) ?? [];
  const [first] = tokens;
  const isSyntax = first && [T.Storage, T.Qualifier, T.TypeWord, T.RecordWord].includes(first.tokenType);
  const isGuard = /_(H|INCLUDED)_*$/.test(name) && tokens.length === 1 && first?.image === "1";
  if (!first || isSyntax || isGuard || /^(__attribute|__declspec|__extension)/.test(first.image)) return;
  const renamed = tokens.length === 1 && functions.get(first.image);
  const result = evaluate(tokens, source.reader.constants);
  const variable = tokens.length === 1 && result instanceof NotConstant && variables.get(first.image);
  if (renamed) exports.functions.push({ ...renamed, name });
  else if (variable) exports.variables.push({ ...variable, name });
  else if (result instanceof NotConstant) return result;
  else if (result.kind === "address") {
    exports.addresses.set(name, result.value);
    return new NotConstant("it is a pointer", `$raw.${name} holds it.`);
  } else exports.constants.push({ ...placed(), value: exactly(result.value) });
  return undefined;
}

function factsOf(declaration: CDeclaration, source: CSource): Facts {
  const { tooltip = "", directions = new Map() } = source.documentationOf(declaration) ?? {};
  const promises = declaration.promises ?? { accesses: [], nonNull: [], isAllocator: false, deallocator: undefined };
  return { ...promises, comment: tooltip, directions };
}

export function plainExports(source: CSource, names: TypeNames, resolver: Resolver): Exports {
  const { unit } = source;
  const exports = new Exports(false);
  for (const declaration of unit.values.values()) {
    if (!source.owns(declaration)) continue;
    const { name, origin, type, deprecation, isExportedDefinition } = declaration;
    // A source exports only what it defines for other files.
    if (origin.path.endsWith(".c") && (!isExportedDefinition || name === "main")) continue;
    const common = { name, symbol: name, span: source.spanOf(origin, name), docs: source.docsOf(declaration) };
    if (type.kind === "function")
      exports.functions.push({ ...common, deprecation, type, facts: factsOf(declaration, source) });
    else exports.variables.push({ ...common, deprecation, type });
  }
  for (const definition of [...unit.records, ...unit.enums]) {
    const isOwn = [definition, ...names.typedefsOf(definition)].some((each) => source.owns(each));
    if (isOwn) addType(definition, names, source, exports);
  }
  for (const member of unit.enumerators.values()) {
    if (member.value !== undefined || !source.owns(member)) continue;
    const span = source.spanOf(member.origin, member.name);
    resolver.reportUnbindable(member.name, new Unbindable(span, "only the compiler can work out its value"));
  }
  const functions = new Map(exports.functions.map((each) => [each.symbol, each]));
  const variables = new Map(exports.variables.map((each) => [each.symbol, each]));
  for (const macro of unit.macros.values()) {
    const why = source.owns(macro) && addMacro(macro, source, exports, functions, variables);
    if (why) resolver.report(macroLeftOut(macro.name, why.reason), source.spanOf(macro.origin, macro.name), why.hint);
  }
  return exports;
}
