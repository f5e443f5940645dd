// Tidies a set of overloads. Which one a call takes is decided at run time, by the costs of their conversions.
import { unreachableOverload } from "../../diagnostics/catalog/model.ts";
import { positionAt } from "../../diagnostics/source.ts";
import { domainKey } from "../conversions/conversion.ts";
import type { Conversion, Overload } from "../entities.ts";
import { canonicalOf } from "../names/types.ts";
import type { Resolver } from "../resolver.ts";
import { keywordNames } from "./overloads.ts";
import { inputsOf, receiverOf } from "./signature.ts";

function covers(wider: Conversion, narrower: Conversion): boolean {
  if (domainKey(wider) !== domainKey(narrower)) return false;
  const [outer = 0, inner = 0] = [wider.width, narrower.width];
  return outer === inner || (outer < 0 ? -outer > Math.abs(inner) : inner > 0 && outer > inner);
}

/** Whether its handwritten code can pass a call on to the next overload. */
export function mayDecline({ code, action }: Overload): boolean {
  return code !== undefined && (action.kind === "construct" || /\b(sipError|sipBadCallableArg)\b/.test(code.text));
}

function shadows(earlier: Overload, later: Overload): boolean {
  if (earlier.apis.length > 0 || mayDecline(earlier)) return false;
  const [first, second] = [inputsOf(earlier), inputsOf(later)];
  const [firstNames, secondNames] = [keywordNames(earlier), keywordNames(later)];
  if (first.length < second.length || secondNames.some((name, index) => name && name !== firstNames[index]))
    return false;
  return first.every((parameter, index) => {
    const other = second[index];
    if (!other) return parameter.defaultValue !== undefined;
    return (
      covers(parameter.input.conversion, other.input.conversion) && (parameter.defaultValue || !other.defaultValue)
    );
  });
}

function parameterTypes(overload: Overload): string {
  return overload.parameters.map(({ type, role }) => (role === "receiver" ? "" : canonicalOf(type))).join();
}

/** Drops the const twin of a method, as C++ would for an object that is not const, and warns of the unreachable. */
export function pruneOverloads(overloads: Overload[], resolver: Resolver): void {
  if (overloads.length < 2) return;
  const isConst = (overload: Overload): boolean => receiverOf(overload)?.type.isConst === true;
  const mutable = new Set(
    overloads.filter((overload) => !isConst(overload) && overload.apis.length === 0).map(parameterTypes),
  );
  const kept: Overload[] = [];
  for (const overload of overloads) {
    if (isConst(overload) && mutable.has(parameterTypes(overload))) continue;
    const winner = kept.find((earlier) => shadows(earlier, overload));
    const isImplied = overload.negates || (overload.action.kind === "construct" && overload.action.isImplicit);
    if (!winner) kept.push(overload);
    else if (!isImplied) {
      const { line } = positionAt(winner.span.file, winner.span.start);
      resolver.report(unreachableOverload(line), overload.span, "Give it a name of its own with /JsName/.");
    }
  }
  overloads.splice(0, overloads.length, ...kept);
}
