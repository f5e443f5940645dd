// How declarations refer to types. Every reference starts at a module's namespace, so nothing nested can hide it.
import { isBindable } from "../../model/calls/describe.ts";
import { inputsOf } from "../../model/calls/signature.ts";
import { settableFieldsOf } from "../../model/conversions/temporaries.ts";
import type { Class, Direction, Enum, Exception, Member, Module, Scope, TypeNames } from "../../model/entities.ts";
import { hintToTypeScript } from "../../model/typescript/hints.ts";
import type { TsType } from "../../model/typescript/types.ts";
import { NULL, named } from "../../model/typescript/types.ts";

const TYPE_KEYWORDS = new Set([
  "any",
  "unknown",
  "never",
  "number",
  "bigint",
  "boolean",
  "string",
  "symbol",
  "object",
  "undefined",
  "globalThis",
]);

/** The name under which something is declared, which is then exported under its own if the two differ. */
export function localName(name: string): string {
  if (isBindable(name) && !TYPE_KEYWORDS.has(name)) return name;
  return `$${name.replace(/[^\w]/g, (character) => `$${character.charCodeAt(0)}`)}`;
}

export class DtsNames implements TypeNames {
  readonly module: Module;
  readonly root: string;
  /** The modules that were referred to, and what they are imported as. */
  readonly imports = new Map<Module, string>();
  /** The aggregates that are taken as plain objects, and the names of those objects' types. */
  readonly plainTypes = new Map<Class, string>();
  /** The same names, for types that leave out what converts to a class. */
  readonly exact: TypeNames = {
    entity: (entity) => this.entity(entity),
    global: (name, ...types) => this.global(name, ...types),
    runtime: (name, ...types) => this.runtime(name, ...types),
    hint: (hint, direction) => this.hint(hint, direction),
  };
  usesRuntime = false;
  readonly #declared: ReadonlySet<string>;

  constructor(module: Module) {
    this.module = module;
    const scopes = [module.root, ...module.namespaces, ...module.classes];
    this.#declared = new Set(scopes.flatMap((scope) => [...scope.statics.keys()]));
    this.root = this.#unused("lib");
  }

  #unused(name: string): string {
    return this.#declared.has(name) ? this.#unused(`${name}$`) : name;
  }

  moduleName(module: Module): string {
    if (module === this.module) return this.root;
    const name = this.imports.get(module) ?? `${module.name.replace(/\W/g, "_")}$${this.imports.size}`;
    this.imports.set(module, name);
    return name;
  }

  /** Its qualified name. */
  path(entity: Scope | Enum | Exception): string {
    if (entity.kind === "class" && entity.form === "external") return "object";
    if (entity.kind === "enum" && entity.isAnonymous) return "number";
    const outer = entity.scope?.scope ? this.path(entity.scope) : this.moduleName(entity.module);
    return `${outer}.${localName(entity.name)}`;
  }

  globalPath(name: string): string {
    return this.#declared.has(name) ? `globalThis.${name}` : name;
  }

  entity(entity: Class | Enum): TsType {
    return named(this.path(entity));
  }

  global(name: string, ...types: TsType[]): TsType {
    return named(this.globalPath(name), ...types);
  }

  runtime(name: string, ...types: TsType[]): TsType {
    this.usesRuntime = true;
    return named(`sip$.${name}`, ...types);
  }

  hint(hint: string, direction: Direction): TsType {
    return hintToTypeScript(hint, {
      direction,
      lookUp: (dotted) => this.#lookUp(dotted),
      global: (name, ...types) => this.global(name, ...types),
    });
  }

  sourcesOf(type: Class): TsType[] {
    if (settableFieldsOf(type).length > 0) {
      const name = this.plainTypes.get(type) ?? `${localName(type.name)}$Fields${this.plainTypes.size}`;
      this.plainTypes.set(type, name);
      return [named(name)];
    }
    const types = type.converters.flatMap((each) => inputsOf(each)[0]?.input.conversion.type("in", this.exact) ?? []);
    return types.flatMap((each) => (each.kind === "union" ? each.members : each)).filter((each) => each !== NULL);
  }

  #lookUp(dotted: string): TsType | undefined {
    if (/(^|\.)sip\.voidptr$/.test(dotted)) return this.runtime("voidptr");
    for (const module of [this.module, ...this.module.allImports]) {
      let found: Member | undefined = module.root;
      for (const name of (dotted.startsWith(`${module.name}.`) ? dotted.slice(module.name.length + 1) : dotted).split(
        /\.|::/,
      )) {
        found = found && "statics" in found ? found.statics.get(name) : undefined;
      }
      if (found?.kind === "class" || found?.kind === "enum") return this.entity(found);
    }
    return undefined;
  }
}
