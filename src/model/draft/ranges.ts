// Writes the begin() and end() of a range whose iterator is of no use to JavaScript.
import type { Declaration, Type } from "./dump.ts";
import type { Forms, FunctionContext } from "./functions.ts";
import { orUnfit, spell, Unfit } from "./spelling.ts";

function isEndOfRange({ name, kind, isStatic, isVirtual, parameters }: Declaration): boolean {
  return /^(begin|end)$/.test(name) && kind === "method" && !isStatic && !isVirtual && parameters?.length === 0;
}

/** A bound class with a `*` of its own tells the spec what the elements are. */
function showsElements(iterator: Type | undefined, { catalog, nameOf }: FunctionContext): boolean {
  const declaration = iterator?.kind === "class" ? catalog.get(iterator.id) : undefined;
  if (iterator?.kind !== "class" || !declaration) return false;
  if (orUnfit(() => nameOf(iterator)) instanceof Unfit) return false;
  return catalog
    .membersOf(declaration)
    .some(({ name, parameters }) => name === "operator*" && parameters?.length === 0);
}

export function rangeFormOf(method: Declaration, owner: Declaration, context: FunctionContext): Forms | undefined {
  const element = context.catalog.elements.get(owner.id);
  if (!element || !isEndOfRange(method) || context.stated.own.length > 0 || showsElements(method.type, context))
    return undefined;
  const ending = method.isConst ? " const;" : ";";
  return { texts: [`SIP_ITERATOR<${spell(element, "", context.nameOf)}> ${method.name}()${ending}`] };
}
