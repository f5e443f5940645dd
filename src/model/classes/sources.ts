// What converts to a class: the argument of a converting constructor, or a plain object for an aggregate.
import type { FunctionNode } from "../../syntax/tree.ts";
import { has } from "../annotations.ts";
import { anyPart, outlastsCall } from "../conversions/conversion.ts";
import { hasSources, orTemporary } from "../conversions/temporaries.ts";
import type { Class, Conversion, Overload, Parameter, Variable } from "../entities.ts";
import type { ClassBody } from "../names/declarations.ts";
import { lineageOf } from "./lineage.ts";

function canBeTemporary(type: Class): boolean {
  return type.module.language === "c++" && !type.refusal && !type.isAbstract && type.destructor.access === "public";
}

/** A constructor with code is not C++'s own, and one that changes owners is too much to happen unasked. */
export function isConverter(overload: Overload, node: FunctionNode): boolean {
  const { owner, parameters, code, effects, apis, isProtected } = overload;
  const [first, ...rest] = parameters;
  if (node.isExplicit || code || isProtected || effects.length + apis.length > 0) return false;
  if (!first?.input || first.output || first.type.base === owner || first.input.conversion.domain.kind === "any")
    return false;
  return canBeTemporary(owner as Class) && rest.every(({ defaultValue, output }) => defaultValue && !output);
}

/** The converter as a module calls it. Another module's thunk is out of reach, so it may need one of its own. */
export function asTemporary(converter: Overload, isOwn: boolean): Overload {
  const aliasOf = isOwn && !converter.owner?.hasDerived ? converter : undefined;
  return {
    ...converter,
    aliasOf,
    keywords: "None",
    action: { kind: "construct", isImplicit: false, isTemporary: true },
  };
}

/** An aggregate, as far as a spec shows: it has fields, all public, and no constructors or virtual methods. */
export function findFields({ type, functions, variables, annotations }: ClassBody): void {
  const isPlain =
    canBeTemporary(type) &&
    !type.hasDerived &&
    type.virtuals.length === 0 &&
    !has(annotations, "NoDefaultCtors") &&
    functions.every(({ node }) => node.role !== "constructor") &&
    variables.every(({ node, access }) => node.isStatic || access === "public") &&
    type.bases.every((base) => base.fields || (base.members.size === 0 && base.isDefaultConstructible));
  if (!isPlain || lineageOf(type).some(({ members }) => members.has("toJSON"))) return;
  const own = [...type.members.values()].filter(
    (member): member is Variable => member.kind === "variable" && member.isField,
  );
  const all = [...type.bases.flatMap(({ fields }) => fields ?? []), ...own];
  if (all.length === 0) return;
  type.fields = [...new Map(all.map((field) => [field.name, field])).values()];
  // The implicit copy constructor is how `new` takes a plain object.
  for (const { action, parameters } of type.constructors) {
    const [original] = action.kind === "construct" && action.isImplicit ? parameters : [];
    if (original?.input)
      original.input = { ...original.input, conversion: orTemporary(original.input.conversion, type) };
  }
}

/** What a field takes, unless only its setter can tell. */
export function fieldConversionOf({ setter }: Variable): Conversion | undefined {
  const conversion = setter?.parameters.at(-1)?.input?.conversion;
  return conversion && !anyPart(conversion, (part) => part.passesValue) ? conversion : undefined;
}

/** Whether `toJSON` makes plain objects of the aggregates in a field. Pointers are not followed, since they may loop. */
export function holdsAggregates({ getter: { result } }: Variable): boolean {
  if (!result) return false;
  const isInPlace = ({ instances }: Conversion): boolean => instances === "copy" || result.form === "field";
  return (
    anyPart(result.conversion, ({ entity }) => entity?.kind === "class" && entity.fields) &&
    !anyPart(result.conversion, (part) => part.instances && !isInPlace(part))
  );
}

/** The parameters whose temporaries can end with the call: it neither keeps them nor gives an address that may be in one. */
export function briefTemporariesOf(overload: Overload): Parameter[] {
  const { parameters, result, action } = overload;
  const converted = parameters.filter(({ input, keeping }) => {
    const type = input?.conversion.convertsTo;
    return type && hasSources(type) && !keeping;
  });
  if (converted.length === 0 || action.kind === "set" || overload.effects.length > 0) return [];
  const mayPoint = (part: Conversion): unknown =>
    part.instances === "address" || part.passesValue || outlastsCall(part);
  const sides = [result, ...parameters.map(({ output }) => output)];
  return sides.some((side) => side && anyPart(side.conversion, mayPoint)) ? [] : converted;
}
