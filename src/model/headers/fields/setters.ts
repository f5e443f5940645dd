// Makes setting a field an error or a warning where C would crash.
import { type CField, targetOf } from "../../../syntax/header/declarations.ts";
import type { InputParameter } from "../../calls/signature.ts";
import { quote } from "../../conversions/conversion.ts";
import type { Class, Conversion, Overload } from "../../entities.ts";
import { isText } from "../kinds.ts";

function change(parameter: InputParameter, changes: Partial<Conversion>): void {
  Object.assign(parameter, {
    input: { ...parameter.input, conversion: { ...parameter.input.conversion, ...changes } },
  });
}

export function guardSetter({ parameters, label }: Overload, { type }: CField, owner: Class): void {
  const [receiver, value] = parameters as [InputParameter, InputParameter];
  const { encode } = receiver.input.conversion;
  change(receiver, {
    encode: (self, ...rest) => `rt.checkWritable(${self}, ${encode(self, ...rest)}, ${quote(label)})`,
  });
  const { accept, textUnit } = value.input.conversion;
  if (!textUnit || !isText(type)) return;
  // Only a struct that has a destructor changes owner.
  const holder = owner.changesOwner && !targetOf(type)?.isConst ? "this" : "undefined";
  change(value, {
    guard: undefined,
    accept: (given, where) => accept(`rt.checkChars(${given}, ${holder}, ${quote(label)})`, where),
  });
}
