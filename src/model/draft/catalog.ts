// Every declaration that a header can see, each once.
import { addTo } from "../collections.ts";
import { type Declaration, isClass, type TaggedType, type Type } from "./dump.ts";

/** What the compiler says of a class. */
export interface Traits {
  readonly isAbstract: boolean;
  readonly isDefaultConstructible: boolean;
  readonly isCopyable: boolean;
  readonly isMovable: boolean;
  readonly isAssignable: boolean;
  readonly hasVirtualDestructor: boolean;
  readonly isPolymorphic: boolean;
  readonly isException: boolean;
  readonly isRangeError: boolean;
  readonly isValueError: boolean;
}

/** The parameters' names and defaults may be in any declaration of a function. */
function merge(earlier: Declaration, later: Declaration): Declaration {
  if (!earlier.parameters) return later.isDefinition ? { ...later, access: earlier.access } : earlier;
  const parameters = earlier.parameters.map((own, index) => {
    const other = later.parameters?.[index];
    return { ...other, ...own, name: own.name || (other?.name ?? "") };
  });
  return { ...later, ...(!earlier.isFriend && earlier), parameters };
}

export class Catalog {
  /** The ids of what stands in a namespace, in order. */
  readonly top = new Set<string>();
  /** Each class template with its specializations, by qualified name. */
  readonly patterns = new Map<string, Declaration[]>();
  readonly traits = new Map<string, Traits>();
  /** For each class that a `for` can walk: what its iterator's `*` gives. */
  readonly elements = new Map<string, Type>();
  /** For each class or function that has its name from the draft: the line of C++ that gives it that name. */
  readonly aliases = new Map<string, string>();
  readonly #byId = new Map<string, Declaration>();
  readonly #methods = new Map<string, Declaration[]>();
  readonly #functions = new Map<string, Declaration[]>();
  readonly #paths = new Map<string, string[]>();

  constructor(declarations: readonly Declaration[]) {
    for (const declaration of declarations) this.add(declaration);
  }

  get(id: string | undefined): Declaration | undefined {
    return id === undefined ? undefined : this.#byId.get(id);
  }

  /** Whether it is a class that the header only names. */
  isIncomplete(type: Type | null): boolean {
    const declaration = type?.kind === "class" ? this.#byId.get(type.id) : undefined;
    return !!declaration && !declaration.isDefinition;
  }

  topDeclarations(): Declaration[] {
    return Array.from(this.top, (id) => this.#byId.get(id) as Declaration);
  }

  /** The names that are taken in the global namespace. */
  globalNames(): Set<string | undefined> {
    return new Set(this.topDeclarations().map((each) => this.nameOf(each).split("::")[0]));
  }

  /** The functions of its name that can be called, in its class or else in its namespace. */
  overloadsOf({ name, scope }: Declaration, owner: Declaration | undefined): Declaration[] {
    const all = owner ? this.membersOf(owner) : (this.#functions.get(`${scope} ${name}`) ?? []);
    return all.filter((each) => each.name === name && each.parameters && each.access === "public" && !each.isDeleted);
  }

  /** The files that declare it, or define one of its members. */
  pathsOf({ id }: Declaration): readonly string[] {
    return this.#paths.get(id) ?? [];
  }

  /** Its namespaces and classes, outermost first. */
  scopesOf({ scope }: Declaration): Declaration[] {
    const outer = this.get(scope);
    return outer ? [...this.scopesOf(outer), outer] : [];
  }

  /** As a user would write it. */
  nameOf(declaration: Declaration): string {
    const scopes = this.scopesOf(declaration).filter(({ isInline, name }) => !isInline && name);
    return [...scopes, declaration].map(({ name }) => name).join("::");
  }

  /** With each member of an anonymous union as one of the class, and each nested type as it is defined. */
  membersOf({ id, members = [] }: Declaration): Declaration[] {
    const all = members.flatMap((member): Declaration | Declaration[] => {
      if (member.kind === "base" && member.type?.kind === "class" && member.type.name === "std::pair")
        return member.type.arguments.map((type, index) => {
          const name = index === 0 ? "first" : "second";
          return { kind: "field", name, id: name, access: member.access, place: member.place, type: type ?? undefined };
        });
      if (member.isAnonymous) return member.access === "public" ? this.membersOf(member) : [];
      if (member.kind === "using")
        return (member.members ?? []).flatMap((target) =>
          target.parameters && !target.copies && !target.moves && target.access !== "private"
            ? { ...target, access: target.kind === "constructor" ? target.access : member.access }
            : [],
        );
      return isClass(member) || member.kind === "enum" ? (this.get(member.id) ?? member) : member;
    });
    return [...new Set(all), ...(this.#methods.get(id) ?? [])];
  }

  add(declaration: Declaration): void {
    const { id, kind, place, name, members = [] } = declaration;
    const outer = this.get(declaration.scope);
    // The scope of a member that is defined outside a specialization is not known yet.
    const isInNamespace = declaration.scope === undefined || outer?.kind === "namespace";
    if (place && declaration.scope !== undefined && outer && !isInNamespace) addTo(this.#paths, outer.id, place.path);
    if (kind === "classTemplate") this.#addPattern(this.nameOf(declaration), declaration);
    if (kind === "using" && isInNamespace) for (const target of members) this.#addUsed(declaration, target);
    const isType = isClass(declaration) || kind === "enum";
    if (kind === "using" || kind === "base" || !(isInNamespace || isType)) return;
    if (isClass(declaration) && (declaration.type as TaggedType).isInstance) {
      // A specialization is read as any other instance is, and only the names of its members count.
      this.#addPattern((declaration.type as TaggedType).name, declaration);
      return;
    }

    const earlier = this.#byId.get(id);
    this.#byId.set(id, earlier ? merge(earlier, declaration) : declaration);
    if (place) addTo(this.#paths, id, place.path);
    if (kind === "function" && !earlier) addTo(this.#functions, `${declaration.scope} ${name}`, declaration);
    const isReachable =
      this.scopesOf(declaration).every((scope) => scope.name !== "") && (name !== "" || kind === "enum");
    if (isInNamespace && kind !== "namespace" && isReachable) this.top.add(id);
    if (kind === "namespace" || isClass(declaration)) for (const member of members) this.add(member);
  }

  /** For a class that is made from a template, once its members are known. */
  addInstance(instance: Declaration): void {
    this.#byId.set(instance.id, instance);
    this.top.add(instance.id);
    for (const member of instance.members ?? [])
      if (member.kind === "enum" && member.owner?.id === instance.id) this.#byId.set(member.id, member);
  }

  /** For a method that is made from a template. */
  addMethod(classId: string, method: Declaration): void {
    addTo(this.#methods, classId, method);
  }

  #addPattern(name: string, pattern: Declaration): void {
    addTo(this.patterns, name, pattern);
    for (const member of pattern.members ?? [])
      if (isClass(member)) this.#addPattern(`${name}::${member.name}`, { ...member, place: pattern.place });
  }

  #addUsed({ scope, place }: Declaration, target: Declaration): void {
    const moved = { id: `${scope} ${target.id}`, scope, place };
    if (target.scope === scope) return;
    if (target.parameters || target.kind === "variable") this.add({ ...target, ...moved });
    else if (target.type)
      this.add({ kind: "typedef", name: target.name, access: "public", type: target.type, ...moved });
  }
}
