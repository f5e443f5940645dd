// A member of an enum is a plain number, unless the options say otherwise, and so goes to an overload for numbers.
import { hiddenEnumOverload } from "../../diagnostics/catalog/model.ts";
import { writtenLine } from "../../diagnostics/source.ts";
import { addTo } from "../collections.ts";
import { pathOf } from "../contents.ts";
import { domainKey } from "../conversions/conversion.ts";
import type { Conversion, Enum, Overload } from "../entities.ts";
import type { Resolver } from "../resolver.ts";
import { inputsOf } from "./signature.ts";

const HINT = 'Pass sip.cast(member, Enum), or set the option enums to "objects".';

const conversionsIn = (overload: Overload): Conversion[] => inputsOf(overload).map(({ input }) => input.conversion);

function plainEnumOf({ entity, domain }: Conversion): Enum | undefined {
  return domain.kind === "enum" && entity?.kind === "enum" && !entity.module.settings.hasEnumObjects
    ? entity
    : undefined;
}

function isNumber({ domain: { kind, variant } }: Conversion): boolean {
  return ["integer", "bigint", "number"].includes(kind) && variant === undefined;
}

/** For each number of arguments that it can be called with: their domains, with numbers and enums alike. */
function keysOf(overload: Overload): string[] {
  const keys = conversionsIn(overload).map((each) => (isNumber(each) || plainEnumOf(each) ? "#" : domainKey(each)));
  const required = inputsOf(overload).findLastIndex(({ defaultValue }) => !defaultValue) + 1;
  return keys.flatMap((_, index) => (index + 1 >= required ? keys.slice(0, index + 1).join() : []));
}

export function warnOfHiddenEnums(overloads: readonly Overload[], resolver: Resolver): void {
  const withEnums = overloads.filter((overload) => conversionsIn(overload).some(plainEnumOf));
  if (withEnums.length === 0) return;
  const byKey = new Map<string, Overload[]>();
  for (const overload of overloads)
    if (overload.apis.length === 0) for (const key of keysOf(overload)) addTo(byKey, key, overload);
  for (const overload of withEnums) {
    const own = conversionsIn(overload);
    // Any one rival makes the point, and there may be thousands.
    for (const rival of byKey.get(keysOf(overload).at(-1) ?? "")?.slice(0, 16) ?? []) {
      const theirs = conversionsIn(rival).slice(0, own.length);
      const hidden = own.map(plainEnumOf).find((type, index) => type && isNumber(theirs[index] as Conversion));
      if (!hidden || theirs.some((each, index) => !isNumber(each) && each.entity !== own[index]?.entity)) continue;
      resolver.report(hiddenEnumOverload(pathOf(hidden), writtenLine(rival.span)), overload.span, HINT);
      break;
    }
  }
}
