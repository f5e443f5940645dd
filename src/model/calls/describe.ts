// Signatures as TypeScript, for declarations and for messages.
import { textOf } from "../annotations.ts";
import { pathOf } from "../contents.ts";
import type { Callback, Overload, Parameter, TypeNames } from "../entities.ts";
import { isNamed } from "../names/types.ts";
import type { TsBinding, TsType } from "../typescript/types.ts";
import { functionOf, named, printType, restOf, tupleOf, UNKNOWN, VOID } from "../typescript/types.ts";
import type { InputParameter, OutputParameter } from "./signature.ts";
import { inputsOf, outputsOf, showsResult } from "./signature.ts";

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
    // C allows letters beyond ASCII, which no underscore would mend.
    let name = parameter.name && isBindable(`${parameter.name}_`) ? parameter.name : `arg${index + 1}`;
    while (!isBindable(name) || taken.has(name)) name += "_";
    taken.add(name);
    return name;
  });
}

function together(types: readonly TsType[], isReadonly = false): TsType {
  return types.length > 1 ? tupleOf(types, isReadonly) : (types[0] ?? VOID);
}

export function resultType(overload: Overload, names: TypeNames): TsType {
  if (overload.returnsReceiver) return named("this");
  const sides = [
    ...(overload.result && showsResult(overload) ? [overload.result] : []),
    ...outputsOf(overload).map(({ output }) => output),
  ];
  return together(sides.map(({ conversion }) => conversion.type("out", names)));
}

export function parameterList(parameters: readonly InputParameter[], names: TypeNames): TsBinding[] {
  return parameterNames(parameters).map((name, index) => {
    const { input, defaultValue, type } = parameters[index] as InputParameter;
    if (isNamed(type, "...")) return restOf(name, UNKNOWN);
    return { name, type: input.conversion.type("in", names), isOptional: defaultValue !== undefined };
  });
}

export function functionType(overload: Overload, names: TypeNames): TsType {
  return functionOf(parameterList(inputsOf(overload), names), resultType(overload, names));
}

export function callbackType(callback: Callback, names: TypeNames): TsType {
  const given = outputsOf(callback);
  const list = parameterNames(given).map((name, index) => ({
    name,
    type: (given[index] as OutputParameter).output.conversion.type("out", names),
  }));
  const returned = [...(callback.result ? [callback.result] : []), ...inputsOf(callback).map(({ input }) => input)];
  return functionOf(
    list,
    together(
      returned.map(({ conversion }) => conversion.type("in", names)),
      true,
    ),
  );
}

export const PLAIN_NAMES: TypeNames = {
  entity: (entity) => named(pathOf(entity)),
  global: named,
  runtime: (name, ...types) => named(`sip.${name}`, ...types),
  hint: (hint) => named(hint),
};

/** The parameters, for a message. An integer is named by its C++ type, since `number` would not tell why it failed. */
export function describeSignature(overload: Overload): string {
  const inputs = inputsOf(overload);
  const names = parameterNames(inputs);
  const list = inputs.map(({ input: { conversion }, defaultValue, annotations, type }, index) => {
    const described =
      conversion.domain.kind === "integer" ? type.canonical : printType(conversion.type("in", PLAIN_NAMES));
    const shownDefault = defaultValue && (textOf(annotations, "DocValue") ?? defaultValue.text);
    return `${names[index]}: ${described}${shownDefault ? ` = ${shownDefault}` : ""}`;
  });
  return `(${list.join(", ")})`;
}
