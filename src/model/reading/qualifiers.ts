import * as problems from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type { Span } from "../../diagnostics/source.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Condition, Directive, Qualifier } from "../../syntax/tree.ts";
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

/** SIP's built-in timeline has a version for every `SIP_x_y_z`. We come after every SIP 6 and before SIP 7. */
const OUR_SIP_VERSION = 0x06ffff;

function sipVersion(name: string): number | undefined {
  const parts = /^SIP_(\d+)(?:_(\d+))?(?:_(\d+))?$/.exec(name)?.slice(1);
  return parts?.reduce((version, part) => version * 256 + Number(part ?? 0), 0);
}

/** The features, platforms and versions of a module and its imports, which SIP keeps in one table. */
export class Qualifiers {
  /** A version may be in several timelines, the latest first. */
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

  holds(condition: Condition): boolean {
    if (condition.kind === "range") return this.#isInRange(condition.from, condition.before);
    // Not `some` alone, which would hide an error after the first qualifier that holds.
    return condition.qualifiers.map((qualifier) => this.#isMet(qualifier)).includes(true);
  }

  #isMet({ name, span, isNegated }: Qualifier): boolean {
    const group = this.#groupsByName.get(name)?.[0];
    if (group && group.kind !== "version") return (group.selected === name) !== isNegated;
    if (!group && sipVersion(name) === undefined) this.#reportUnknown(name, span);
    else this.#diagnostics.add(problems.versionOutsideRange(name), span, `Write (${name} -) or (- ${name}).`);
    return false;
  }

  #isInRange(from: Qualifier | undefined, before: Qualifier | undefined): boolean {
    const bounds = [from, before].filter((bound) => bound !== undefined);
    const [first] = bounds;
    if (!first || bounds.map((bound) => this.#isVersion(bound)).includes(false)) return false;
    const timeline = this.#groupsByName
      .get(first.name)
      ?.find(({ order }) => bounds.every(({ name }) => order.has(name)));
    const position = (name: string): number | undefined => (timeline ? timeline.order.get(name) : sipVersion(name));
    const start = from ? position(from.name) : -Infinity;
    const end = before ? position(before.name) : Infinity;
    const names = [from?.name ?? "", before?.name ?? ""] as const;
    if (start === undefined || end === undefined) {
      this.#diagnostics.add(problems.differentTimelines(...names), first.span);
      return false;
    }
    if (start >= end) this.#diagnostics.add(problems.emptyRange(...names), first.span);
    const now = timeline?.order.get(timeline.selected ?? "") ?? OUR_SIP_VERSION;
    return start <= now && now < end;
  }

  #isVersion({ name, span }: Qualifier): boolean {
    const kind = this.#groupsByName.get(name)?.[0]?.kind ?? (sipVersion(name) === undefined ? undefined : "version");
    if (!kind) this.#reportUnknown(name, span);
    else if (kind !== "version") this.#diagnostics.add(problems.notAVersion(name, kind), span);
    return kind === "version";
  }

  #reportUnknown(name: string, span: Span): void {
    const hint =
      didYouMean(name, this.#groupsByName.keys()) ?? "Declare it first with %Feature, %Platforms or %Timeline.";
    this.#diagnostics.add(problems.unknownQualifier(name), span, hint);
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
