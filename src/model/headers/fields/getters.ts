// Reads an annotated field as the string or the array that it holds.
import { type CField, type CType, pointerTo, scalar, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import { newOverload } from "../../calls/overloads.ts";
import { addEffects, addInheritance } from "../../calls/ownership.ts";
import { boundedText, outputArray } from "../../conversions/c-arrays.ts";
import type { Class, Conversion, Variable } from "../../entities.ts";
import { addMember } from "../../names/members.ts";
import { spell } from "../../names/types.ts";
import { type Binding, cppTypeOf, itemConversion } from "../calls/binding.ts";
import { textOfLength } from "../calls/guards.ts";
import { isCharacter, isTail } from "../kinds.ts";
import { fieldName } from "../layouts.ts";
import { exportedNameOf, isCopied, type StatedField, type StatedFields } from "./annotations.ts";

/** In C++. An array inside the struct is never read past its end, whatever its length field holds. */
function lengthOf({ type }: CField, { factors }: StatedField): string | undefined {
  const terms = factors.map((each) => (typeof each === "number" ? each : `sipCpp->${fieldName(each.name as string)}`));
  const product = terms.length > 0 ? `sip::product(${terms.join(", ")})` : undefined;
  if (type.kind !== "array" || isTail(type)) return product;
  return product ? `sip::atMost(${type.length}, ${product})` : `${type.length}`;
}

function conversionOf(field: CField, stated: StatedField, binding: Binding): Conversion {
  const declared = { ...(targetOf(field.type) as CType), isConst: false };
  const isText = stated.form === "text";
  const item = isText && !isCharacter(declared) ? scalar("char") : declared;
  const spelling = spell(cppTypeOf(item, binding));
  // The mirrored struct holds only an address.
  const typed = (value: string): string => `static_cast<${spelling} *>(const_cast<void *>(${value}))`;
  const length = lengthOf(field, stated);
  const part = itemConversion(isText ? pointerTo(item) : item, "out", binding);
  const usual = !isText
    ? outputArray(spelling, part, length ?? `sip::countBeforeNull(${typed("sipRes")})`)
    : length === undefined
      ? part
      : field.type.kind === "array" && !isTail(field.type)
        ? boundedText(part, length)
        : textOfLength(part, length, true);
  return { ...usual, cppType: "const void *", writeAlone: undefined, write: (value) => usual.write(typed(value)) };
}

function addGetter(owner: Class, field: CField, stated: StatedField, binding: Binding): void {
  const { place, resolver, span } = binding;
  const name = exportedNameOf(field);
  const { getter: raw } = owner.members.get(`$${name}`) as Variable;
  const conversion = conversionOf(field, stated, binding);
  const getter = newOverload({ span, annotations: [] }, `${owner.name}.${name}`, place, {
    owner,
    cppName: raw.cppName,
    docs: [...raw.docs],
    action: raw.action,
    parameters: raw.parameters,
    result: { conversion, form: "value", handover: "lent", type: cppTypeOf(pointerTo(VOID), binding) },
  });
  addEffects(getter, resolver);
  addInheritance(getter);
  // `console.log` must not follow the pointer: in a union, its bytes may be another member's.
  addMember(owner.members, { kind: "variable", name, span, docs: [], getter, isField: false }, resolver);
}

export function addFieldGetters(fields: StatedFields, bindingAt: (span: Binding["span"]) => Binding): void {
  for (const [field, stated] of fields) {
    const binding = bindingAt(stated.span);
    const { mirror, resolver } = binding;
    const owner = resolver.symbols.types.own.get(mirror.names.get(stated.record) ?? "");
    const name = exportedNameOf(field);
    if (isCopied(stated) && owner?.kind === "class" && owner.members.has(`$${name}`))
      resolver.attempt(`${owner.name}.${name}`, () => addGetter(owner, field, stated, binding));
  }
}
