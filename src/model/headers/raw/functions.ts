// `$raw`: every function exactly as C declares it.
import {
  type CParameter,
  type CType,
  pointerTo,
  type Signature,
  scalar,
  targetOf,
} from "../../../syntax/header/declarations.ts";
import { newOverload } from "../../calls/overloads.ts";
import { addEffects } from "../../calls/ownership.ts";
import type { InputParameter } from "../../calls/signature.ts";
import { foreignPointer } from "../../conversions/c-arrays.ts";
import type { Conversion, Namespace, Overload, Parameter } from "../../entities.ts";
import { addOverload, usableName } from "../../names/members.ts";
import { namedType } from "../../names/resolve-type.ts";
import { type Binding, itemConversion, resultOf, specParameter, withInput } from "../calls/binding.ts";
import type { FunctionExport } from "../exports.ts";
import { isByte, isCharacter, isNumber } from "../kinds.ts";
import type { Links } from "../links.ts";
import { identifierFrom, linkName } from "../nodes.ts";
import { anyAddress, orAddress, orCell, type Pointee, variableArguments, wideInteger } from "./conversions.ts";
import { ADDRESS, isVariableList, isWide } from "./signatures.ts";

export interface RawFunction {
  readonly subject: FunctionExport;
  readonly signature: Signature;
}

function pointeeOf(target: CType, binding: Binding): Pointee {
  // An array of pairs is an array of numbers, and one of pointers is an array of addresses.
  if (target.kind === "array") return { element: pointeeOf(target.item, binding).element };
  const number = target.kind === "pointer" ? scalar("unsigned long") : target;
  const isPlain = isNumber(number) && !(number.kind === "scalar" && /bool|long double/.test(number.name));
  const held = number.kind === "scalar" && isCharacter(number) && !isByte(number) ? scalar(number.name) : number;
  return {
    element: isPlain ? itemConversion(held, "in", binding) : undefined,
    takesText: !!target.isConst && isByte(target),
  };
}

function parameterOf(declared: CType, passed: CParameter, index: number, binding: Binding): Parameter {
  const parameter = specParameter(passed, index, {}, binding) as InputParameter;
  const { conversion } = parameter.input;
  const target = targetOf(declared);
  if (!target) return isWide(passed.type) ? withInput(parameter, wideInteger(conversion)) : parameter;
  if (target.kind === "record") return withInput(parameter, orAddress(conversion));
  if (target.kind === "pointer") {
    const struct = target.target.kind === "record" ? resultOf(target, binding)?.conversion : undefined;
    if (struct?.entity?.kind === "class") binding.resolver.module.trackedClasses.add(struct.entity);
    return withInput(parameter, orCell(anyAddress(pointeeOf(target, binding)), struct));
  }
  if (target.kind !== "function") return withInput(parameter, anyAddress(pointeeOf(target, binding)));
  return conversion.entity ? parameter : withInput(parameter, foreignPointer());
}

function restOf(index: number, { span }: Binding): Parameter {
  const input = { conversion: variableArguments(), form: "value" } as const;
  const type = namedType("...", span);
  return {
    span,
    name: "rest",
    variable: `a${index}`,
    type,
    annotations: [],
    role: "argument",
    isAddressed: false,
    input,
  };
}

/** Whether the thunk of the ordinary form reads and writes just what this one needs. */
function canShare({ subject }: RawFunction, ordinary: Overload | undefined): ordinary is Overload {
  const { result, parameters } = subject.type;
  const isAlike = (type: CType): boolean =>
    type.kind === "scalar" ? !isCharacter(type) && !isWide(type) : (targetOf(type) ?? type).kind === "record";
  const isPlain = ({ input, output, isAddressed, extent }: Parameter): boolean =>
    !!input && input.form !== "array" && !output && !isAddressed && !extent;
  return (
    ordinary?.effects.length === 0 &&
    // Anything else checks a guess after the call.
    ordinary.action.kind === "call" &&
    ordinary.action.name === linkName(subject.name) &&
    ordinary.parameters.every(isPlain) &&
    (result.kind === "void" || (isAlike(result) && !ordinary.result?.conversion.parts)) &&
    parameters.every(({ type }) => isAlike(type))
  );
}

function rawOverload(
  { subject, signature }: RawFunction,
  stem: string,
  shared: Overload | undefined,
  links: Links,
  binding: Binding,
): Overload {
  const { span, docs, deprecation, type: declared } = subject;
  const name = `${stem}_${identifierFrom(subject.name)}`;
  const parameters = signature.parameters.map((passed, index) =>
    parameterOf((declared.parameters[index] as CParameter).type, passed, index, binding),
  );
  if (signature.isVariadic) parameters.push(restOf(parameters.length, binding));
  const result = resultOf(signature.result, binding);
  const conversion: Conversion | undefined =
    result && (isWide(signature.result) ? wideInteger(result.conversion) : result.conversion);
  const hasList = isVariableList(declared.parameters.at(-1)?.type);
  const callee = signature.isVariadic ? `sip::${hasList ? "withList" : "variadic"}(${name})` : name;
  const overload = newOverload({ span, annotations: [], name }, `$raw.${subject.name}()`, binding.place, {
    docs,
    deprecation,
    action: { kind: "call", name: callee },
    parameters,
    result: result && conversion && { ...result, conversion },
    aliasOf: shared,
  });
  addEffects(overload, binding.resolver);
  // The wrapper casts the pointer to the function's real type.
  if (!shared) links.add(subject, pointerTo({ ...signature, isVariadic: false }), { name });
  return overload;
}

/** The same function with an address for each callback, as for a constant such as `SQLITE_TRANSIENT`. */
function withAddresses({ subject, signature }: RawFunction): RawFunction | undefined {
  const isCallback = ({ type }: CParameter): boolean => targetOf(type)?.kind === "function";
  if (!signature.parameters.some(isCallback)) return undefined;
  const parameters = signature.parameters.map((each) => (isCallback(each) ? { ...each, type: ADDRESS } : each));
  return { subject, signature: { ...signature, parameters } };
}

export function addRawFunction(
  raw: RawFunction,
  ordinary: Overload | undefined,
  scope: Namespace,
  links: Links,
  binding: Binding,
): Overload[] {
  const { resolver, span } = binding;
  const second = withAddresses(raw);
  const overloads = [
    rawOverload(raw, "sipRaw", canShare(raw, ordinary) ? ordinary : undefined, links, binding),
    ...(second ? [rawOverload(second, "sipAddressed", undefined, links, binding)] : []),
  ];
  const name = usableName(raw.subject.name, scope, span, resolver);
  for (const overload of overloads) addOverload(scope.statics, name, overload, resolver);
  return overloads;
}
