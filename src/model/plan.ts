// Numbers a module's thunks and deals them into source files. Both emitters follow this.

import { type AddOnThunk, addOnsOf, type ModuleSupport } from "./add-on.ts";
import { conversionsOf, thunkOwnerOf } from "./calls/signature.ts";
import { lineageOf } from "./classes/lineage.ts";
import { asTemporary, fieldConversionOf } from "./classes/sources.ts";
import { numberFieldsOf } from "./classes/viewed-fields.ts";
import { headerCodeOf, overloadsOf } from "./contents.ts";
import { withParts } from "./conversions/conversion.ts";
import { hasSources, settableFieldsOf } from "./conversions/temporaries.ts";
import type {
  Callback,
  Class,
  Code,
  Conversion,
  Entity,
  Enum,
  Exception,
  FunctionType,
  Module,
  Overload,
  Virtual,
} from "./entities.ts";
import { shortHash } from "./names/identifiers.ts";

/** A file of about this many thunks compiles in a second or two. */
const THUNKS_PER_UNIT = 200;
const MAX_UNITS = 32;

export type Thunk =
  | { readonly kind: "call"; readonly subject: Overload }
  | { readonly kind: "manage" | "offsets" | "beforeDestroy" | "delayDestroy"; readonly subject: Class }
  | { readonly kind: "relate"; readonly subject: Class; readonly base: Class }
  | { readonly kind: "enum"; readonly subject: Enum }
  | { readonly kind: "claim" | "release"; readonly subject: FunctionType }
  | { readonly kind: "runDelayed"; readonly subject: Module }
  | { readonly kind: "addOn"; readonly subject: AddOnThunk };

/** One generated source file. The first also has the module's entry point and all handwritten code. */
export interface Unit {
  readonly thunks: Thunk[];
  readonly classes: Class[];
}

/** What some signatures need, of this module or others. */
export interface Uses {
  readonly conversions: Set<Conversion>;
  readonly entities: Set<Entity>;
  /** Each after those that it uses. */
  readonly functionTypes: FunctionType[];
}

export type Overridable = Virtual & { readonly method: { readonly callback: Callback } };

/** The virtual methods of the generated subclass, in the order that numbers them. */
export function overridablesOf(type: Class): Overridable[] {
  return type.hasDerived ? type.virtuals.filter((virtual): virtual is Overridable => !!virtual.method.callback) : [];
}

export function usesOf(overloads: Iterable<Overload>, classes: readonly Class[]): Uses {
  const uses: Uses = { conversions: new Set(), entities: new Set(classes.flatMap(lineageOf)), functionTypes: [] };
  const functionIds = new Set<string>();
  const visit = (signature: Overload | Callback): void => {
    for (const conversion of conversionsOf(signature).flatMap(withParts)) {
      uses.conversions.add(conversion);
      const { entity } = conversion;
      if (entity?.kind !== "functionType") {
        if (entity) uses.entities.add(entity);
      } else if (!functionIds.has(entity.cppId)) {
        functionIds.add(entity.cppId);
        visit(entity.callback);
        visit(entity.call);
        uses.functionTypes.push(entity);
      }
    }
  };
  for (const overload of overloads) visit(overload);
  for (const type of classes) for (const { method } of overridablesOf(type)) visit(method.callback);
  return uses;
}

/** The classes that these conversions make temporaries of, at any depth, with the calls that do so. */
function temporariesOf(conversions: Iterable<Conversion>, module: Module): Map<Class, Overload[]> {
  const found = new Map<Class, Overload[]>();
  const all = new Set(conversions);
  for (const { convertsTo: type } of all) {
    if (!type || found.has(type) || !hasSources(type)) continue;
    found.set(
      type,
      type.converters.map((converter) => asTemporary(converter, type.module === module)),
    );
    for (const conversion of [...usesOf(type.converters, []).conversions, ...fieldPartsOf(type)]) all.add(conversion);
  }
  return found;
}

function fieldPartsOf(type: Class): Conversion[] {
  return settableFieldsOf(type)
    .flatMap((field) => fieldConversionOf(field) ?? [])
    .flatMap(withParts);
}

function classThunks(type: Class): Thunk[] {
  const thunks: Thunk[] = type.bases.map((base) => ({ kind: "relate", subject: type, base }));
  if (type.form === "defined" || type.module.language === "c") thunks.push({ kind: "manage", subject: type });
  if (numberFieldsOf(type).length > 0) thunks.push({ kind: "offsets", subject: type });
  if (type.destructor.code.length > 0) thunks.push({ kind: "beforeDestroy", subject: type });
  if (type.delaysDestructor) thunks.push({ kind: "delayDestroy", subject: type });
  return thunks;
}

/** Header code that defines anything would define it once per file, so such a module stays whole. */
function canSplit(module: Module): boolean {
  const isOnlyIncludes = ({ text }: Code): boolean =>
    text.replace(/\/\*[\s\S]*?(\*\/|(?![\s\S]))|^[ \t]*(#|\/\/).*$|^using \w+ = [^;{\n]*;$/gm, "").trim() === "";
  const ofTypes = headerCodeOf([...module.namespaces, ...module.classes, ...module.exceptions]);
  return [...ofTypes, ...module.code.filter(({ name }) => name.endsWith("HeaderCode"))].every(isOnlyIncludes);
}

export class Plan {
  readonly module: Module;
  readonly units: readonly Unit[];
  readonly uses: Uses;
  /** The classes that other values convert to here, each with its converting constructors. */
  readonly temporaries: ReadonlyMap<Class, readonly Overload[]>;
  /** What the thunks catch, in the order that numbers them. */
  readonly catches: readonly (Exception | Class)[];
  /** C++ can call JavaScript through this module's own code. */
  readonly hasCallbacks: boolean;
  readonly hasAsync: boolean;
  /** One for each add-on that the module uses. */
  readonly supports: readonly ModuleSupport[];
  readonly entry: string;
  readonly #numbers = new Map<unknown, Map<unknown, number>>();

  constructor(module: Module) {
    this.module = module;
    const declared = [...new Set(Array.from(overloadsOf(module), thunkOwnerOf))];
    const uses = usesOf(declared, module.classes);
    this.temporaries = temporariesOf(uses.conversions, module);
    const converters = [...this.temporaries.values()].flat().filter(({ aliasOf }) => !aliasOf);
    const overloads = [...declared, ...converters];
    this.uses = converters.length > 0 ? usesOf(overloads, module.classes) : uses;
    for (const { entity } of [...this.temporaries.keys()].flatMap(fieldPartsOf))
      if (entity?.kind === "class" || entity?.kind === "enum") this.uses.entities.add(entity);
    this.catches = [...[...module.allImports, module].flatMap(({ exceptions }) => exceptions), ...module.thrownClasses];
    const contents = {
      overloads,
      conversions: this.uses.conversions,
      code: this.#code(overloads),
      catches: this.catches,
    };
    this.supports = addOnsOf(module).flatMap((addOn) => addOn.supportModule(contents) ?? []);
    this.hasCallbacks =
      this.supports.length > 0 || this.uses.functionTypes.length > 0 || module.classes.some((type) => type.hasDerived);
    this.hasAsync = [module.root, ...module.namespaces, ...module.classes]
      .flatMap((scope) => [...scope.statics.values(), ...(scope.kind === "class" ? scope.members.values() : [])])
      .some((member) => member.kind === "functions" && member.isAsync);
    this.entry = `sip_module_${module.name.replace(/\W/g, "_")}_${shortHash([module, ...module.allImports].map(({ name }) => name).join())}`;
    this.units = this.#deal(overloads);

    let next = 0;
    for (const thunk of this.units.flatMap((unit) => unit.thunks)) {
      const subject = thunk.subject;
      const key = "kind" in subject && subject.kind === "functionType" ? subject.cppId : subject;
      const numbers = this.#numbers.get(key) ?? new Map<unknown, number>();
      this.#numbers.set(key, numbers.set(thunk.kind === "relate" ? thunk.base : thunk.kind, next++));
    }
  }

  /** `which` is a thunk's kind, or for a cast, the base. */
  numberOf(subject: Thunk["subject"] | string, which: Thunk["kind"] | Class): number | undefined {
    return this.#numbers.get(subject)?.get(which);
  }

  #code(overloads: readonly Overload[]): Code[] {
    const { module } = this;
    const methods = module.classes.flatMap(overridablesOf).map(({ method }) => method);
    return [
      ...module.code,
      ...module.allImports.flatMap(({ code }) => code.filter(({ name }) => name === "ExportedHeaderCode")),
      ...headerCodeOf([...module.namespaces, ...module.classes, ...module.mappedTypes]),
      ...module.mappedTypes.flatMap(({ code }) => code),
      ...module.classes.flatMap(({ code, destructor }) => [...code, ...destructor.code, destructor.catcherCode]),
      ...overloads.flatMap(({ code, codeBefore }) => [code, codeBefore]),
      ...methods.flatMap(({ callCode, callback }) => [callCode, callback.code]),
      ...this.catches.map((caught) => (caught.kind === "exception" ? caught.raiseCode : undefined)),
    ].filter((code) => code !== undefined);
  }

  #deal(overloads: readonly Overload[]): Unit[] {
    const { module } = this;
    // An add-on knows the module's types through the first file alone.
    const wanted =
      canSplit(module) && this.supports.length === 0 ? (overloads.length + module.classes.length) / THUNKS_PER_UNIT : 1;
    // A power of two, and a place that depends on a name alone, so that an edit moves nothing else.
    const count = wanted < 2 ? 0 : Math.min(MAX_UNITS, 2 ** Math.round(Math.log2(wanted)));
    const units = Array.from({ length: count + 1 }, (): Unit => ({ thunks: [], classes: [] }));
    const [main] = units as [Unit];
    const unitFor = (name: string, isHandwritten: unknown): Unit =>
      count === 0 || isHandwritten ? main : (units[1 + (Number.parseInt(shortHash(name), 16) % count)] as Unit);

    const handwritten = new Set(
      overloads.filter(({ code, codeBefore }) => code ?? codeBefore).map(({ owner }) => owner),
    );
    const classUnits = new Map<Class | undefined, Unit>();
    for (const type of module.classes) {
      const hasCode =
        type.code.some(({ name }) => name.endsWith("Code")) || type.destructor.code.length > 0 || type.delaysDestructor;
      const hasCatchers = overridablesOf(type).some(({ method }) => method.callCode ?? method.callback.code);
      const unit = unitFor(type.cppName, hasCode || hasCatchers || handwritten.has(type));
      classUnits.set(type, unit);
      unit.classes.push(type);
      unit.thunks.push(...classThunks(type));
    }
    const definesFunctions = module.code.some(({ name }) => name === "ModuleCode");
    for (const subject of overloads) {
      const unit =
        classUnits.get(subject.owner) ??
        unitFor(subject.cppName, subject.code ?? subject.codeBefore ?? definesFunctions);
      unit.thunks.push({ kind: "call", subject });
    }
    for (const subject of module.enums) unitFor(subject.cppName, false).thunks.push({ kind: "enum", subject });
    for (const subject of this.uses.functionTypes) {
      main.thunks.push(
        { kind: "call", subject: subject.call },
        { kind: subject.isPointer ? "claim" : "release", subject },
      );
    }
    if (module.classes.some((type) => type.delaysDestructor)) main.thunks.push({ kind: "runDelayed", subject: module });
    for (const subject of this.supports.flatMap(({ thunks }) => thunks)) main.thunks.push({ kind: "addOn", subject });
    return units;
  }
}

const plans = new WeakMap<Module, Plan>();

export function planOf(module: Module): Plan {
  const plan = plans.get(module) ?? new Plan(module);
  plans.set(module, plan);
  return plan;
}
