// What only the module of a C header has.
import { quote } from "../../model/conversions/conversion.ts";
import type { Class, HeaderMember, Module } from "../../model/entities.ts";
import { block, constantText } from "../text.ts";
import { renderAccept } from "./call.ts";
import type { Glue } from "./glue.ts";
import { access, keyOf, renderMembers } from "./members.ts";

function renderHandle({ name, conversion, members }: HeaderMember & { kind: "handle" }, glue: Glue): string[] {
  const label = `new ${name}()`;
  const body = [
    "#handle;",
    ...block("constructor(handle)", [
      ...renderAccept(conversion, "handle", `${label}: argument 1 (handle)`),
      "this.#handle = handle;",
    ]),
    ...block("get handle()", ["return this.#handle;"]),
    ...renderMembers(members, { isStatic: false }, glue),
  ];
  return block(`${keyOf(name)}: class`, body, "},");
}

export function renderHeaderMembers({ root, bridge }: Module, glue: Glue): string[] {
  if (!bridge) return [];
  const constants = [...root.statics.values()].flatMap((member) => {
    if (member.kind === "handle") return renderHandle(member, glue);
    return member.kind === "constant" ? `${keyOf(member.name)}: ${constantText(member.value)},` : [];
  });
  const codes = Array.from(bridge.codeNames, ([code, name]) => `  [${code}, ${quote(name)}],`);
  const addresses = Array.from(bridge.addresses, ([name, address]) => `${keyOf(name)}: rt.pointerAt(${address}n),`);
  return [
    "const $codeNames = new Map([",
    ...codes,
    "]);",
    ...block("rt.addConstants($scope,", constants, "});"),
    ...(addresses.length > 0 ? block("rt.addConstants($scope.$raw,", addresses, "});") : []),
  ];
}

/** Defines the function that gives a new struct its first values, and returns its name. */
export function definePositional({ name, positional = [] }: Class, glue: Glue): string {
  const label = `new ${name}()`;
  const count = positional.length;
  return glue.define(
    `${name} fields`,
    positional.map((_, index) => `a${index}`),
    [
      `if (arguments.length > ${count}) throw rt.tooManyArguments(${quote(label)}, ${count}, arguments.length);`,
      ...positional.map((field, index) =>
        field
          ? `if (a${index} !== undefined) ${access("this", field.name)} = a${index};`
          : `rt.refuseField(a${index}, ${quote(`${label}: argument ${index + 1}`)});`,
      ),
    ],
  );
}
