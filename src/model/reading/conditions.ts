import * as problems from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Condition, Qualifier } from "../../syntax/tree.ts";
import type { Qualifiers } from "./qualifiers.ts";

interface Timeline {
  readonly positionOf: (name: string) => number | undefined;
  readonly now: number;
}

function numbered(pattern: RegExp, now: number): Timeline {
  const positionOf = (name: string): number | undefined =>
    pattern
      .exec(name)
      ?.slice(1)
      .reduce((position, part) => position * 256 + Number(part ?? 0), 0);
  return { positionOf, now };
}

/** We come after every SIP 6 and before SIP 7, with the C API that handwritten code had before ABI 14. */
const BUILT_IN = [numbered(/^SIP_(\d+)(?:_(\d+))?(?:_(\d+))?$/, 0x06ffff), numbered(/^SIP_ABI_(\d+)$/, 13)];

/** Decides each `%If` from the qualifiers declared so far. */
export class Conditions {
  /** Recent SIP takes an unknown version for a future one, where older SIP reports what is usually a slip. */
  allowsFutureVersions = false;
  /** Set when a file could not be read, which then explains any unknown name. */
  mayLackQualifiers = false;
  readonly #qualifiers: Qualifiers;
  readonly #diagnostics: Diagnostics;

  constructor(qualifiers: Qualifiers, diagnostics: Diagnostics) {
    this.#qualifiers = qualifiers;
    this.#diagnostics = diagnostics;
  }

  holds(condition: Condition): boolean {
    if (condition.kind === "range") return this.#isInRange(condition.from, condition.before);
    // Not `some`, which would hide an error after the first qualifier that holds.
    return condition.qualifiers.map((qualifier) => this.#isMet(qualifier)).includes(true);
  }

  #isMet(qualifier: Qualifier): boolean {
    const { name, span, isNegated } = qualifier;
    const [group] = this.#qualifiers.groupsOf(name);
    if (group && group.kind !== "version") return (group.selected === name) !== isNegated;
    if (this.#timelinesOf(name).length === 0) this.#reportUnknown(qualifier);
    else this.#diagnostics.add(problems.versionOutsideRange(name), span, `Write (${name} -) or (- ${name}).`);
    return false;
  }

  #isInRange(from: Qualifier | undefined, before: Qualifier | undefined): boolean {
    const [lower, upper] = [from, before].map((bound) => bound && this.#classify(bound));
    if (lower === "invalid" || upper === "invalid" || lower === "future") return false;
    const bounds = [from, upper === "future" ? undefined : before].filter((bound) => bound !== undefined);
    const [first] = bounds;
    if (!first) return true;
    const names = [from?.name ?? "", before?.name ?? ""] as const;
    const timeline = this.#timelinesOf(first.name).find(({ positionOf }) =>
      bounds.every(({ name }) => positionOf(name) !== undefined),
    );
    if (!timeline) {
      this.#diagnostics.add(problems.differentTimelines(...names), first.span);
      return false;
    }
    const start = timeline.positionOf(names[0]) ?? -Infinity;
    const end = timeline.positionOf(names[1]) ?? Infinity;
    if (start >= end) this.#diagnostics.add(problems.emptyRange(...names), first.span);
    return start <= timeline.now && timeline.now < end;
  }

  #classify(bound: Qualifier): "known" | "future" | "invalid" {
    const { name, span } = bound;
    if (this.#timelinesOf(name).length > 0) return "known";
    const [group] = this.#qualifiers.groupsOf(name);
    if (!group && this.allowsFutureVersions) {
      this.#diagnostics.add(problems.futureVersion(name), span, () => didYouMean(name, this.#qualifiers.names));
      return "future";
    }
    if (group) this.#diagnostics.add(problems.notAVersion(name, group.kind), span);
    else this.#reportUnknown(bound);
    return "invalid";
  }

  #timelinesOf(name: string): Timeline[] {
    const groups = this.#qualifiers.groupsOf(name);
    if (groups.length === 0) return BUILT_IN.filter(({ positionOf }) => positionOf(name) !== undefined);
    return groups
      .filter(({ kind }) => kind === "version")
      .map(({ order, selected = "" }) => ({ positionOf: (each) => order.get(each), now: order.get(selected) ?? 0 }));
  }

  #reportUnknown({ name, span }: Qualifier): void {
    if (this.mayLackQualifiers) return;
    const hint = (): string =>
      didYouMean(name, this.#qualifiers.names) ?? "Declare it first with %Feature, %Platforms or %Timeline.";
    this.#diagnostics.add(problems.unknownQualifier(name), span, hint);
  }
}
