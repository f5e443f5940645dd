import type { Diagnostics } from "../diagnostics/collector.ts";
import { reportLimit } from "../diagnostics/limit-reached.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { attachAddOns } from "./add-on.ts";
import { ADD_ONS } from "./add-ons.ts";
import { Budget } from "./budget.ts";
import { resolveFunctionType } from "./calls/function-types.ts";
import type { Module, Namespace } from "./entities.ts";
import { reportIneffective } from "./ineffective.ts";
import { SymbolTable } from "./names/symbols.ts";
import { readModule } from "./reading/index.ts";
import type { ModuleTree, SpecInputs } from "./reading/module-tree.ts";
import { resolveModule } from "./resolve-module.ts";
import { Resolver, type Unbindable } from "./resolver.ts";
import { docstringsIn, type ResolveOptions, readSettings } from "./settings.ts";

export type { Module } from "./entities.ts";
export type { SpecInputs } from "./reading/module-tree.ts";
export type { ResolveOptions } from "./settings.ts";

export interface Resolved {
  /** Absent after errors. */
  readonly module?: Module;
  readonly inputs: SpecInputs;
  /** Why each declaration that `unsupported: "skip"` has left out could not be bound. */
  readonly skipped?: readonly Unbindable[];
}

export function newModule(tree: ModuleTree, imports: readonly Module[], options: ResolveOptions): Module {
  const { directive, file } = tree;
  const settings = readSettings(
    tree,
    imports.map((imported) => imported.settings),
    options,
  );
  const name = directive.arguments.name ?? "";
  const root = {
    kind: "namespace",
    span: directive.span,
    cppName: "",
    cppSpelling: "",
    cppId: "",
    jsId: "",
    name,
    scope: undefined,
    headers: [],
    docs: [],
    statics: new Map(),
  };
  const module: Module = {
    name,
    path: file.path,
    span: directive.span,
    language: directive.name === "CModule" || directive.arguments.language === "C" ? "c" : "c++",
    isComposite: directive.name === "CompositeModule" || directive.name === "ConsolidatedModule",
    imports,
    allImports: [...new Set(imports.flatMap((imported) => [...imported.allImports, imported]))],
    settings,
    budget: new Budget(),
    docs: docstringsIn(directive.items, settings),
    root: root as unknown as Namespace,
    namespaces: [],
    classes: [],
    enums: [],
    exceptions: [],
    mappedTypes: [],
    extensions: [],
    initializers: [],
    typedefs: new Map(),
    thrownClasses: new Set(),
    trackedClasses: new Set(),
    code: tree.items.filter((item) => item.kind === "block"),
  };
  Object.assign(root, { module });
  return module;
}

/** Reads a spec with all that it includes and imports, and decides how each declaration is bound. */
export function resolveSpec(spec: string | SourceFile, options: ResolveOptions, diagnostics: Diagnostics): Resolved {
  const { tree, inputs } = readModule(spec, options, diagnostics);
  // A declaration that could not be read may be one that others name, and they would all be blamed.
  if (!tree || diagnostics.hasErrors) return { inputs };
  const tables = new Map<Module, SymbolTable>();
  const modules = new Map<ModuleTree, Module>();
  let skipped: readonly Unbindable[] = [];
  const resolve = (current: ModuleTree): Module => {
    const known = modules.get(current);
    if (known) return known;
    const module = newModule(current, current.imports.map(resolve), options);
    const symbols = new SymbolTable(module.allImports.map((imported) => tables.get(imported) as SymbolTable));
    modules.set(current, module);
    tables.set(module, symbols);
    const resolver = new Resolver(module, symbols, options, resolveFunctionType, diagnostics, current !== tree);
    attachAddOns(
      module,
      ADD_ONS.map((create) => create(resolver)),
    );
    if (current === tree) skipped = resolver.skipped;
    resolveModule(current, resolver);
    return module;
  };
  let module: Module | undefined;
  try {
    module = resolve(tree);
    reportIneffective(tree, diagnostics);
  } catch (thrown) {
    reportLimit(thrown, diagnostics);
  }
  diagnostics.sort();
  return { module: diagnostics.hasErrors ? undefined : module, inputs, skipped };
}
