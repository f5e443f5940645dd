// Reads a call's slots into the variables that SIP's handwritten code knows.
import { has } from "../../model/annotations.ts";
import type { Layout } from "../../model/calls/layout.ts";
import type { InputParameter } from "../../model/calls/signature.ts";
import { anyPart } from "../../model/conversions/conversion.ts";
import type { Code, Overload, Parameter } from "../../model/entities.ts";
import { declaration, pointee, spell } from "../../model/names/types.ts";
import type { CppWriter } from "./writer.ts";

/** The expression for a slot. */
export type SlotReader = (slot: number) => string;

/** Whether its variable points to the value. */
export function isPointedTo({ input, output }: Parameter): boolean {
  return input ? input.form !== "value" && input.form !== "array" : output?.conversion.isHeld === true;
}

function converted(type: string, expression: string): string {
  return expression.startsWith("{") ? `sip::Type<${type}>${expression}` : `static_cast<${type}>(${expression})`;
}

function declareInput(
  parameter: InputParameter,
  cell: string,
  isGiven: string | undefined,
  box: string | undefined,
  code: Code | undefined,
  writer: CppWriter,
): void {
  const { variable, input, type, defaultValue, isAddressed } = parameter;
  const { conversion, form, heldType } = input;
  const holder = `sipHeld_${variable}`;
  const fallback = defaultValue?.cpp ?? "";
  const either = (given: string, otherwise: string): string =>
    isGiven ? `${isGiven} ? ${given} : ${otherwise}` : given;
  const read = conversion.read(cell);

  if (form === "value" || form === "array") {
    const holdsInstances = form === "array" && conversion.instances;
    if (holdsInstances) writer.line(`sip::InstanceArray<${spell(pointee(type))}> ${holder};`);
    const given = holdsInstances ? `${holder}.${read}` : read;
    const otherwise = isAddressed ? converted(conversion.cppType, "{}") : converted(conversion.cppType, fallback);
    writer.line(
      `${declaration(conversion.cppTypeIn?.(code) ?? conversion.cppType, variable)} = ${either(given, otherwise)};`,
    );
    return;
  }
  const isPointer = isAddressed || type.pointers.length > 0;
  const pointerType = heldType
    ? `${type.isConst && type.reference !== "&&" ? "const " : ""}${conversion.heldType ? conversion.cppType : heldType} *`
    : conversion.cppType;
  if (form === "held" && !isGiven && !box) {
    writer.line(`${heldType} ${holder} = ${read};`, `${declaration(pointerType, variable)} = &${holder};`);
    return;
  }
  if ((heldType && !box) || (isGiven && !isPointer))
    writer.line(`sip::Default<${heldType ?? type.spelling}> ${holder};`);
  const held = box ? `sip::box<${heldType}>(${box}, ${read})` : `${holder}(${read})`;
  const given = form === "instance" ? read : form === "held" ? held : `(${cell} == 0 ? nullptr : ${held})`;
  const fromDefault =
    isAddressed && heldType
      ? `${holder}(${heldType}())`
      : isPointer
        ? converted(pointerType, fallback)
        : `${holder}(${fallback})`;
  writer.line(`${declaration(pointerType, variable)} = ${either(given, fromDefault)};`);
}

function declareOutput({ variable, output }: Parameter, writer: CppWriter): void {
  const { cppType, isHeld } = (output as NonNullable<typeof output>).conversion;
  if (isHeld) writer.line(`${cppType} sipHeld_${variable}{};`, `${cppType} *${variable} = &sipHeld_${variable};`);
  else writer.line(`${declaration(cppType, variable)}{};`);
}

/** The class whose protected members the thunk can reach, if it needs to. */
export function accessClassOf({ owner, isProtected, code }: Overload): string | undefined {
  const needsAccess = isProtected || (owner?.protectedNames.size && code?.text.includes("sipProtect"));
  return needsAccess && owner ? `sipAccess_${owner.cppId}` : undefined;
}

/** Whether C++ is given copies of a list of instances, which a result or a callback's argument may point into. */
export function holdsCopies({ input, keeping }: Parameter): boolean {
  if (!input || keeping) return false;
  const { form, conversion } = input;
  const isList = (form === "held" || form === "heldOrNull") && conversion.domain.kind === "list";
  return (form === "array" ? conversion : isList ? conversion.parts?.[0] : undefined)?.instances === "copy";
}

export function declareVariables(overload: Overload, layout: Layout, slot: SlotReader, writer: CppWriter): void {
  const isGiven = (parameter: InputParameter): string | undefined =>
    parameter.defaultValue && `sip::isGiven(${slot(layout.mask ?? 0)}, ${layout.optional.indexOf(parameter)})`;
  for (const parameter of overload.parameters) {
    const input = parameter as InputParameter;
    const cell = slot(layout.slots.indexOf(input));
    const access = parameter.role === "receiver" && accessClassOf(overload);
    const box = layout.boxes.find((each) => each.parameter === parameter);
    writer.for(parameter.span, () => {
      if (access) {
        const type = `${parameter.type.isConst ? "const " : ""}${access}`;
        writer.line(`${type} *${parameter.variable} = sip::pointer<${type}>(${cell});`);
      } else if (parameter.role === "size") {
        const array = layout.slots.find((other) => has(other.annotations, "Array")) as InputParameter;
        const count = `sipCall.block(${slot(layout.slots.indexOf(array))})[0]`;
        const isEnd = parameter.type.pointers.length > 0;
        const type = isEnd ? spell(parameter.type) : parameter.type.spelling;
        const size = isEnd
          ? `${array.variable} + static_cast<std::size_t>(${count})`
          : `static_cast<${type}>(${count})`;
        const otherwise = parameter.defaultValue?.cpp ?? "0";
        const value = isGiven(array) ? `${isGiven(array)} ? ${size} : ${otherwise}` : size;
        writer.line(`${declaration(type, parameter.variable)} = ${value};`);
      } else if (parameter.role === "local") {
        const type = spell(parameter.type);
        writer.line(`${declaration(type, parameter.variable)} = (${type})${parameter.initialValue ?? 0};`);
      } else if (parameter.input)
        declareInput(input, cell, isGiven(input), box && slot(box.slot), overload.code, writer);
      else declareOutput(parameter, writer);
      if (!holdsCopies(parameter)) return;
      const { variable } = parameter;
      const block = `${cell} == 0 ? nullptr : sipCall.block(${cell})`;
      const copies =
        input.input.form === "array" ? `sipHeld_${variable}.copies()` : `sip::copiesIn(${variable}, ${block}, 0)`;
      writer.line(`const sip::Copies sipCopies_${variable} = ${copies};`);
    });
  }
}

/** The variable, in the form that the declaration takes it. */
export function argumentOf(parameter: Parameter): string {
  const { variable, type, isAddressed, input, defaultValue, castTo } = parameter;
  if (castTo) return `(${castTo})${variable}`;
  if (!isPointedTo(parameter))
    return isAddressed ? `&${variable}` : type.reference === "&&" ? `std::move(${variable})` : variable;
  if (isAddressed || type.pointers.length > 0) return variable;
  // A default may be a named object, which must not be emptied.
  const isOwn = input?.heldType && (!defaultValue || anyPart(input.conversion, (part) => part.instances === "unique"));
  const isMovable = input?.isMoved || (type.base.kind === "mappedType" && type.base.isMovable);
  return type.reference === "&&" || ((isOwn || isMovable) && !type.reference)
    ? `std::move(*${variable})`
    : `*${variable}`;
}
