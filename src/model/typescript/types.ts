// TypeScript types, as structures. They become text only here, so nothing else has to know where parentheses go.

export type TsType =
  /** A keyword, a literal or a reference. */
  | { readonly kind: "name"; readonly name: string; readonly arguments: readonly TsType[] }
  | { readonly kind: "union"; readonly members: readonly TsType[] }
  | { readonly kind: "array"; readonly element: TsType; readonly isReadonly: boolean }
  | { readonly kind: "tuple"; readonly members: readonly TsType[]; readonly isReadonly: boolean }
  | { readonly kind: "object"; readonly fields: readonly TsBinding[] }
  /** A read-only object with any keys. */
  | { readonly kind: "record"; readonly value: TsType }
  | { readonly kind: "function" | "class"; readonly parameters: readonly TsBinding[]; readonly result: TsType };

/** A parameter or a field. */
export interface TsBinding {
  readonly name: string;
  readonly type: TsType;
  readonly isOptional?: boolean;
  readonly isRest?: boolean;
}

/** A `shape` has no names of parameters, so it is the same for signatures that TypeScript cannot tell apart. */
export type Style = "full" | "shape";

export function named(name: string, ...types: TsType[]): TsType {
  return { kind: "name", name, arguments: types };
}

export const ANY = named("any");
export const BIGINT = named("bigint");
export const BOOLEAN = named("boolean");
export const NEVER = named("never");
export const NULL = named("null");
export const NUMBER = named("number");
export const OBJECT = named("object");
export const STRING = named("string");
export const UNDEFINED = named("undefined");
export const UNKNOWN = named("unknown");
export const VOID = named("void");

/** Flat, and with each member once. */
export function unionOf(types: readonly TsType[]): TsType {
  const all = types.flatMap((type) => (type.kind === "union" ? type.members : type));
  if (all.includes(UNKNOWN)) return UNKNOWN;
  const members = [...new Map(all.map((type) => [printType(type), type])).values()];
  return members.length > 1 ? { kind: "union", members } : (members[0] ?? NEVER);
}

export function arrayOf(element: TsType, isReadonly = false): TsType {
  return { kind: "array", element, isReadonly };
}

export function tupleOf(members: readonly TsType[], isReadonly = false): TsType {
  return { kind: "tuple", members, isReadonly };
}

export function functionOf(parameters: readonly TsBinding[], result: TsType): TsType {
  return { kind: "function", parameters, result };
}

export function restOf(name: string, element: TsType): TsBinding {
  return { name, type: arrayOf(element), isRest: true };
}

function printBinding({ name, type, isOptional, isRest }: TsBinding, showsName: boolean, style: Style): string {
  return `${isRest ? "..." : ""}${showsName ? name : ""}${isOptional ? "?" : ""}: ${printType(type, style)}`;
}

export function printParameters(parameters: readonly TsBinding[], style: Style = "full"): string {
  return `(${parameters.map((parameter) => printBinding(parameter, style === "full", style)).join(", ")})`;
}

export function printType(type: TsType, style: Style = "full"): string {
  const list = (types: readonly TsType[]): string => types.map((each) => printType(each, style)).join(", ");
  const operand = (inner: TsType, isLoose: boolean): string =>
    isLoose || "result" in inner ? `(${printType(inner, style)})` : printType(inner, style);
  const modifier = isReadonly(type) ? "readonly " : "";
  switch (type.kind) {
    case "name":
      return type.arguments.length > 0 ? `${type.name}<${list(type.arguments)}>` : type.name;
    case "union":
      return type.members.map((member) => operand(member, false)).join(" | ");
    case "array":
      return `${modifier}${operand(type.element, type.element.kind === "union" || isReadonly(type.element))}[]`;
    case "tuple":
      return `${modifier}[${list(type.members)}]`;
    case "object":
      return `{ ${type.fields.map((field) => printBinding(field, true, style)).join("; ")} }`;
    case "record":
      return `{ readonly [key: string]: ${printType(type.value, style)} }`;
    case "function":
    case "class":
      return `${type.kind === "class" ? "abstract new " : ""}${printParameters(type.parameters, style)} => ${printType(type.result, style)}`;
  }
}

function isReadonly(type: TsType): boolean {
  return "isReadonly" in type && type.isReadonly;
}
