// Turns each role into a parameter of the model.
import type { Span } from "../../../diagnostics/source.ts";
import { type CParameter, type CType, pointerTo, scalar, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import { resolveParameters } from "../../calls/parameters.ts";
import { instanceArray, memoryArray, numberArray } from "../../conversions/arrays.ts";
import * as arrays from "../../conversions/c-arrays.ts";
import { choose } from "../../conversions/choose.ts";
import type { Conversion, CppType, Direction, Extent, Outbound, Parameter, Place } from "../../entities.ts";
import { resolveType } from "../../names/resolve-type.ts";
import { spell } from "../../names/types.ts";
import type { Resolver } from "../../resolver.ts";
import { isByte, isCharacter } from "../kinds.ts";
import type { Mirror } from "../mirror.ts";
import { annotationsAt } from "../nodes.ts";
import type { CallPlan } from "./plan.ts";
import type { Role, Size } from "./roles.ts";

export interface Binding {
  readonly mirror: Mirror;
  readonly place: Place;
  readonly resolver: Resolver;
  readonly span: Span;
}

export function cppTypeOf(type: CType, { mirror, place, resolver, span }: Binding): CppType {
  return resolveType(mirror.node(type, span), place, resolver);
}

/** The type with which generated code declares the parameter. */
export function passedType({ type }: CParameter, role: Role): CType {
  const target = targetOf(type);
  if (target && (role.kind === "null" || role.kind === "fixed")) return pointerTo(VOID);
  return target ? pointerTo(target) : { ...type, isConst: false };
}

function itemConversion(item: CType, direction: Direction, binding: Binding): Conversion {
  const isRaw = item.kind === "void" || (item.kind === "scalar" && item.name === "char");
  const number = isRaw ? scalar("unsigned char") : item.kind === "enum" ? scalar(item.enumeration.underlying) : item;
  return choose(cppTypeOf(number, binding), {
    resolver: binding.resolver,
    annotations: [],
    direction,
    isBorrowed: true,
  });
}

const factorsOf = (size: Size): string[] => ("of" in size ? size.of.map((index) => `a${index}`) : [`${size.constant}`]);

/** `limit` is the C++ for the most that there can be. */
export function outputOf(item: CType, size: Size, binding: Binding, limit?: string): Outbound {
  const given = `sip::product(${factorsOf(size).join(", ")})`;
  const length = limit ? `${limit}.clamp(${given})` : given;
  const conversion = isCharacter(item)
    ? arrays.boundedText(itemConversion(pointerTo(item), "out", binding), length)
    : arrays.outputArray(spell(cppTypeOf(item, binding)), itemConversion(item, "out", binding), length);
  return { conversion, form: "value", handover: "lent" };
}

function inputArray(item: CType, isSized: boolean, binding: Binding): Conversion {
  const type = cppTypeOf(item, binding);
  const shape = { target: spell(type), most: Number.MAX_SAFE_INTEGER };
  if (type.base.kind === "class" && item.kind === "record") return instanceArray(shape, type.base);
  const part = itemConversion(item, "in", binding);
  if (!part.typedArray) return arrays.inputList(shape.target, part);
  const takesText = !!item.isConst && isByte(item);
  const array = item.kind === "void" ? memoryArray(shape) : numberArray(shape, part, takesText);
  return isSized ? arrays.nullableArray(array, shape.target) : takesText ? arrays.terminatedBytes(array) : array;
}

/** A parameter that a spec could have too. */
export function specParameter(
  { name, type }: CParameter,
  index: number,
  annotations: Record<string, boolean>,
  { mirror, place, resolver, span }: Binding,
): Parameter {
  const node = { span, name, type: mirror.node(type, span), annotations: annotationsAt(span, annotations) };
  return { ...(resolveParameters([node], place, resolver, "call")[0] as Parameter), variable: `a${index}` };
}

function parameterOf(plan: CallPlan, index: number, addLength: (name: string) => number, binding: Binding): Parameter {
  const { parameters } = plan.subject.type;
  const declared = parameters[index] as CParameter;
  const role = plan.roles[index] as Role;
  const type = passedType(declared, role);
  const target = targetOf(type) as CType;
  const { name } = declared;
  const variable = `a${index}`;
  const common = { span: binding.span, name, variable, annotations: [], role: "argument", isAddressed: false } as const;
  const bare = (held: CType): Parameter => ({ ...common, type: cppTypeOf(held, binding) });
  const extent = (kind: Extent["kind"], size: Size): Extent => {
    const nameOf = (at: number): string => parameters[at]?.name ?? (parameters[at] ? `parameter ${at}` : "its length");
    const sizeName = "of" in size ? size.of.map(nameOf).join(" * ") : "its declaration";
    return {
      kind,
      factors: factorsOf(size),
      where: `${plan.subject.name}(): ${name ?? `parameter ${index}`}`,
      sizeName,
    };
  };
  switch (role.kind) {
    case "value":
      return specParameter({ name, type }, index, { Destroys: !!role.isFreed }, binding);
    case "text":
      return { ...specParameter({ name, type }, index, {}, binding), extent: extent("text", role.size) };
    case "single":
      if (!role.isIn && !role.isOut) return { ...bare(target), role: "local", isAddressed: true };
      return specParameter({ name, type }, index, { In: role.isIn, Out: role.isOut, PyInt: isByte(target) }, binding);
    case "fixed":
      return { ...bare(type), role: "local", initialValue: `${role.value}${role.value < 2n ** 63n ? "LL" : "ULL"}` };
    case "address":
      return { ...bare(type), input: { conversion: arrays.foreignPointer(), form: "value" } };
    case "null":
      return { ...bare(type), input: { conversion: arrays.onlyNull(), form: "value" } };
    case "array": {
      const conversion = inputArray(target, role.size !== undefined, binding);
      const isShared = conversion.domain.kind === "array";
      return {
        ...bare(type),
        input: { conversion, form: isShared ? "array" : "value" },
        isCopiedBack: isShared && !target.isConst && !conversion.instances,
        extent: role.size && extent("input", role.size),
        output: role.isOut && role.size ? outputOf(target, role.size, binding) : undefined,
      };
    }
    case "borrowed":
      return { ...bare(type), isAddressed: true, output: outputOf(role.item, role.size, binding) };
    case "buffer": {
      const size = role.size ?? { of: [addLength(name ? `${name}Length` : "length")] };
      const output = outputOf(role.item, size, binding, `sipRoom_${variable}`);
      return { ...bare(type), isAddressed: role.isAddressed, output, extent: extent("room", size) };
    }
  }
}

/** The function's own, then the lengths of the outputs that have no size. */
export function parametersOf(plan: CallPlan, binding: Binding): Parameter[] {
  const count = plan.roles.length;
  const lengths: Parameter[] = [];
  const addLength = (name: string): number => {
    const index = count + lengths.length;
    lengths.push({ ...specParameter({ name, type: scalar("unsigned int") }, index, {}, binding), isForGlue: true });
    return index;
  };
  return [...plan.roles.map((_, index) => parameterOf(plan, index, addLength, binding)), ...lengths];
}
