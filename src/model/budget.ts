// Templates and inheritance multiply what is written, so the size of a file does not bound the size of its module.
import { overLimit } from "../diagnostics/catalog/syntax.ts";
import { LimitReached } from "../diagnostics/limit-reached.ts";
import type { Span } from "../diagnostics/source.ts";
import { MAX_DECLARATIONS, MAX_EXPANDED_MEBIBYTES, MAX_INSTANCES, MEBIBYTE } from "../syntax/limits.ts";
import type { Item } from "../syntax/tree.ts";

const REFUSALS = {
  declarations: overLimit("The number of declarations, with inherited ones and those of templates,", MAX_DECLARATIONS),
  instances: overLimit("The number of instances of templates", MAX_INSTANCES),
  text: overLimit("The text that names, types, templates and inherited code expand to", MAX_EXPANDED_MEBIBYTES, "MiB"),
};

function codeLengthOf(item: Item): number {
  if (item.kind === "block") return item.text.length;
  const inner = "blocks" in item ? item.blocks : "items" in item ? item.items : undefined;
  return inner?.reduce((sum, each) => sum + codeLengthOf(each), 0) ?? 0;
}

/** What one module may still use. */
export class Budget {
  readonly #left = {
    declarations: MAX_DECLARATIONS,
    instances: MAX_INSTANCES,
    text: MAX_EXPANDED_MEBIBYTES * MEBIBYTE,
  };

  spend(what: keyof typeof REFUSALS, amount: number, span: Span): void {
    this.#left[what] -= amount;
    if (this.#left[what] < 0) throw new LimitReached(REFUSALS[what], span);
  }

  /** For one more copy of a declaration, with its blocks, which `span` asks for. */
  copy(item: Item, what: "declarations" | "instances", span: Span): void {
    this.spend(what, 1, span);
    this.spend("text", codeLengthOf(item), span);
  }
}
