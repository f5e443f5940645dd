import * as problems from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Span } from "../../diagnostics/source.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Directive } from "../../syntax/tree.ts";
import type { ReadOptions } from "./module-tree.ts";

export type QualifierKind = "feature" | "platform" | "version";

/** One `%Feature`, `%Platforms` or `%Timeline`. */
export interface QualifierGroup {
  readonly kind: QualifierKind;
  readonly span: Span;
  /** The position of each name. */
  readonly order: ReadonlyMap<string, number>;
  /** The name that is on, if any. */
  readonly selected: string | undefined;
}

export const QUALIFIER_KINDS: ReadonlyMap<string, QualifierKind> = new Map([
  ["Feature", "feature"],
  ["Platforms", "platform"],
  ["Timeline", "version"],
]);

/** The features, platforms and versions of a module and its imports, which SIP keeps in one table. */
export class Qualifiers {
  readonly #groupsByName = new Map<string, QualifierGroup[]>();
  readonly #groupsByPlace = new Map<string, QualifierGroup>();
  readonly #options: ReadOptions;
  readonly #diagnostics: Diagnostics;

  constructor(options: ReadOptions, diagnostics: Diagnostics) {
    this.#options = options;
    this.#diagnostics = diagnostics;
  }

  /** As in SIP, a feature declared under a false `%If` is known but off. */
  declare(directive: Directive, kind: QualifierKind, isReached: boolean): QualifierGroup {
    const { span } = directive;
    // Two modules may include the same file.
    const place = `${span.file.path}:${span.start}`;
    const known = this.#groupsByPlace.get(place);
    if (known) return known;
    const names = kind === "feature" ? [directive.arguments.name ?? ""] : directive.names;
    const order = new Map(names.map((name, index) => [name, index]));
    const group = { kind, span, order, selected: this.#select(directive, kind, names, isReached) };
    this.#groupsByPlace.set(place, group);
    for (const name of names) {
      const groups = this.#groupsByName.get(name) ?? [];
      const [earlier] = groups;
      // One feature may be declared under each of several conditions.
      const mayRepeat =
        kind === "version" ? earlier !== group : kind === "feature" && !(earlier?.selected && isReached);
      if (earlier && (earlier.kind !== kind || !mayRepeat)) {
        this.#diagnostics.add(problems.redefinedQualifier(name, earlier.kind), span);
      } else if (!earlier || kind === "version" || isReached) this.#groupsByName.set(name, [group, ...groups]);
    }
    return group;
  }

  #select(directive: Directive, kind: QualifierKind, names: readonly string[], isReached: boolean): string | undefined {
    const { tags, disabledFeatures } = this.#options;
    if (kind === "feature") return names.find((name) => isReached && !disabledFeatures.includes(name));
    const chosen = names.filter((name) => tags.includes(name));
    if (chosen.length > 1) this.#diagnostics.add(problems.conflictingTags(chosen, directive.name), directive.span);
    return chosen[0] ?? (kind === "version" ? names.at(-1) : undefined);
  }

  /** The declarations of a name, the latest first. Only a version can usefully have several. */
  groupsOf(name: string): readonly QualifierGroup[] {
    return this.#groupsByName.get(name) ?? [];
  }

  get names(): Iterable<string> {
    return this.#groupsByName.keys();
  }

  /** A misspelt tag would silently select other declarations. Options are shared, so specs with none to match pass. */
  reportUnusedOptions(): void {
    for (const option of ["tags", "disabledFeatures"] as const) {
      const groups = [...this.#groupsByPlace.values()].filter(
        ({ kind }) => (kind === "feature") !== (option === "tags"),
      );
      const [first] = groups;
      if (!first) continue;
      const names = groups.flatMap(({ order }) => [...order.keys()]);
      for (const name of this.#options[option].filter((each) => !names.includes(each))) {
        this.#diagnostics.add(problems.unusedSelection(option, name), first.span, didYouMean(name, names));
      }
    }
  }
}
