// Turns each role into a parameter of the model.

import { type CParameter, type CType, pointerTo, scalar, targetOf, VOID } from "../../../syntax/header/declarations.ts";
import type { InputParameter } from "../../calls/signature.ts";
import { instanceArray, memoryArray, numberArray } from "../../conversions/arrays.ts";
import * as arrays from "../../conversions/c-arrays.ts";
import type { Conversion, Extent, Outbound, Parameter } from "../../entities.ts";
import { cppString, spell } from "../../names/types.ts";
import { isByte, isCharacter, isText } from "../kinds.ts";
import { releaseName } from "../nodes.ts";
import { wideInteger } from "../raw/conversions.ts";
import { isWide } from "../raw/signatures.ts";
import { type Binding, cppTypeOf, itemConversion, specParameter, withInput } from "./binding.ts";
import * as guards from "./guards.ts";
import { isUntyped, withLifetime } from "./lifetimes.ts";
import { nameParameter } from "./marked-roles.ts";
import { type CallPlan, isGuessed, RESULT, type Role, type Size, withRawHint } from "./roles.ts";
import { guessedSize, isSizePointer } from "./sizes.ts";

/** The type with which generated code declares the parameter. */
export function passedType({ type }: CParameter, role: Role): CType {
  const target = targetOf(type);
  if (target && (role.kind === "null" || role.kind === "fixed")) return pointerTo(VOID);
  if (role.kind === "value" && role.callback) return pointerTo(role.callback);
  return target ? pointerTo(target) : { ...type, isConst: false };
}

const variableAt = (index: number): string => (index === RESULT ? "sipRes" : `a${index}`);
const factorsOf = (size: Size): string[] => ("of" in size ? size.of.map(variableAt) : [`${size.constant}`]);
const productOf = (size: Size): string => `sip::product(${factorsOf(size).join(", ")})`;

/** `length` is C++. With `binary`, a message, text is refused that goes on after a NUL. */
function outputOf(
  { item, isBinary }: { readonly item: CType; readonly isBinary?: boolean },
  length: string,
  binding: Binding,
  binary?: string,
): Outbound {
  const outbound = (conversion: Conversion): Outbound => ({ conversion, form: "value", handover: "lent" });
  if (!isCharacter(item) || isBinary)
    return outbound(arrays.outputArray(spell(cppTypeOf(item, binding)), itemConversion(item, "out", binding), length));
  const text = arrays.boundedText(itemConversion(pointerTo(item), "out", binding), length);
  if (!binary) return outbound(text);
  return outbound({
    ...text,
    write: (value) => text.write(`sip::requireText(${value}, ${length}, ${cppString(binary)})`),
  });
}

/** What to say when a call shows that a guess was wrong. */
function wrongGuess({ subject, rawHint }: CallPlan, index: number, what: string, fix: string): string {
  return withRawHint(`${subject.name}(): ${nameParameter(subject.type.parameters, index)} ${what}. ${fix}.`, rawHint);
}

function notText(plan: CallPlan, index: number): string {
  const fix = `Add "bytes: ${index === RESULT ? "result" : index}" to its annotation`;
  return wrongGuess(plan, index, "holds more after a NUL, so it is no string", fix);
}

export function borrowedOutput(
  plan: CallPlan,
  index: number,
  role: Role & { kind: "borrowed" },
  binding: Binding,
): Outbound {
  const list = `${variableAt(index)}${plan.releases?.get(index) ? ".pointer" : ""}`;
  return outputOf(
    role,
    role.size ? productOf(role.size) : `sip::countBeforeNull(${list})`,
    binding,
    notText(plan, index),
  );
}

function bufferOutput(
  plan: CallPlan,
  index: number,
  role: Role & { kind: "buffer" },
  size: Size,
  binding: Binding,
): Outbound {
  const [room, length] = [`sipRoom_a${index}`, productOf(size)];
  const output = outputOf(
    role,
    `${room}.clamp(${length})`,
    binding,
    role.mayBeBinary ? notText(plan, index) : undefined,
  );
  if (!("of" in size) || !size.of.some((at) => plan.roles[at]?.kind === "single")) return output;
  const message = wrongGuess(plan, index, "has too little room, and is cut", "The function reports a length of %d");
  const conversion = guards.mayBeCut(output.conversion, `${room}.unmet(${length})`, message);
  return { ...output, conversion };
}

function textParameter(plan: CallPlan, index: number, role: Role & { kind: "text" }, usual: Parameter): Parameter {
  const { conversion } = (usual as InputParameter).input;
  const isWideText = !isByte(targetOf(plan.subject.type.parameters[index]?.type as CType) as CType);
  // A struct that is returned keeps the strings that it was made from.
  if (isWideText || plan.result.kind === "record") return usual;
  if (!role.isWritable) return withInput(usual, guards.countedText(conversion));
  const fix = `Pass a Uint8Array that is long enough, or annotate it with "out: ${index}${role.size && "of" in role.size ? `M(${role.size.of})` : "M"}"`;
  const overrun = role.size ? undefined : wrongGuess(plan, index, "was written past its end", fix);
  // A result may be the text itself.
  const isLost = role.isBuffer && !isText(plan.result);
  const lost = isLost ? wrongGuess(plan, index, "was written to, and a string cannot show that", fix) : undefined;
  return withInput(usual, guards.writableText(conversion, overrun, lost));
}

function singleParameter(plan: CallPlan, index: number, usual: Parameter): Parameter {
  const { parameters } = plan.subject.type;
  const size = guessedSize(parameters, index)?.of ?? (isSizePointer(parameters[index + 1]) ? [index + 1] : undefined);
  const fix = `Annotate it with "out: ${index}AM${size ? `(${size})` : ""}"`;
  const message = wrongGuess(plan, index, "was taken for one value, but more were written", fix);
  const guarded = <Side extends { conversion: Conversion }>(side: Side | undefined): Side | undefined =>
    side && { ...side, conversion: guards.guarded(side.conversion, message) };
  // Where nothing has to follow it, an input may be left out, and starts as zero.
  const isLast = plan.roles.every((role, at) =>
    at > index
      ? role.kind === "capacity" || (role.kind === "single" && role.isGuessed)
      : role.kind !== "buffer" || role.size,
  );
  const defaultValue = usual.input && isLast ? { cpp: "0", text: "0", headers: [] } : undefined;
  return { ...usual, input: guarded(usual.input), output: guarded(usual.output), defaultValue };
}

function inputArray(item: CType, role: Role & { kind: "array" }, binding: Binding): Conversion {
  const type = cppTypeOf(item, binding);
  const shape = { target: spell(type), most: Number.MAX_SAFE_INTEGER };
  if (type.base.kind === "class" && item.kind === "record") return instanceArray(shape, type.base);
  const part = itemConversion(item, "in", binding);
  if (!part.typedArray) return arrays.inputList(shape.target, part);
  if (item.kind === "void")
    return role.size
      ? guards.orPointer(arrays.nullableArray(memoryArray(shape), shape.target), !!role.isOptional)
      : memoryArray(shape);
  const takesText = !!item.isConst && isByte(item);
  const numbers = numberArray(shape, part, takesText);
  const array = takesText && (!role.size || isGuessed(role.size)) ? arrays.terminatedBytes(numbers) : numbers;
  return role.size ? arrays.nullableArray(array, shape.target) : array;
}

/** How to be rid of a check that rests on a guess. */
function sizeAdvice({ subject, rawHint }: CallPlan, index: number): string {
  const target = targetOf(subject.type.parameters[index]?.type as CType) as CType;
  const fix = `in: ${index}${isCharacter(target) || target.kind === "void" ? "" : "A"}`;
  return withRawHint(`If that is not its length, annotate it with "${fix}".`, rawHint);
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
      advice: isGuessed(size) ? sizeAdvice(plan, index) : undefined,
    };
  };
  switch (role.kind) {
    case "value": {
      const usual = specParameter(
        { name, type },
        index,
        { Destroys: !!role.isFreed && !isUntyped(plan, index) },
        binding,
      ) as InputParameter;
      const { conversion } = usual.input;
      if (conversion.domain.kind === "integer" && isWide(type)) return withInput(usual, wideInteger(conversion));
      if (!role.mayBeMany) return usual;
      const fix = `Annotate it with "out: ${index}AM(${index + 1})"`;
      const message = wrongGuess(plan, index, "was taken for one struct, but more were written", fix);
      return { ...usual, input: { ...usual.input, conversion: guards.loneStruct(conversion, message) } };
    }
    case "text": {
      const usual = specParameter({ name, type }, index, {}, binding);
      return { ...textParameter(plan, index, role, usual), extent: role.size && extent("text", role.size) };
    }
    case "single": {
      if (!role.isIn && !role.isOut) return { ...bare(target), role: "local", isAddressed: true };
      const annotations = { In: role.isIn, Out: role.isOut, PyInt: isByte(target), Destroys: !!role.isFreed };
      let usual = specParameter({ name, type }, index, annotations, binding);
      if (usual.output && role.lengthAt !== undefined) {
        const conversion = guards.textOfLength(usual.output.conversion, `*&a${role.lengthAt}`, true);
        usual = { ...usual, output: { ...usual.output, conversion } };
      }
      return role.isGuessed && !plan.releases?.get(index) ? singleParameter(plan, index, usual) : usual;
    }
    case "capacity": {
      const { output } = specParameter({ name, type }, index, { Out: true, PyInt: isByte(target) }, binding);
      const length: Extent = { kind: "length", factors: [`a${role.buffer}.count()`], where: "", sizeName: "" };
      return { ...bare(target), role: "local", isAddressed: true, extent: length, output };
    }
    case "fixed":
      return { ...bare(type), role: "local", initialValue: `${role.value}${role.value < 2n ** 63n ? "LL" : "ULL"}` };
    case "address":
      return { ...bare(type), input: { conversion: arrays.foreignPointer(), form: "value" } };
    case "null":
      return { ...bare(type), input: { conversion: arrays.onlyNull(), form: "value" } };
    case "array": {
      const conversion = inputArray(target, role, binding);
      const mayEnd = !!target.isConst && isByte(target) && isGuessed(role.size);
      const isShared = conversion.domain.kind === "array";
      return {
        ...bare(type),
        input: { conversion, form: isShared ? "array" : "value" },
        isCopiedBack: isShared && !target.isConst && !conversion.instances,
        extent: role.size && extent(mayEnd ? "bytes" : "input", role.size),
        output: role.isOut && role.size ? outputOf({ item: target }, productOf(role.size), binding) : undefined,
      };
    }
    case "borrowed":
      return { ...bare(type), isAddressed: true, output: borrowedOutput(plan, index, role, binding) };
    case "buffer": {
      const size = role.size ?? { of: [addLength(name ? `${name}Length` : "length")] };
      const output = bufferOutput(plan, index, role, size, binding);
      return { ...bare(type), isAddressed: role.isAddressed, output, extent: extent("room", size) };
    }
  }
}

/** Adds what does not depend on the role. */
function completed(parameter: Parameter, index: number, plan: CallPlan): Parameter {
  const { subject, roles, releases } = plan;
  let { input, output } = parameter;
  const nonNull = subject.facts?.nonNull ?? [];
  const isPointer = !parameter.isAddressed && targetOf(subject.type.parameters[index]?.type as CType);
  if (input && isPointer && (nonNull === "all" || nonNull.includes(index)))
    input = { ...input, conversion: guards.notNull(input.conversion) };
  const { kind } = roles[index] as Role;
  if (input && kind !== "text" && roles.some((role) => role.kind === "capacity" && role.buffer === index))
    input = { ...input, conversion: guards.withCount(input.conversion) };
  if (input && kind !== "array") input = { ...input, conversion: withLifetime(input.conversion, plan, index) };
  if (output && releases?.get(index))
    output = { ...output, conversion: guards.released(output.conversion, releaseName(subject.name, index)) };
  return { ...parameter, input, output };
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
  return [
    ...plan.roles.map((_, index) => completed(parameterOf(plan, index, addLength, binding), index, plan)),
    ...lengths,
  ];
}
