// Resolves a C header into the same model as a spec.

import { basename, extname } from "node:path";
import { nothingDeclared } from "../../diagnostics/catalog/headers.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { reportLimit } from "../../diagnostics/limit-reached.ts";
import { startOf } from "../../diagnostics/source.ts";
import { isSurelyAnnotatec } from "../../syntax/header/annotatec.ts";
import { addAsyncForms } from "../calls/functions.ts";
import { addInheritance } from "../calls/ownership.ts";
import type { Module, Place } from "../entities.ts";
import { newModule } from "../index.ts";
import { SymbolTable } from "../names/symbols.ts";
import type { ModuleTree } from "../reading/module-tree.ts";
import { resolveModule } from "../resolve-module.ts";
import { Resolver, Unbindable } from "../resolver.ts";
import type { ResolveOptions } from "../settings.ts";
import { declaredExports } from "./annotatec/index.ts";
import { resolveCallbackType } from "./callback-types.ts";
import { type Annotated, NO_ANNOTATION, readAnnotations } from "./calls/annotations.ts";
import type { Binding } from "./calls/binding.ts";
import { markDestructors } from "./calls/destructors.ts";
import { addCast, addFunction, calledType } from "./calls/functions.ts";
import { addHandleMethods, type BoundFunction } from "./calls/handles.ts";
import { planCall } from "./calls/plan.ts";
import { accountsOf } from "./calls/reasons.ts";
import { readReturnCodes } from "./calls/return-codes.ts";
import type { CallPlan } from "./calls/roles.ts";
import type { Exports } from "./exports.ts";
import { readFieldAnnotations } from "./fields/annotations.ts";
import { fieldCommentsIn } from "./fields/comments.ts";
import { addFieldGetters } from "./fields/getters.ts";
import { isPlainValue } from "./kinds.ts";
import { flatFieldsOf } from "./layouts.ts";
import { Links } from "./links.ts";
import { completeMembers } from "./members.ts";
import { Mirror } from "./mirror.ts";
import type { HeaderOptions, OptionPlaces } from "./options.ts";
import { plainExports } from "./plain-exports.ts";
import { RawScope } from "./raw/scope.ts";
import type { CSource } from "./source.ts";
import { TypeNames } from "./type-names.ts";

export interface HeaderJob {
  /** The header, then the source beside it if annotatec's comments are to be read there too. */
  readonly sources: readonly [CSource, ...CSource[]];
  readonly options: ResolveOptions & HeaderOptions;
  readonly placeOf: OptionPlaces;
  /** The C that brings in the header. */
  readonly inclusion: string;
  /** The symbols that the linker did not find. */
  readonly missing: ReadonlySet<string>;
  /** Whether the process has a symbol of its own that would be found before the library's. */
  readonly isShadowed: (symbol: string) => boolean;
}

export function usesAnnotatec(source: CSource): boolean {
  return source.activeComments.some(isSurelyAnnotatec);
}

function emptyTree({ file }: CSource): ModuleTree {
  const name = basename(file.path, extname(file.path)).replace(/\W/g, "_");
  const directive = {
    kind: "directive",
    span: startOf(file),
    name: "CModule",
    arguments: { name },
    names: [],
    items: [],
  } as const;
  return { file, directive, items: [], imports: [], features: [], platforms: [], versions: [] };
}

function planCalls(
  source: CSource,
  exports: Exports,
  annotations: Annotated,
  links: Links,
  raw: RawScope,
  resolver: Resolver,
): CallPlan[] {
  const plans = exports.functions.flatMap((subject) => {
    const annotation = annotations.get(subject.symbol) ?? NO_ANNOTATION;
    if (annotation.flags.has("skip")) return [];
    const plan = (): CallPlan => {
      const planned = planCall(subject, annotation, source, exports.areDeclared, raw.hintFor(subject));
      links.require(subject);
      return planned;
    };
    return resolver.attempt(`${subject.name}()`, plan) ?? [];
  });
  markDestructors(plans);
  return plans;
}

function moduleOf(job: HeaderJob, diagnostics: Diagnostics): Module {
  const { sources, options, placeOf } = job;
  const [source] = sources;
  const tree = emptyTree(source);
  const module = newModule(tree, [], options);
  const resolver = new Resolver(module, new SymbolTable([]), options, resolveCallbackType, diagnostics, false);
  const typeNames = new TypeNames(source.unit);
  const exports = usesAnnotatec(source)
    ? declaredExports(sources, resolver, diagnostics)
    : plainExports(source, typeNames, resolver);
  for (const { origin, reason } of exports.areDeclared ? [] : source.unit.unread.filter((each) => source.owns(each)))
    resolver.reportUnbindable("A declaration", new Unbindable(source.spanOf(origin), reason));

  for (const { span } of [...exports.functions, ...exports.constants]) module.budget.spend("declarations", 1, span);
  // One comment may describe any number of names.
  for (const { span, docs } of [...exports.functions, ...exports.variables, ...exports.types.values()])
    for (const text of docs) module.budget.spend("text", text.length, span);

  const links = new Links(source, job.missing);
  const fieldComments = fieldCommentsIn(source);
  const fields = readFieldAnnotations(source, exports, fieldComments, options, placeOf, diagnostics);
  const mirror = new Mirror(source, typeNames, exports, fields, resolver);
  const annotations = readAnnotations(sources, exports, fieldComments, options, placeOf, diagnostics);
  const raw = new RawScope(source, exports, annotations, links, resolver);
  const plans = planCalls(source, exports, annotations, links, raw, resolver);
  const casts = exports.casts.filter(({ type, name }) => isPlainValue(type) && name !== options.handle);
  // Every type has to be declared before the first signature is resolved.
  for (const plan of plans) mirror.node(calledType(plan), plan.subject.span);
  for (const { type, span } of casts) mirror.node(type, span);
  const variables = exports.variables.flatMap(
    (each) => resolver.attempt(each.name, () => links.addVariable(each, mirror)) ?? raw.addVariable(each, mirror) ?? [],
  );
  raw.declareTypes(mirror);
  resolveModule({ ...tree, items: [...mirror.items(), ...variables] }, resolver);

  const place: Place = { cppName: "", prefix: "::", outer: undefined, scope: module.root, headers: [] };
  const bindingAt = (span: Binding["span"]): Binding => ({ mirror, place, resolver, span });
  const { returnCode, handle } = options;
  const codes =
    returnCode && resolver.attempt("returnCode", () => readReturnCodes(returnCode, source, exports, placeOf));
  const functions = plans.flatMap((plan): BoundFunction[] => {
    const { subject } = plan;
    const overload = resolver.attempt(`${subject.name}()`, () =>
      addFunction(plan, codes, handle, links, bindingAt(subject.span)),
    );
    if (overload) links.add(subject, calledType(plan));
    return overload ? [{ plan, overload }] : [];
  });
  for (const cast of casts) addCast(cast, bindingAt(cast.span));
  const rawOverloads = raw.addFunctions(functions, bindingAt);
  for (const overload of [...functions.map((each) => each.overload), ...rawOverloads]) addInheritance(overload);
  addAsyncForms(module.root.statics, resolver);
  completeMembers(exports, mirror, source, resolver);
  addFieldGetters(fields, bindingAt);
  if (handle)
    resolver.attempt("handle", () => addHandleMethods(handle, placeOf("handle"), functions, source, resolver));
  raw.export();
  if (module.root.statics.size === 0 && diagnostics.all.length === 0) diagnostics.add(nothingDeclared(), module.span);

  const defined = [...source.unit.values.values()].filter((each) => each.isExportedDefinition && !each.origin.isSystem);
  const records = mirror.records();
  const named = [
    ...records.flatMap(({ record }) => flatFieldsOf(record).map(({ name = "" }) => name)),
    ...links.all.flatMap(({ symbol, macro }) => (macro ? [] : symbol)),
  ];
  module.bridge = {
    inclusion: job.inclusion,
    definitions: defined.map(({ name }) => name),
    hidingMacros: [...new Set(named)].filter((name) => source.unit.macros.has(name)),
    records,
    names: mirror.names,
    enums: mirror.enums,
    links: links.all,
    addresses: exports.addresses,
    codeNames: codes?.names ?? new Map(),
    prefersOwnSymbols: links.all.some(
      ({ symbol, isVariable, macro }) => !isVariable && (macro?.needs ?? [symbol]).some(job.isShadowed),
    ),
    accounts: () => accountsOf(exports, functions, annotations),
  };
  return module;
}

/** Absent after errors. */
export function resolveHeader(job: HeaderJob, diagnostics: Diagnostics): Module | undefined {
  let module: Module | undefined;
  try {
    module = moduleOf(job, diagnostics);
  } catch (thrown) {
    reportLimit(thrown, diagnostics);
  }
  diagnostics.sort();
  return diagnostics.hasErrors ? undefined : module;
}
