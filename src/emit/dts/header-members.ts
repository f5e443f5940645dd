// What only the module of a C header has.
import { parameterNames } from "../../model/calls/describe.ts";
import { type InputParameter, inputsOf } from "../../model/calls/signature.ts";
import type { Class, HeaderMember, Module } from "../../model/entities.ts";
import { NULL, printParameters, printType } from "../../model/typescript/types.ts";
import { block, constantText } from "../text.ts";
import { renderComment } from "./comments.ts";
import { type DtsNames, localName } from "./names.ts";
import { printSignature, signaturesOf } from "./signatures.ts";

export function renderHeaderMember(member: HeaderMember, names: DtsNames): string[] {
  const name = localName(member.name);
  if (member.kind === "constant") {
    const hasLiteral = typeof member.value !== "number" || Number.isFinite(member.value);
    return [...renderComment(member), `export const ${name}: ${hasLiteral ? constantText(member.value) : "number"};`];
  }
  const methods = [...member.members.values()].flatMap((method) =>
    method.kind === "functions"
      ? signaturesOf(method.overloads, method.isAsync, names).flatMap((signature) => [
          ...signature.comment,
          `${/^(new|constructor)$/.test(method.name) ? `["${method.name}"]` : method.name}${printSignature(signature)};`,
        ])
      : [],
  );
  const body = [
    `constructor(handle: ${printType(member.conversion.type("in", names))});`,
    `readonly handle: ${printType(member.conversion.type("out", names))};`,
    ...methods,
  ];
  return [...renderComment(member), ...block(`export class ${name}`, body)];
}

export function renderPositional({ positional = [] }: Class, names: DtsNames): string {
  const inputs = positional.map((field) => field?.setter && (inputsOf(field.setter)[0] as InputParameter));
  const list = parameterNames(positional.map((field) => ({ name: field?.name }))).map((name, index) => ({
    name,
    type: inputs[index]?.input.conversion.type("in", names) ?? NULL,
    isOptional: true,
  }));
  return `constructor${printParameters(list)};`;
}

export function renderAddresses({ bridge }: Module, names: DtsNames): string[] {
  const constants = [...(bridge?.addresses.keys() ?? [])].map(
    (name) => `export const ${localName(name)}: ${printType(names.runtime("voidptr"))};`,
  );
  return constants.length > 0 ? block("export namespace $raw", constants) : [];
}
