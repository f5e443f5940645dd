// What stands in `$raw`.

import type { Span } from "../../../diagnostics/source.ts";
import { pointerTo, targetOf } from "../../../syntax/header/declarations.ts";
import type { VariableNode } from "../../../syntax/tree.ts";
import { addAsyncForms } from "../../calls/functions.ts";
import type { Namespace, Overload } from "../../entities.ts";
import { addMember } from "../../names/members.ts";
import type { Resolver } from "../../resolver.ts";
import type { Annotated } from "../calls/annotations.ts";
import type { Binding } from "../calls/binding.ts";
import type { BoundFunction } from "../calls/handles.ts";
import type { Exports, FunctionExport, ValueExport } from "../exports.ts";
import type { Links } from "../links.ts";
import type { Mirror } from "../mirror.ts";
import type { CSource } from "../source.ts";
import { addRawFunction, type RawFunction } from "./functions.ts";
import { rawSignatureOf, rawVariableOf } from "./signatures.ts";

export class RawScope {
  readonly #scope: Namespace;
  readonly #functions = new Map<FunctionExport, RawFunction>();
  readonly #variables: string[] = [];
  readonly #exports: Exports;
  readonly #links: Links;
  readonly #resolver: Resolver;

  constructor(source: CSource, exports: Exports, annotations: Annotated, links: Links, resolver: Resolver) {
    const { root } = resolver.module;
    const docs = ["Every function exactly as C declares it, with no guess and no annotation applied."];
    const names = { name: "$raw", cppName: "$raw", cppId: "sipRaw", jsId: "$raw" };
    // annotatec's comments name all that is exported.
    this.#scope = { ...root, ...names, scope: root, docs, statics: new Map(), isUnexported: exports.areDeclared };
    this.#exports = exports;
    this.#links = links;
    this.#resolver = resolver;
    for (const subject of exports.functions) {
      // `skip` is the way to leave out a body that cannot be linked.
      const isSkipped =
        annotations.get(subject.symbol)?.flags.has("skip") && source.unit.values.get(subject.symbol)?.hasBody;
      const signature = !isSkipped && !links.refusalOf(subject) && rawSignatureOf(subject.type);
      if (signature) this.#functions.set(subject, { subject, signature });
    }
  }

  hintFor(subject: FunctionExport): string | undefined {
    return this.#functions.has(subject) ? `$raw.${subject.name}() takes it as C declares it.` : undefined;
  }

  /** For a variable that has no other form. */
  addVariable(variable: ValueExport, mirror: Mirror): VariableNode | undefined {
    const type = rawVariableOf(variable.type);
    if (!type || this.#links.refusalOf(variable)) return undefined;
    this.#variables.push(variable.name);
    return this.#links.addVariable({ ...variable, type }, mirror);
  }

  declareTypes(mirror: Mirror): void {
    for (const { subject, signature } of this.#functions.values()) {
      mirror.node(pointerTo(signature), subject.span);
      for (const { type } of subject.type.parameters) {
        const filled = targetOf(type);
        if (filled?.kind === "pointer" && filled.target.kind === "record") mirror.node(filled, subject.span);
      }
    }
  }

  addFunctions(bound: readonly BoundFunction[], bindingAt: (span: Span) => Binding): Overload[] {
    const ordinary = new Map(bound.map(({ plan, overload }) => [plan.subject, overload]));
    return [...this.#functions.values()].flatMap((raw) => {
      const { subject } = raw;
      const add = (): Overload[] =>
        addRawFunction(raw, ordinary.get(subject), this.#scope, this.#links, bindingAt(subject.span));
      return this.#resolver.attempt(`$raw.${subject.name}()`, add) ?? [];
    });
  }

  export(): void {
    const scope = this.#scope;
    const { root, namespaces } = this.#resolver.module;
    // Only the module itself can declare a variable.
    for (const name of this.#variables) {
      const variable = root.statics.get(name);
      if (variable?.kind === "variable" && root.statics.delete(name)) scope.statics.set(name, variable);
    }
    if (scope.statics.size + this.#exports.addresses.size === 0) return;
    addAsyncForms(scope.statics, this.#resolver);
    addMember(root.statics, scope, this.#resolver);
    namespaces.push(scope);
  }
}
