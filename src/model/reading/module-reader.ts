import { basename } from "node:path";
import * as problems from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { startOf } from "../../diagnostics/source.ts";
import { MAX_FILE_DEPTH, MAX_MODULES } from "../../syntax/limits.ts";
import type { Directive, Item } from "../../syntax/tree.ts";
import type { ItemChecker } from "./check-items.ts";
import type { Conditions } from "./conditions.ts";
import type { ModuleTree } from "./module-tree.ts";
import { QUALIFIER_KINDS, type QualifierGroup, type QualifierKind, type Qualifiers } from "./qualifiers.ts";
import type { SpecFile, SpecFiles } from "./spec-files.ts";

/** What the modules of one run share. */
export interface Reading {
  readonly diagnostics: Diagnostics;
  readonly files: SpecFiles;
  readonly qualifiers: Qualifiers;
  readonly conditions: Conditions;
  readonly checker: ItemChecker;
  readonly modules: Map<SpecFile, ModuleReader>;
  /** The files being read, outermost first. */
  readonly chain: SpecFile[];
}

const COMPOSITES = new Set(["CompositeModule", "ConsolidatedModule"]);
const MODULES = new Set(["Module", "CModule", ...COMPOSITES]);

/** Gathers one module from its file and those that it includes. */
export class ModuleReader {
  readonly tree: ModuleTree | undefined;
  readonly #reading: Reading;
  readonly #items: Item[] = [];
  readonly #imports = new Set<ModuleTree>();
  /** These two include what imported modules have. */
  readonly #included = new Set<SpecFile>();
  readonly #groups = new Set<QualifierGroup>();
  /** An explicit stack, as includes and conditions together can nest deeper than calls may. */
  readonly #pending: { readonly items: Iterator<Item, undefined>; readonly isFile: boolean }[] = [];
  #directive: Directive | undefined;
  /** An error may be why there is no module directive. */
  #isIncomplete = false;

  constructor(file: SpecFile, reading: Reading) {
    this.#reading = reading;
    this.#enter(file);
    for (let top = this.#pending.at(-1); top; top = this.#pending.at(-1)) {
      const item = top.items.next().value;
      if (item) this.#read(item);
      else if (this.#pending.pop()?.isFile) reading.chain.pop();
    }
    this.tree = this.#finish(file);
  }

  #enter(file: SpecFile): void {
    this.#included.add(file);
    this.#reading.chain.push(file);
    this.#pending.push({ items: file.items.values(), isFile: true });
    this.#isIncomplete ||= file.hasSyntaxErrors;
  }

  #read(item: Item): void {
    if (item.kind === "if") {
      if (this.#reading.conditions.holds(item.condition))
        this.#pending.push({ items: item.items.values(), isFile: false });
      else this.#declareUnreached(item.items);
      return;
    }
    const checked = this.#reading.checker.check(item, "module");
    if (checked?.kind === "directive") this.#readDirective(checked);
    else if (checked) this.#items.push(checked);
    else this.#isIncomplete ||= item.kind === "directive" && MODULES.has(item.name);
  }

  #declareUnreached(items: readonly Item[]): void {
    for (const item of items) {
      if (item.kind === "if") this.#declareUnreached(item.items);
      if (item.kind !== "directive") continue;
      const kind = QUALIFIER_KINDS.get(item.name);
      if (kind) this.#groups.add(this.#reading.qualifiers.declare(item, kind, false));
    }
  }

  #readDirective(directive: Directive): void {
    const { name, span } = directive;
    const kind = QUALIFIER_KINDS.get(name);
    // Only recent SIP has this directive.
    if (name === "MinimumABIVersion") this.#reading.conditions.allowsFutureVersions = true;
    if (kind) this.#groups.add(this.#reading.qualifiers.declare(directive, kind, true));
    else if (name === "Include" || name === "OptionalInclude" || name === "Import") this.#follow(directive);
    else if (!MODULES.has(name)) this.#items.push(directive);
    else if (!this.#directive) this.#directive = directive;
    else {
      const hint = "To use another module's declarations, %Import its file.";
      this.#reading.diagnostics.add(problems.secondModule(this.#directive.arguments.name ?? ""), span, hint);
    }
  }

  #follow(directive: Directive): void {
    const { files, chain, conditions, diagnostics } = this.#reading;
    const isOptional = directive.name === "OptionalInclude" || directive.arguments.optional === "True";
    const file = directive.isMalformed ? undefined : files.find(directive, isOptional);
    if (!file) {
      if (!isOptional) this.#isIncomplete = conditions.mayLackQualifiers = true;
      return;
    }
    if (chain.includes(file)) {
      const names = [...chain.slice(chain.indexOf(file)), file].map(({ source }) => basename(source.path));
      diagnostics.add(problems.cycle(names), directive.span);
    } else if (chain.length >= MAX_FILE_DEPTH) diagnostics.add(problems.filesTooDeep(MAX_FILE_DEPTH), directive.span);
    else if (directive.name === "Import" || this.#isComponent(file)) this.#import(file, directive);
    else if (!this.#included.has(file)) this.#enter(file);
  }

  /** A composite names its components with `%Include`, and may include ordinary files too. */
  #isComponent(file: SpecFile): boolean {
    return COMPOSITES.has(this.#directive?.name ?? "") && namesModule(file.items);
  }

  #import(file: SpecFile, directive: Directive): void {
    const { modules, diagnostics } = this.#reading;
    if (!modules.has(file) && modules.size >= MAX_MODULES) {
      diagnostics.add(problems.overLimit("The number of imported modules", MAX_MODULES), directive.span);
      this.#reading.conditions.mayLackQualifiers = true;
      return;
    }
    const imported = modules.get(file) ?? new ModuleReader(file, this.#reading);
    modules.set(file, imported);
    const { tree } = imported;
    if (!tree) return;
    if (COMPOSITES.has(tree.directive.name)) {
      diagnostics.add(problems.importedComposite(tree.directive.name), directive.span, "Import its components.");
      return;
    }
    this.#imports.add(tree);
    for (const each of imported.#included) this.#included.add(each);
    for (const group of imported.#groups) this.#groups.add(group);
  }

  #finish({ source }: SpecFile): ModuleTree | undefined {
    if (!this.#directive) {
      const hint = "Start it with a line such as: %Module name";
      if (!this.#isIncomplete) this.#reading.diagnostics.add(problems.missingModule(), startOf(source), hint);
      return undefined;
    }
    const selected = (kind: QualifierKind): string[] => [
      ...new Set([...this.#groups].flatMap((group) => (group.kind === kind && group.selected) || [])),
    ];
    return {
      file: source,
      directive: this.#directive,
      items: this.#items,
      imports: [...this.#imports],
      features: selected("feature"),
      platforms: selected("platform"),
      versions: selected("version"),
    };
  }
}

function namesModule(items: readonly Item[]): boolean {
  return items.some((item) =>
    item.kind === "if" ? namesModule(item.items) : item.kind === "directive" && MODULES.has(item.name),
  );
}
