// Writes a class into a draft.
import type { Access } from "../../syntax/tree.ts";
import type { Traits } from "./catalog.ts";
import { deprecationOf } from "./comments.ts";
import { canCopy, canMove } from "./copying.ts";
import { type Declaration, isClass, isNamedLikeError, isStandard, type TaggedType, type Type } from "./dump.ts";
import { annotated, inCallingOrder } from "./functions.ts";
import type { Omission, Sheet, Subject } from "./sheet.ts";
import { Unfit, unqualified } from "./spelling.ts";

/** An instance of a template shows its bases only as the classes that its members come from. */
function basesOf(owner: Declaration, sheet: Sheet): Declaration[] {
  const types = (owner.members ?? []).flatMap(({ kind, access, type, owner: source }) => {
    if (kind === "base") return access === "public" && type?.kind === "class" ? type : [];
    return source && source.id !== owner.id ? source : [];
  });
  const bound = [...new Set(types.map(({ id }) => sheet.catalog.get(id)))].filter((each) => sheet.isBound(each));
  if (!(owner.type as TaggedType).isInstance) return bound;
  const indirect = new Set(bound.flatMap((base) => ancestorsOf(base, sheet)));
  return bound.filter((base) => !indirect.has(base));
}

function ancestorsOf(owner: Declaration, sheet: Sheet): Declaration[] {
  const all = new Set(basesOf(owner, sheet));
  for (const base of all) for (const next of basesOf(base, sheet)) all.add(next);
  return [...all];
}

class ClassWriter {
  readonly #owner: Declaration;
  readonly #sheet: Sheet;
  readonly #subject: Subject;
  readonly #traits: Traits;
  readonly #bases: readonly Declaration[];
  readonly #members: readonly Declaration[];
  /** The virtual methods that JavaScript cannot call, which still decide whether it can construct the class. */
  readonly #hidden: Declaration[] = [];
  /** A constructor needs every virtual method to link, bound or not. */
  readonly #whyUnbuilt: Omission | undefined;
  #access: Access;

  constructor(owner: Declaration, subject: Subject, sheet: Sheet) {
    this.#owner = owner;
    this.#sheet = sheet;
    this.#subject = subject;
    this.#traits = sheet.catalog.traits.get(owner.id) as Traits;
    this.#bases = basesOf(owner, sheet);
    this.#whyUnbuilt = sheet.failures.get(`${owner.id} construct`);
    this.#access = owner.kind === "class" ? "private" : "public";
    const inherited = new Set(
      (owner.type as TaggedType).isInstance ? ancestorsOf(owner, sheet).map(({ id }) => id) : [],
    );
    this.#members = sheet.catalog
      .membersOf(owner)
      .filter(({ kind, owner: source }) => kind === "constructor" || !inherited.has(source?.id ?? ""));
  }

  write(annotations: readonly string[], isIncomplete: Set<string>): void {
    const [sheet, owner] = [this.#sheet, this.#owner];
    const nameOf = sheet.namerIn(sheet.catalog.get(owner.scope));
    const bases = this.#bases.map(({ type }) => `public ${nameOf(type as TaggedType)}`).join(", ");
    const head = `${owner.kind} ${owner.name}${owner.isFinal ? " final" : ""}${bases && ` : ${bases}`}`;
    const at = sheet.lines.length;
    sheet.write(head, this.#subject);
    sheet.writeDocstring(this.#subject);
    sheet.indented(() => {
      this.#nameLostBases();
      if (this.#whyUnbuilt)
        sheet.omit({ ...this.#subject, label: `Every constructor of ${this.#subject.label}` }, this.#whyUnbuilt);
      this.#writeLifetime();
      for (const member of inCallingOrder(this.#members)) this.#writeMember(member, isIncomplete);
      for (const member of this.#hidden)
        if (!sheet.writePrivateVirtual(member, owner, () => this.#enter("private")) && member.isPure)
          isIncomplete.add(owner.id);
    });
    sheet.write("};", this.#subject);

    const lacksBase = this.#members.some(({ kind, type }) => kind === "base" && !this.#isSimple(type, isIncomplete));
    if (lacksBase || this.#bases.some(({ id }) => isIncomplete.has(id))) isIncomplete.add(owner.id);
    const isAbstract = this.#traits.isAbstract && isIncomplete.has(owner.id);
    const isCopyable = canCopy(owner, sheet);
    const guessed = Object.entries({
      Abstract: isAbstract,
      // A copy would be of this class, where the original may be of a subclass that the header does not show.
      NoCopy: isCopyable && this.#traits.isPolymorphic && !owner.isFinal,
      Thrown: isCopyable && isNamedLikeError(owner),
    }).flatMap(([name, holds]) => (holds ? name : []));
    const all = [...new Set([...annotations, ...guessed]), ...deprecationOf(owner)];
    sheet.lines[at] = { text: `${sheet.lines[at]?.text}${annotated(all)} {`, subject: this.#subject };
  }

  /** Whether a base can have no pure virtual method that the draft lacks. */
  #isSimple(type: Type | undefined, isIncomplete: ReadonlySet<string>): boolean {
    if (type?.kind !== "class") return false;
    if (this.#bases.some(({ id }) => id === type.id)) return !isIncomplete.has(type.id);
    return isStandard(type) || this.#sheet.catalog.traits.get(type.id)?.isAbstract === false;
  }

  #nameLostBases(): void {
    for (const { kind, access, type } of this.#members) {
      if (kind !== "base" || access !== "public" || type?.kind !== "class") continue;
      if (
        this.#sheet.isBound(this.#sheet.catalog.get(type.id)) ||
        /^std::(enable_shared_from_this|iterator)$/.test(type.name)
      )
        continue;
      const label = `The base ${unqualified(type)} of ${this.#subject.label}`;
      this.#sheet.omit({ ...this.#subject, label }, new Unfit("it is not a bound class"));
    }
  }

  #enter(access: Access): void {
    if (access !== this.#access) this.#sheet.indented(() => this.#sheet.write(`${access}:`), -1);
    this.#access = access;
  }

  #writeImplied(what: string, access: Access, text: string): void {
    const subject = { ...this.#subject, key: `${this.#owner.id} ${what}`, isExtra: true, lesser: undefined };
    if ((this.#whyUnbuilt || this.#sheet.failures.has(subject.key)) && !text.endsWith("= delete;")) return;
    this.#enter(access);
    this.#sheet.write(text, subject);
  }

  /** A spec assumes a copy constructor, an assignment, and a default constructor if it declares no other. */
  #writeLifetime(): void {
    const [sheet, traits, { name }] = [this.#sheet, this.#traits, this.#owner];
    const constructors = this.#members.filter(({ kind }) => kind === "constructor");
    const isCopyable = canCopy(this.#owner, sheet);
    const isPlain = isCopyable && traits.isDefaultConstructible && this.#bases.every((base) => canCopy(base, sheet));
    const destructor = this.#members.find(({ kind }) => kind === "destructor");
    // The compiler's test needs a public destructor and no pure methods.
    const isUntested = traits.isAbstract || (destructor && destructor.access !== "public");
    // Without constructors, a spec would take it for an aggregate.
    const hidesFields = this.#members.some(({ kind, access }) => kind === "field" && access !== "public");
    if (constructors.length > 0 || !isPlain || hidesFields) {
      const isDeclared = constructors.some(({ parameters = [] }) => parameters.every((each) => each.default));
      const hasDefault = traits.isDefaultConstructible || (isUntested && constructors.length === 0);
      if (hasDefault && !isDeclared) this.#writeImplied("default", "public", `${name}();`);
      this.#writeImplied("copy", "public", `${name}(const ${name} &${isCopyable ? "other);" : ") = delete;"}`);
      if (!isCopyable && canMove(this.#owner, sheet)) this.#writeImplied("move", "public", `${name}(${name} &&other);`);
    }
    if (isCopyable && !traits.isAssignable)
      this.#writeImplied("assign", "public", `${name} &operator=(const ${name} &) = delete;`);
    const access = destructor?.isDeleted ? "private" : (destructor?.access ?? "public");
    if (access !== "public" || traits.hasVirtualDestructor) {
      this.#enter(access);
      sheet.write(
        `${traits.hasVirtualDestructor ? "virtual " : ""}~${name}()${destructor?.isPure ? " = 0" : ""};`,
        this.#subject,
      );
    }
  }

  #writeMember(member: Declaration, isIncomplete: Set<string>): void {
    const [sheet, owner] = [this.#sheet, this.#owner];
    const { kind, access, name } = member;
    if (["base", "destructor", "typedef", "classTemplate"].includes(kind) || member.copies || member.moves) return;
    if (kind === "constructor" && this.#whyUnbuilt) return;
    if (kind === "function" || (name === "" && kind !== "enum")) return;
    // Only a subclass can use what is protected, and only a polymorphic class has one that C++ knows of.
    const isReachable =
      access === "public" || (access === "protected" && member.parameters && this.#traits.isPolymorphic);
    let isBound = false;
    if (isReachable && sheet.survey.selection.wants(member, owner)) {
      this.#enter(access);
      if (member.parameters) isBound = sheet.writeFunction(member, owner);
      else writeDeclaration(member, owner, sheet, isIncomplete);
    }
    if (access === "private" && member.isVirtual && !member.isPure && !member.overrides)
      sheet.omit(
        sheet.subjectOf(member, owner)[0],
        new Unfit("it is private, so an override could not fall back on it"),
      );
    if (!isBound && (member.isPure || member.overrides) && kind === "method") this.#hidden.push(member);
    if (member.isPure && kind === "cast") isIncomplete.add(owner.id);
  }
}

function writeException(
  declaration: Declaration,
  subject: Subject,
  annotations: readonly string[],
  sheet: Sheet,
): void {
  const { catalog } = sheet;
  const traits = catalog.traits.get(declaration.id) as Traits;
  const bases = (declaration.members ?? []).map(({ kind, type }) =>
    kind === "base" ? catalog.get((type as TaggedType).id) : undefined,
  );
  const own = bases.find(
    (base) => base && sheet.isException(base) && sheet.survey.selection.has(base.id) && !sheet.failures.has(base.id),
  );
  const standard = traits.isRangeError ? "SIP_IndexError" : traits.isValueError ? "SIP_ValueError" : "SIP_Exception";
  const base = own ? sheet.pathOf(own).join("::") : standard;
  sheet.indented(() => sheet.write(`%Exception ${declaration.name}(${base})${annotated(annotations)} {};`, subject));
  for (const member of catalog.membersOf(declaration)) {
    const isOwnMember =
      (member.kind === "field" || member.kind === "method") && !/^(what|operator=)$/.test(member.name);
    if (isOwnMember && member.access === "public" && sheet.survey.selection.wants(member, declaration))
      sheet.omit(
        sheet.subjectOf(member, declaration)[0],
        new Unfit("an exception reaches JavaScript with only its message"),
      );
  }
}

/** Anything but a function. `isIncomplete` gathers the classes that may have pure virtual methods which the draft lacks. */
export function writeDeclaration(
  declaration: Declaration,
  scope: Declaration | undefined,
  sheet: Sheet,
  isIncomplete: Set<string>,
): void {
  const { kind } = declaration;
  if (kind === "enum") sheet.writeEnum(declaration, scope);
  else if (kind === "field" || kind === "variable" || kind === "enumMember") sheet.writeVariable(declaration, scope);
  else writeClass(declaration, scope, sheet, isIncomplete);
}

function writeClass(
  declaration: Declaration,
  scope: Declaration | undefined,
  sheet: Sheet,
  isIncomplete: Set<string>,
): void {
  const { id, kind, name } = declaration;
  const [whole, stated] = sheet.subjectOf(declaration, scope);
  const lesser = {
    toCompile: sheet.catalog.traits.get(id)?.isMovable && !sheet.failures.has(`${id} copy`) ? `${id} copy` : undefined,
    toLink: sheet.failures.has(`${id} construct`) ? undefined : `${id} construct`,
  };
  const subject = { ...whole, lesser: isClass(declaration) ? lesser : undefined };
  sheet.attempt(subject, () => {
    const refusal = sheet.survey.refusals.get(id);
    if (refusal) throw new Unfit(refusal);
    if (!isClass(declaration))
      throw new Unfit("it is a template", scope && isClass(scope) ? undefined : 'Name its arguments in "instantiate".');
    if (!declaration.isDefinition) sheet.write(`${kind} ${name}${annotated(stated.own)};`, subject);
    else if (sheet.isException(declaration)) writeException(declaration, subject, stated.own, sheet);
    else new ClassWriter(declaration, subject, sheet).write(stated.own, isIncomplete);
  });
}
