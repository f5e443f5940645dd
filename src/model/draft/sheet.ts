// The lines of a draft, each with the declaration that it is for.
import type { Catalog } from "./catalog.ts";
import { docstringOf } from "./comments.ts";
import { type Declaration, isClass, type TaggedType } from "./dump.ts";
import { annotated, formsOf, parameterTypes, privateFormOf } from "./functions.ts";
import { pointsToBytes } from "./guesses.ts";
import type { Stated, StatedAnnotations } from "./options.ts";
import { rangeFormOf } from "./ranges.ts";
import { type Namer, noForm, orUnfit, spell, Unfit, unqualified } from "./spelling.ts";
import type { Survey } from "./survey.ts";

/** What a line stands for, and so what is left out if that line cannot be bound or built. */
export interface Subject {
  readonly key: string;
  readonly label: string;
  readonly declaration: Declaration;
  /** The key of its class. */
  readonly owner?: string | undefined;
  /** It only adds to what another line declares, so its loss is not reported. */
  readonly isExtra?: boolean;
  /** What to try leaving out first, if it does not compile or does not link. */
  readonly lesser?: { readonly toCompile: string | undefined; readonly toLink: string | undefined } | undefined;
  /** The user has annotated it. */
  readonly isStated?: boolean;
}

export interface Line {
  readonly text: string;
  readonly subject?: Subject | undefined;
}

/** Why a subject is left out. */
export interface Omission {
  readonly reason: string;
  readonly hint?: string | undefined;
  readonly isUndefined?: boolean;
  /** Set if the subject is bound without this parameter and those after it. */
  readonly parameter?: string;
}

export class Sheet {
  readonly lines: Line[] = [];
  readonly omissions: (readonly [Subject, Omission])[] = [];
  readonly survey: Survey;
  readonly catalog: Catalog;
  /** By a subject's key: what earlier drafts have shown cannot be had. */
  readonly failures: ReadonlyMap<string, Omission>;
  readonly #annotations: StatedAnnotations;
  /** How many scopes have a type or namespace of each name. */
  readonly #uses = new Map<string, number>();
  #depth = 0;

  constructor(survey: Survey, annotations: StatedAnnotations, failures: ReadonlyMap<string, Omission>) {
    this.survey = survey;
    this.catalog = survey.catalog;
    this.failures = failures;
    this.#annotations = annotations;
    const types = survey.selection.chosen().filter((each) => !each.parameters && each.kind !== "variable");
    const named = new Set(
      types.flatMap((each) => [...this.catalog.scopesOf(each), each]).map((each) => this.pathOf(each).join("::")),
    );
    for (const name of Array.from(named, (path) => path.split("::").at(-1) as string))
      this.#uses.set(name, (this.#uses.get(name) ?? 0) + 1);
  }

  /** A block's lines start at the margin, as its text is taken as it is. */
  write(text: string, subject?: Subject): void {
    for (const [index, line] of text.split("\n").entries())
      this.lines.push({ text: index === 0 && /^[^%]/.test(line) ? "    ".repeat(this.#depth) + line : line, subject });
  }

  indented(write: () => void, step = 1): void {
    this.#depth += step;
    write();
    this.#depth -= step;
  }

  writeDocstring(subject: Subject): void {
    const lines = docstringOf(subject.declaration);
    if (lines.length > 0) this.write(lines.join("\n"), subject);
  }

  omit(subject: Subject, omission: Omission): void {
    if (subject.isExtra) return;
    this.omissions.push([subject, omission]);
    const what = omission.parameter ? `takes no ${omission.parameter}` : "is left out";
    this.write(`// ${subject.label} ${what}: ${omission.reason.replace(/\s+/g, " ")}.`);
  }

  /** Writes what `draft` gives, or why it gives nothing. */
  attempt(subject: Subject, draft: () => void): boolean {
    const failure = this.failures.get(subject.key) ?? orUnfit(() => void draft());
    if (failure) this.omit(subject, failure);
    return !failure;
  }

  pathOf(declaration: Declaration): string[] {
    return [...this.catalog.scopesOf(declaration), declaration].map(({ name }) => name);
  }

  isException({ id }: Declaration): boolean {
    return this.catalog.traits.get(id)?.isException === true;
  }

  /** Whether the draft declares it as a class or an enum. */
  isBound(declaration: Declaration | undefined): declaration is Declaration {
    if (!declaration || !this.survey.selection.has(declaration.id) || this.isException(declaration)) return false;
    const outer = this.catalog.get(declaration.scope);
    const isSound = !this.failures.has(declaration.id) && !this.survey.refusals.has(declaration.id);
    return isSound && (!outer || !isClass(outer) || this.isBound(outer));
  }

  /** Names types as briefly as is safe inside a scope. */
  namerIn(scope: Declaration | undefined): Namer {
    const here = scope ? this.pathOf(scope) : [];
    return (type) => {
      const declaration = this.catalog.get(type.id);
      if (!this.isBound(declaration)) throw this.#whyUnbound(type);
      const path = this.pathOf(declaration);
      let shared = 0;
      while (shared < path.length - 1 && path[shared] === here[shared]) shared++;
      while (shared >= 0 && this.#uses.get(path[shared] as string) !== 1) shared--;
      return shared < 0 ? `::${path.join("::")}` : path.slice(shared).join("::");
    };
  }

  #whyUnbound(type: TaggedType): Unfit {
    const [name, declaration] = [unqualified(type), this.catalog.get(type.id)];
    if (type.isHidden) return new Unfit(`the type "${name}" has no public name`);
    if (declaration && this.isException(declaration))
      return new Unfit(`"${name}" is an exception, which can only be caught`);
    if (this.survey.selection.has(type.id) || this.survey.selection.exclude.matches(type.name))
      return new Unfit(`the type "${name}" is left out`);
    if (!declaration && !type.isInstance) return noForm(type);
    return new Unfit(`the type "${name}" is not bound`, `Add it to "${type.isInstance ? "instantiate" : "include"}".`);
  }

  /** `scope` is the class or namespace that it is written in. */
  subjectOf(declaration: Declaration, scope: Declaration | undefined): readonly [Subject, Stated] {
    const owner = scope && isClass(scope) ? scope : undefined;
    const names = owner ? this.survey.selection.namesOf(declaration, owner) : [this.catalog.nameOf(declaration)];
    const isType = isClass(declaration) || declaration.kind === "enum";
    const lists = declaration.parameters ? this.#typeListsOf(declaration, scope) : [];
    const stated = this.#annotations.of(
      names.flatMap((name) => [name, ...lists.map((list) => `${name}(${list})`)]),
      declaration,
    );
    const subject = {
      key: owner && !isType ? `${owner.id} ${declaration.id}` : declaration.id,
      label: `${names[0]}${lists[0] === undefined ? "" : `(${lists[0]})`}`,
      declaration,
      owner: owner?.id,
      isStated: stated.own.length + stated.parameters.size > 0,
    };
    return [subject, stated];
  }

  /** As the draft writes them, and in full. */
  #typeListsOf(declaration: Declaration, scope: Declaration | undefined): string[] {
    const lists = orUnfit(() =>
      [this.namerIn(scope), unqualified].map((nameOf) => parameterTypes(declaration, nameOf)),
    );
    return lists instanceof Unfit
      ? [(declaration.parameters ?? []).map(({ type }) => type.spelling).join(", ")]
      : lists;
  }

  /** Returns whether it is bound. */
  writeFunction(declaration: Declaration, scope: Declaration | undefined): boolean {
    const [subject, stated] = this.subjectOf(declaration, scope);
    const context = {
      catalog: this.catalog,
      nameOf: this.namerIn(scope),
      stated,
      owner: subject.owner ? scope : undefined,
    };
    return this.attempt(subject, () => {
      const ofRange = context.owner && rangeFormOf(declaration, context.owner, context);
      const { texts, loss } = ofRange ?? formsOf(declaration, context);
      if (loss) this.omit(subject, { ...loss.why, parameter: loss.parameter });
      for (const [index, text] of texts.entries()) {
        const form = index === 0 ? subject : { ...subject, key: `${subject.key} ${index}`, isExtra: true };
        if (this.failures.has(form.key)) continue;
        this.write(text, form);
        if (index === 0) this.writeDocstring(subject);
      }
    });
  }

  /** Returns whether it could be written. */
  writePrivateVirtual(declaration: Declaration, owner: Declaration, openSection: () => void): boolean {
    const [whole, stated] = this.subjectOf(declaration, owner);
    const subject = { ...whole, key: `${whole.key} private`, isExtra: true };
    const context = { catalog: this.catalog, nameOf: this.namerIn(owner), stated, owner };
    return this.attempt(subject, () => {
      const text = privateFormOf(declaration, context);
      openSection();
      this.write(text, subject);
    });
  }

  writeVariable(declaration: Declaration, scope: Declaration | undefined): void {
    const [subject, stated] = this.subjectOf(declaration, scope);
    const { kind, name, type } = declaration;
    this.attempt(subject, () => {
      if (pointsToBytes(type) && !subject.isStated) throw new Unfit("it points to bytes of unknown length");
      const text = type ? spell(type, name, this.namerIn(scope), true) : `const long ${name}`;
      this.write(`${subject.owner && kind !== "field" ? "static " : ""}${text}${annotated(stated.own)};`, subject);
    });
  }

  writeEnum(declaration: Declaration, scope: Declaration | undefined): void {
    const [subject, stated] = this.subjectOf(declaration, scope);
    const { name, isScoped, members = [] } = declaration;
    const names = members.map((member) => {
      const own = this.#annotations.of([`${subject.label}::${member.name}`], member).own;
      return member.name + annotated(own);
    });
    const head = `enum${isScoped ? " class" : ""}${name && ` ${name}`}${annotated(stated.own)} {`;
    this.attempt(subject, () => {
      const line = `${head} ${names.join(", ")} };`;
      if (line.length <= 100) return this.write(line, subject);
      this.write(head, subject);
      this.indented(() => {
        for (const each of names) this.write(`${each},`, subject);
      });
      this.write("};", subject);
    });
  }
}
