// The `returnCode` option.
import { notDeclared, unfitOption } from "../../../diagnostics/catalog/headers.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";
import type { CEnum, CType } from "../../../syntax/header/declarations.ts";
import { Unbindable } from "../../resolver.ts";
import type { Exports } from "../exports.ts";
import { isInteger } from "../kinds.ts";
import type { OptionPlaces, ReturnCodeOption } from "../options.ts";
import type { CSource } from "../source.ts";

export interface ReturnCodes {
  readonly success: readonly number[];
  readonly names: ReadonlyMap<number, string>;
  isCode(type: CType): boolean;
}

/** Whether a declaration wrote the type under that name. A typedef of `int` is not `int`. */
export function isCalled(type: CType, name: string): boolean {
  const tag = type.kind === "enum" ? type.enumeration.tag : type.kind === "record" ? type.record.tag : undefined;
  if (type.typedefs?.includes(name) || tag === name.replace(/^(struct|union|enum) +/, "")) return true;
  return type.kind === "scalar" && type.name === name && !type.typedefs?.length;
}

/** Codes that are macros share the prefix of the one for success, and follow it: `Z_OK`, `Z_BUF_ERROR`. */
function macroCodes(successName: string | undefined, { constants }: Exports): [string, unknown][] {
  const first = constants.findIndex(({ name }) => name === successName);
  const prefix = /^[^_]+_/.exec(successName ?? "")?.[0] ?? "";
  const ordered = first === -1 ? constants : [...constants.slice(first), ...constants.slice(0, first)];
  const related = ordered.filter(({ name }) => name.startsWith(prefix));
  return [...related, ...ordered.filter(({ name }) => /ERR|FAIL/.test(name))].map(({ name, value }) => [name, value]);
}

export function readReturnCodes(
  { type: typeName, success = 0 }: ReturnCodeOption,
  source: CSource,
  exports: Exports,
  placeOf: OptionPlaces,
): ReturnCodes {
  const isCode = (type: CType): boolean => isCalled(type, typeName);
  const type = exports.functions.map((each) => each.type.result).find(isCode) ?? source.reader.typeNamed(typeName);
  const span = placeOf("returnCode", "type");
  if (!type)
    throw new Unbindable(span, notDeclared("returnCode", typeName), didYouMean(typeName, source.unit.typedefs.keys()));
  if (!isInteger(type) || (type.kind === "scalar" && (type.alias || type.name.endsWith("long long"))))
    throw new Unbindable(span, unfitOption("returnCode", `${typeName} is not an enum or a plain integer type`));

  const wanted = [success].flat();
  const enums = [...exports.types.keys()].filter((each): each is CEnum => "members" in each);
  const holder =
    type.kind === "enum"
      ? type.enumeration
      : enums.find(({ members }) => members.some(({ name }) => name === wanted[0]));
  const values = wanted.map((code) => {
    if (typeof code === "number") return code;
    const value = holder?.members.find(({ name }) => name === code)?.value ?? source.constantNamed(code)?.value;
    if (typeof value === "bigint") return Number(value);
    const hint = didYouMean(code, [...source.unit.enumerators.keys(), ...source.expansions.keys()]);
    throw new Unbindable(placeOf("returnCode", "success"), notDeclared("returnCode", code), hint);
  });
  const successName =
    wanted.find((code) => typeof code === "string") ??
    exports.constants.find(({ name, value }) => value === values[0] && /(^|_)(OK|SUCCESS)$/.test(name))?.name;
  const codes =
    holder?.members.map(({ name, value }): [string, unknown] => [name, value]) ?? macroCodes(successName, exports);
  const names = new Map<number, string>();
  for (const [name, value] of codes)
    if (typeof value !== "string" && Number.isSafeInteger(Number(value)) && !names.has(Number(value)))
      names.set(Number(value), name);
  return { success: values, names, isCode };
}
