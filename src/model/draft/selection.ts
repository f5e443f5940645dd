// Decides which declarations a draft has: the header's own, and the types that they cannot be used without.

import { dirname } from "node:path";
import type { Catalog } from "./catalog.ts";
import { coreOf, type Declaration, isClass, isNamedLikeError, isOperator, namedIn, type TaggedType } from "./dump.ts";
import { type CppHeaderOptions, Globs } from "./options.ts";
import { unqualified } from "./spelling.ts";

/** Whether a class's members bring in the types that they use. Those that they bring in do not, or it would never end. */
type Reach = "brings" | "stays";

export class Selection {
  /** The instances of templates whose members are not known yet. */
  readonly unread = new Map<string, TaggedType>();
  readonly include: Globs;
  readonly exclude: Globs;
  readonly #chosen = new Map<string, Reach>();
  /** The classes of which `include` names only some members. */
  readonly #partial = new Set<string>();
  readonly #catalog: Catalog;
  readonly #ownPaths: ReadonlySet<string>;

  /** `named` are the typedefs and functions that `instantiate` asks for. */
  constructor(
    catalog: Catalog,
    ownPaths: ReadonlySet<string>,
    named: readonly Declaration[],
    options: CppHeaderOptions,
  ) {
    this.#catalog = catalog;
    this.#ownPaths = ownPaths;
    this.include = new Globs(options.include);
    this.exclude = new Globs(options.exclude);
    const top = catalog.topDeclarations();
    for (const declaration of [...named, ...top.filter((each) => this.#isAskedFor(each))])
      this.#choose(declaration, "brings");
    // No signature names what a function throws.
    const scopes = new Set(this.include.isEmpty ? this.chosen().flatMap(({ scope }) => scope ?? []) : []);
    for (const each of top)
      if (isClass(each) && each.isDefinition && isNamedLikeError(each) && scopes.has(each.scope ?? ""))
        this.#choose(each, "stays");
    // An operator is a method of its operand, wherever it is declared.
    for (const each of top) {
      const operands = isOperator(each) ? (each.parameters ?? []).map(({ type }) => coreOf(type)) : [];
      if (operands.some((type) => type.kind === "class" && this.has(type.id))) this.#choose(each, "stays");
    }
  }

  has(id: string): boolean {
    return this.#chosen.has(id);
  }

  chosen(): Declaration[] {
    return [...this.#chosen.keys()].flatMap((id) => this.#catalog.get(id) ?? []);
  }

  isOwn(declaration: Declaration): boolean {
    return this.#catalog.pathsOf(declaration).some((path) => this.#ownPaths.has(path));
  }

  /** Its name as a member of the class, and as one of the template that the class is made from. */
  namesOf(member: Declaration, owner: Declaration): string[] {
    const name = member.kind === "constructor" ? owner.name : member.name;
    return [this.#catalog.nameOf(owner), (owner.type as TaggedType).name].map((scope) => `${scope}::${name}`);
  }

  wants(member: Declaration, owner: Declaration): boolean {
    const names = this.namesOf(member, owner);
    if (names.some((name) => this.exclude.matches(name))) return false;
    const isNeeded = member.kind === "constructor" || !this.#partial.has(owner.id);
    return names.some((name) => this.include.matches(name)) || isNeeded;
  }

  #isAskedFor(declaration: Declaration): boolean {
    const isOwn = this.isOwn(declaration);
    // By convention these namespaces are no part of a library's interface.
    if (this.include.isEmpty)
      return isOwn && !this.#catalog.scopesOf(declaration).some(({ name }) => /^(details?|internal)$/.test(name));
    // "get*" must not bring in C's library, so only a glob that names a scope or one thing looks beyond the header.
    const isOfUse = (glob: string): boolean => isOwn || /^[^*]+(::|$)/.test(glob);
    const name = this.#catalog.nameOf(declaration);
    if (this.include.matches(name, isOfUse)) return true;
    const members = declaration.members ?? [];
    const isPartial = members.some((member) => this.include.matches(`${name}::${member.name}`, isOfUse));
    if (isPartial) this.#partial.add(declaration.id);
    return isPartial;
  }

  #choose(declaration: Declaration, reach: Reach): void {
    const { id, kind } = declaration;
    const known = this.#chosen.get(id);
    if (known === reach || known === "brings" || this.exclude.matches(this.#catalog.nameOf(declaration))) return;
    this.#chosen.set(id, reach);
    const outer = this.#catalog.get(declaration.scope);
    if (outer && isClass(outer)) this.#choose(outer, "stays");
    if (kind === "typedef") {
      if (declaration.type?.kind === "class" || declaration.type?.kind === "enum")
        for (const type of namedIn(declaration.type)) this.#need(type, reach);
    } else if (isClass(declaration)) this.#chooseMembers(declaration, reach);
    else if (kind !== "enum") this.#bring(declaration, declaration, reach);
  }

  #chooseMembers(owner: Declaration, reach: Reach): void {
    const element = this.#catalog.elements.get(owner.id);
    if (element) this.#bring({ ...owner, type: element }, owner, reach);
    for (const member of this.#catalog.membersOf(owner)) {
      if (member.access === "private" || (member.access === "protected" && !member.parameters)) continue;
      if (member.kind === "base") for (const type of namedIn(member.type)) this.#need(type, reach);
      else if (member.owner && !member.owner.isInstance) this.#need(member.owner, reach);
      if (member.kind === "base" || member.kind === "typedef" || !this.wants(member, owner)) continue;
      if (!isClass(member) && member.kind !== "enum") this.#bring(member, owner, reach);
      else if (member.type && !(member.type as TaggedType).isInstance && !member.owner?.isInstance)
        this.#choose(member, reach);
      else if (member.kind === "enum") this.#chosen.set(member.id, reach);
    }
  }

  #bring({ kind, type, parameters = [], isDeleted }: Declaration, user: Declaration, reach: Reach): void {
    const ofUser = isClass(user) ? (user.type as TaggedType) : undefined;
    for (const used of isDeleted ? [] : [type, ...parameters.map((each) => each.type)].flatMap(namedIn)) {
      const declaration = this.#catalog.get(used.id);
      if (used.isInstance) {
        const isInner = ofUser?.isInstance && used.spelling.includes(`${unqualified(ofUser)}::`);
        const patterns = this.#catalog.patterns.get(used.name) ?? [];
        // A library of templates has one for every operation, and each of those has more.
        const isNear = !ofUser?.isInstance || patterns.some(({ place }) => this.#ownPaths.has(place?.path ?? ""));
        // A field such as `Pointer<Internal> internal` is no part of the interface, and mostly does not compile.
        const isPrivate = kind === "field" && used.arguments.some((each) => this.#catalog.isIncomplete(each));
        if (isInner || (reach === "brings" && isNear && !isPrivate)) this.#need(used, "stays");
      } else if (reach === "brings") {
        const isOfSameLibrary = declaration?.place?.path.startsWith(dirname(user.place?.path ?? "."));
        this.#need(used, isOfSameLibrary ? "brings" : "stays");
      } else if (used.kind === "enum" || !declaration?.isDefinition) this.#need(used, "stays");
    }
  }

  #need(type: TaggedType, reach: Reach): void {
    const declaration = this.#catalog.get(type.id);
    if (type.isHidden || this.exclude.matches(type.name)) return;
    if (declaration) this.#choose(declaration, reach);
    else if (type.isInstance) this.unread.set(type.id, type);
  }
}
