// Signatures as TypeScript, for declarations and for messages.
import { textOf } from "../annotations.ts";
import type { TypeNames } from "../conversions/conversion.ts";
import { pathOf } from "../entities.ts";
import { isNamed } from "../names/types.ts";
import { type Callback, inputsOf, type Overload, outputsOf, type Parameter, showsResult } from "./signature.ts";

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

/** Whether a variable or parameter can have the name. */
export function isBindable(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name) && !RESERVED.has(name);
}

export function parameterNames(parameters: readonly Pick<Parameter, "name">[]): string[] {
  const taken = new Set<string>();
  return parameters.map((parameter, index) => {
    let name = parameter.name ?? `arg${index + 1}`;
    while (!isBindable(name) || taken.has(name)) name += "_";
    taken.add(name);
    return name;
  });
}

function together(types: readonly string[], prefix = ""): string {
  return types.length > 1 ? `${prefix}[${types.join(", ")}]` : (types[0] ?? "void");
}

export function resultType(overload: Overload, names: TypeNames): string {
  if (overload.returnsReceiver) return "this";
  const sides = [
    ...(overload.result && showsResult(overload) ? [overload.result] : []),
    ...outputsOf(overload).map(({ output }) => output),
  ];
  return together(sides.map(({ conversion }) => conversion.type("out", names)));
}

export function parameterList(parameters: readonly (Parameter & { input: object })[], names: TypeNames): string[] {
  return parameterNames(parameters).map((name, index) => {
    const { input, defaultValue, type: declared } = parameters[index] as Parameter;
    const type = input?.conversion.type("in", names);
    return isNamed(declared, "...") ? `...${name}: unknown[]` : `${name}${defaultValue ? "?" : ""}: ${type}`;
  });
}

export function functionType(overload: Overload, names: TypeNames): string {
  return `(${parameterList(inputsOf(overload), names).join(", ")}) => ${resultType(overload, names)}`;
}

export function callbackType(callback: Callback, names: TypeNames): string {
  const given = outputsOf(callback);
  const list = parameterNames(given).map(
    (name, index) => `${name}: ${given[index]?.output.conversion.type("out", names)}`,
  );
  const returned = [...(callback.result ? [callback.result] : []), ...inputsOf(callback).map(({ input }) => input)];
  return `(${list.join(", ")}) => ${together(
    returned.map(({ conversion }) => conversion.type("in", names)),
    "readonly ",
  )}`;
}

const PLAIN_NAMES: TypeNames = {
  entity: pathOf,
  global: (name) => name,
  runtime: (name) => `sip.${name}`,
  hint: (hint) => hint,
};

/** The parameters, for a message. An integer is named by its C++ type, since `number` would not tell why it failed. */
export function describeSignature(overload: Overload): string {
  const inputs = inputsOf(overload);
  const names = parameterNames(inputs);
  const list = inputs.map(({ input: { conversion }, defaultValue, annotations, type }, index) => {
    const described = conversion.domain === "integer" ? type.canonical : conversion.type("in", PLAIN_NAMES);
    const shownDefault = defaultValue && (textOf(annotations, "DocValue") ?? defaultValue.text);
    return `${names[index]}: ${described}${shownDefault ? ` = ${shownDefault}` : ""}`;
  });
  return `(${list.join(", ")})`;
}
