import { Addon } from "./addon.ts";
import type { AddonFiles } from "./addon-file.ts";
import { Event, handlers, settlers } from "./events.ts";
import { exit, listenForExit } from "./exit.ts";
import type { ClassType } from "./objects/class-type.ts";
import { cellAt, resetArena, slots, THUNK } from "./scratch.ts";
import { readUtf8 } from "./values/text.ts";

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
  /** Given if C++ can call JavaScript through it. */
  readonly callbacks?: { onCallback(): void; start(addon: Addon): void };
  /** Its libraries have functions whose names the process has too. */
  readonly prefersOwnSymbols?: boolean;
}

const modulesByExports = new WeakMap<object, NativeModule>();
/** The latest class of each C++ name, for modules that know one only as /External/. */
export const classesByCppName = new Map<string, ClassType>();

const modulesByName = new Map<string, NativeModule>();

/** A class of the latest module of that name. */
export function findClass(moduleName: string, cppName: string): ClassType | undefined {
  return modulesByName.get(moduleName)?.classes.find((type) => type.cppName === cppName);
}

/** What generated code builds its exports on. */
export class NativeModule {
  readonly facts: ModuleFacts;
  readonly addon: Addon;
  readonly classes: ClassType[] = [];
  readonly #imports: readonly NativeModule[];
  readonly #types = new Map<string, unknown>();
  /** By number: makes the error for an exception that C++ caught. */
  readonly raisers: ((detail: number) => unknown)[] = [];

  constructor(facts: ModuleFacts, path: string) {
    this.facts = facts;
    this.#imports = (facts.imports ?? []).map(([exports, version]) => this.#checkImport(exports, version));
    const onEvent = (event: number, first: number, second: number): void => {
      if (event === Event.raise) throw first < 0 ? new Error(readUtf8(second)) : this.raisers[first]?.(second);
      if (event === Event.settle) for (const settle of settlers) settle();
      else handlers[event]?.(first, second);
    };
    const onCallback = facts.callbacks?.onCallback ?? ((): void => {});
    this.addon = new Addon(path, facts.entry, { onEvent, onCallback }, facts.prefersOwnSymbols);
    listenForExit();
    facts.callbacks?.start(this.addon);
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

  /** Runs once generated code has made the exports. */
  finish(exports: object): void {
    modulesByExports.set(exports, this);
    modulesByName.set(this.facts.name, this);
    for (const { virtuals, wrapperClass } of this.classes)
      for (const virtual of virtuals) virtual.original = wrapperClass.prototype[virtual.name];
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
}
