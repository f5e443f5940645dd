// The types that need no declaration.

/** Bits, negative for a signed type, or the runtime's constant for those that depend on the platform. */
export type Width = number | `${"" | "-"}rt.${"LONG" | "POINTER"}_BITS`;

const FUNDAMENTAL_INTEGERS: Readonly<Record<string, Width>> = {
  "signed char": -8,
  "unsigned char": 8,
  short: -16,
  "unsigned short": 16,
  int: -32,
  "unsigned int": 32,
  long: "-rt.LONG_BITS",
  "unsigned long": "rt.LONG_BITS",
  "long long": -64,
  "unsigned long long": 64,
};

export const INTEGERS: ReadonlyMap<string, Width> = new Map<string, Width>([
  ...Object.entries(FUNDAMENTAL_INTEGERS),
  ...[8, 16, 32, 64].flatMap((bits): [string, Width][] => [
    [`int${bits}_t`, -bits],
    [`uint${bits}_t`, bits],
  ]),
  ["intmax_t", -64],
  ["uintmax_t", 64],
  ...["size_t", "uintptr_t"].map((name): [string, Width] => [name, "rt.POINTER_BITS"]),
  ...["ssize_t", "ptrdiff_t", "intptr_t", "Py_ssize_t", "SIP_SSIZE_T", "Py_hash_t"].map((name): [string, Width] => [
    name,
    "-rt.POINTER_BITS",
  ]),
]);

export const FLOATS: readonly string[] = ["float", "double", "long double"];
export const BYTES: readonly string[] = ["unsigned char", "signed char", "std::byte"];
export const CHARACTERS: readonly string[] = ["char", "wchar_t", "char16_t", "char32_t"];

export const QT_TYPES = /^SIP_(ANYSLOT|QOBJECT|RXOBJ_(CON|DIS)|SIGNAL|SLOT(_CON|_DIS)?)$/;

const FUNDAMENTAL = new Set([
  ...Object.keys(FUNDAMENTAL_INTEGERS),
  ...FLOATS,
  "char",
  "wchar_t",
  "bool",
  "void",
  "...",
]);

/** Its name is a keyword, so no spec can mean something else by it. */
export function isFundamental(name: string): boolean {
  return FUNDAMENTAL.has(name);
}

/** `std::size_t` is `size_t`. */
export function builtinName(name: string): string {
  const bare = name.replace(/^::/, "");
  return bare.startsWith("std::") && INTEGERS.has(bare.slice(5)) ? bare.slice(5) : bare === "_Bool" ? "bool" : bare;
}

export function isBuiltin(name: string): boolean {
  return isFundamental(name) || INTEGERS.has(name) || CHARACTERS.includes(name) || QT_TYPES.test(name);
}
