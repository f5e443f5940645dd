import { Addon, Request } from "./addon.ts";
import type { AddonFiles } from "./addon-file.ts";
import { onCallback } from "./calls/callbacks.ts";
import { eventHandlers, noticeCollectors } from "./events.ts";
import { exit, listenForExit } from "./exit.ts";
import { classCost } from "./objects/access.ts";
import { type ClassFacts, ClassType } from "./objects/class-type.ts";
import { noteOriginals } from "./objects/overrides.ts";
import { cellAt, resetArena, slots, THUNK } from "./scratch.ts";
import { MISMATCH } from "./values/costs.ts";
import { type EnumType, readEnumType } from "./values/enums.ts";

/** What generated code says of its module. */
export interface ModuleFacts extends AddonFiles {
  readonly name: string;
  /** The addon's own entry point. */
  readonly entry: string;
  /** Tells apart JavaScript that was generated for the same addon. */
  readonly fingerprint: string;
  readonly version?: number;
  /** The exports of each imported module, with the version that this one was built against. */
  readonly imports?: readonly (readonly [object, number | undefined])[];
  readonly hasCallbacks?: boolean;
  /** Its libraries have functions whose names the process has too. */
  readonly prefersOwnSymbols?: boolean;
}

const modulesByExports = new WeakMap<object, NativeModule>();
/** The latest class of each C++ name, for modules that know one only as /External/. */
const classesByCppName = new Map<string, ClassType>();

const modulesByName = new Map<string, NativeModule>();

/** A class of the latest module of that name. */
export function findClass(moduleName: string, cppName: string): ClassType | undefined {
  const type = modulesByName.get(moduleName)?.lookUp(cppName);
  return type instanceof ClassType ? type : undefined;
}

/** What generated code builds its exports on. */
export class NativeModule {
  readonly facts: ModuleFacts;
  readonly addon: Addon;
  readonly #imports: readonly NativeModule[];
  readonly #types = new Map<string, unknown>();
  /** By number: makes the error for an exception that C++ caught. */
  readonly raisers: ((detail: number) => unknown)[] = [];

  constructor(facts: ModuleFacts, path: string) {
    this.facts = facts;
    this.#imports = (facts.imports ?? []).map(([exports, version]) => this.#checkImport(exports, version));
    const handlers = eventHandlers((exception, detail) => {
      throw this.raisers[exception]?.(detail);
    });
    const onEvent = (event: number, first: number, second: number): void => handlers[event]?.(first, second);
    this.addon = new Addon(path, facts.entry, { onEvent, onCallback }, facts.prefersOwnSymbols);
    listenForExit();
    if (facts.hasCallbacks) {
      this.addon.ask(Request.startCallbacks);
      noticeCollectors.push(() => this.addon.ask(Request.collectNotices));
      exit.beforeDestruction.push(() => this.addon.ask(Request.stopCallbacks));
    }
  }

  #checkImport(exports: object, version: number | undefined): NativeModule {
    const module = modulesByExports.get(exports);
    if (!module) throw new Error(`Module ${this.facts.name} imports one that another release of unplugin-sip built`);
    if (module.facts.version !== version) {
      const { name, version: actual } = module.facts;
      throw new Error(
        `Module ${name} is version ${actual}, but ${this.facts.name} was built against version ${version}`,
      );
    }
    return module;
  }

  /** Runs a thunk that takes no arguments. */
  run(thunk: number): number {
    resetArena();
    slots[THUNK] = thunk;
    this.addon.invoke();
    return cellAt(slots, 0);
  }

  runAtExit(thunk: number): void {
    exit.afterDestruction.push(() => this.run(thunk));
  }

  declare<Type>(cppName: string, type: Type): Type {
    this.#types.set(cppName, type);
    return type;
  }

  declareClass(cppName: string, name: string, facts: ClassFacts): ClassType {
    const type = new ClassType(this.addon, this.facts.name, cppName, name, facts);
    classesByCppName.set(cppName, type);
    return this.declare(cppName, type);
  }

  declareEnum(cppName: string, name: string, thunk: number, names: readonly string[]): EnumType {
    return this.declare(cppName, readEnumType(name, names, this.run(thunk)));
  }

  /** Runs once generated code has made the exports. */
  finish(exports: object): void {
    modulesByExports.set(exports, this);
    modulesByName.set(this.facts.name, this);
    for (const type of this.#types.values()) if (type instanceof ClassType) noteOriginals(type);
  }

  /** A type of this module, or of one that it imports. */
  lookUp(cppName: string): unknown {
    const modules = new Set<NativeModule>([this]);
    for (const module of modules) {
      if (module.#types.has(cppName)) return module.#types.get(cppName);
      for (const imported of module.#imports) modules.add(imported);
    }
    return undefined;
  }

  find(cppName: string): unknown {
    const type = this.lookUp(cppName);
    if (type !== undefined) return type;
    throw new Error(`Module ${this.facts.name} needs ${cppName}, which its imports no longer have: build it again`);
  }

  lookUpExternal(cppName: string): ClassType | undefined {
    return classesByCppName.get(cppName);
  }

  /** Looked up at each use, since the module that defines the class may be loaded later. */
  external(cppName: string): ClassType {
    const type = classesByCppName.get(cppName);
    if (!type) throw new TypeError(`${cppName} is /External/: import the module that defines it first`);
    if (!type.isTracked) type.track();
    return type;
  }

  externalCost(value: unknown, cppName: string): number {
    return classesByCppName.has(cppName) ? classCost(value, this.external(cppName)) : MISMATCH;
  }
}
