// Questions about calls in either direction.
import type { Callback, Conversion, Inbound, Outbound, Overload, Parameter } from "../entities.ts";

export function receiverOf(overload: Overload): Parameter | undefined {
  return overload.parameters.find((parameter) => parameter.role === "receiver");
}

export type InputParameter = Parameter & { readonly input: Inbound };
export type OutputParameter = Parameter & { readonly output: Outbound };

/** The parameters whose values JavaScript gives, without the receiver. */
export function inputsOf({ parameters }: Overload | Callback): InputParameter[] {
  return parameters.filter(
    (parameter): parameter is InputParameter => parameter.role === "argument" && !!parameter.input,
  );
}

export function outputsOf({ parameters }: Overload | Callback): OutputParameter[] {
  return parameters.filter((parameter): parameter is OutputParameter => parameter.output !== undefined);
}

export function isVariadic(overload: Overload): boolean {
  const last = overload.parameters.at(-1)?.type.base;
  return last?.kind === "named" && last.name === "...";
}

/** An error code that can have only one value is not worth returning. */
export function showsResult({ successCodes }: Overload): boolean {
  return successCodes?.length !== 1;
}

/** The overload whose thunk it calls. */
export function thunkOwnerOf(overload: Overload): Overload {
  return overload.negates ?? overload.aliasOf ?? overload;
}

export function conversionsOf({ parameters, result }: Overload | Callback): Conversion[] {
  const sides = [result, ...parameters.flatMap(({ input, output }) => [input, output])];
  return sides.flatMap((side) => side?.conversion ?? []);
}
