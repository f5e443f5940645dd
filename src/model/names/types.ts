import type { CppType } from "../entities.ts";

function decorate(base: string, type: CppType): string {
  const pointers = type.pointers.map((isConst) => (isConst ? "*const " : "*")).join("");
  const suffix = `${pointers}${type.reference ?? ""}`.trimEnd();
  return `${type.isConst ? "const " : ""}${base}${suffix && ` ${suffix}`}`;
}

export function spell(type: CppType): string {
  if (!type.handleName || type.pointers.length === 0) return decorate(type.spelling, type);
  const [isConst = false, ...pointers] = type.pointers;
  return decorate(type.handleName, { ...type, isConst, pointers });
}

export function canonicalOf(type: CppType): string {
  return decorate(type.canonical, type);
}

/** The depth of a type that is made of these. */
export function depthAround(parts: readonly CppType[]): number {
  return 1 + parts.reduce((deepest, { base }) => Math.max(deepest, ("depth" in base && base.depth) || 0), 0);
}

export function templateId(name: string, types: readonly CppType[], each: (type: CppType) => string): string {
  return `${name}<${types.map(each).join(", ")}>`;
}

/** A declaration of `name`, spaced as a person would. */
export function declaration(type: string, name: string): string {
  return /[*&]$/.test(type) ? `${type}${name}` : `${type} ${name}`;
}

export function isNamed(type: CppType, name: string): boolean {
  return type.base.kind === "named" && type.base.name === name;
}

export function isVoid(type: CppType): boolean {
  return isNamed(type, "void") && type.pointers.length === 0;
}

/** `void *` or `const void *`, with nothing more. */
export function isPlainVoidPointer(type: CppType): boolean {
  const { pointers, reference, dimensions } = type;
  return isNamed(type, "void") && pointers.length === 1 && !pointers[0] && !reference && !dimensions;
}

export function isIndirect(type: CppType): boolean {
  return type.pointers.length > 0 || type.reference !== undefined;
}

/** What a reference refers to, or else what a pointer points to. */
export function pointee(type: CppType): CppType {
  return type.reference ? { ...type, reference: undefined } : { ...type, pointers: type.pointers.slice(0, -1) };
}

/** Whether a variable of the type cannot be assigned. */
export function isReadOnly(type: CppType): boolean {
  return type.pointers.at(-1) ?? type.isConst;
}

/** The type of a variable that can hold a copy. */
export function plain(type: CppType): CppType {
  const { pointers } = type;
  if (pointers.length === 0) return { ...type, isConst: false, reference: undefined };
  return { ...type, pointers: [...pointers.slice(0, -1), false], reference: undefined };
}

/** A C++ string literal. Octal escapes end after three digits, so no text can run into one. */
export function cppString(text: string): string {
  const escaped = Array.from(Buffer.from(text), (byte) => {
    const character = String.fromCharCode(byte);
    return /[ -~]/.test(character) && !/["\\?]/.test(character) ? character : `\\${byte.toString(8).padStart(3, "0")}`;
  });
  return `"${escaped.join("")}"`;
}
