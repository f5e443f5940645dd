/** The shortest spelling of a built-in type, or undefined if the words make none. */
export function builtinName(words: readonly string[]): string | undefined {
  const signs: string[] = words.filter((word) => word === "signed" || word === "unsigned");
  const rest = words.filter((word) => !signs.includes(word)).sort();
  const [sign] = signs;
  const core = rest.join(" ");
  if (signs.length > 1) return undefined;
  if (core === "char") return sign ? `${sign} char` : core;
  const integer = INTEGERS.get(core);
  if (integer) return sign === "unsigned" ? `unsigned ${integer}` : integer;
  if (sign) return undefined;
  if (core === "double long") return "long double";
  return rest.length === 1 ? core : undefined;
}

const INTEGERS = new Map([
  ["", "int"],
  ["int", "int"],
  ["short", "short"],
  ["int short", "short"],
  ["long", "long"],
  ["int long", "long"],
  ["long long", "long long"],
  ["int long long", "long long"],
]);
