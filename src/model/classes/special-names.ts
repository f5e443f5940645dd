// What C++'s operators and Python's special methods are called in JavaScript.

export interface Special {
  /** Python's name without its underscores, which is the fallback if the JavaScript one is taken. */
  readonly python: string;
  readonly name: string;
  readonly kind: "binary" | "inPlace" | "unary" | "comparison" | "other";
  /** C++'s operator, if it has one. */
  readonly symbol: string;
  /** Python 3 has another name for it. */
  readonly isPython2?: boolean;
}

const BINARY: readonly (readonly [symbol: string, python: string, name: string])[] = [
  ["+", "add", "add"],
  ["-", "sub", "sub"],
  ["*", "mul", "mul"],
  ["/", "truediv", "div"],
  ["", "div", "div"],
  ["", "floordiv", "floordiv"],
  ["", "matmul", "matmul"],
  ["%", "mod", "mod"],
  ["&", "and", "and"],
  ["|", "or", "or"],
  ["^", "xor", "xor"],
  ["<<", "lshift", "shl"],
  [">>", "rshift", "shr"],
];

const bySymbol = new Map<string, Special>();
const byPython = new Map<string, Special>();

function define(kind: Special["kind"], symbol: string, python: string, name = python): void {
  const special = { python, name, kind, symbol };
  if (symbol) bySymbol.set(`${kind === "unary" ? "unary " : ""}${symbol}`, special);
  byPython.set(`__${python}__`, special);
}

for (const [symbol, python, name] of BINARY) {
  define("binary", symbol, python, name);
  define("inPlace", symbol && `${symbol}=`, `i${python}`, `i${name}`);
}
for (const [symbol, name] of Object.entries({ "==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge" })) {
  define("comparison", symbol, name);
}
for (const [symbol, name] of Object.entries({ "-": "neg", "+": "pos", "~": "invert", "": "abs" }))
  define("unary", symbol, name);
// Python has none of these, so no method is taken for one by its name.
for (const [key, name] of Object.entries({
  "unary ++": "inc",
  "unary --": "dec",
  "++": "postInc",
  "--": "postDec",
  "unary !": "not",
  "unary *": "deref",
  "unary ->": "deref",
  "<=>": "compare",
}))
  bySymbol.set(key, { python: name, name, kind: "other", symbol: key.replace("unary ", "") });
define("inPlace", "=", "assign");
define("other", "()", "call");
define("other", "[]", "getitem", "get");
for (const [python, name] of Object.entries({
  setitem: "set",
  delitem: "deleteAt",
  contains: "has",
  len: "length",
  str: "toString",
})) {
  define("other", "", python, name);
}
for (const python of ["repr", "iter", "next", "hash", "bool", "int", "float", "index"])
  define("other", "", python, `__${python}__`);
for (const [older, same] of Object.entries({ nonzero: "bool", long: "int", div: "div", idiv: "idiv" }))
  byPython.set(`__${older}__`, { ...(byPython.get(`__${same}__`) as Special), isPython2: true });

export const OPPOSITES: Readonly<Record<string, string>> = {
  eq: "ne",
  ne: "eq",
  lt: "ge",
  ge: "lt",
  le: "gt",
  gt: "le",
};

/** Python calls these by itself, and JavaScript never does. */
export const WITHOUT_COUNTERPART =
  /^__(getattr|getattribute|setattr|delattr|await|aiter|anext|cmp|enter|exit|[ir]?pow|r(add|sub|mul|truediv|div|mod|and|or|xor|[lr]shift))__$/;

export function specialOperator(symbol: string, operandCount: number): Special | undefined {
  const isUnary = operandCount === 1 && symbol !== "()";
  return bySymbol.get(isUnary ? `unary ${symbol}` : symbol);
}

/** The operator that SIP applies for a special method with no code. An empty one is an implicit conversion. */
export function impliedOperator({ python, symbol }: Special): string | undefined {
  if (python === "int" || python === "float") return "";
  return python === "assign" ? undefined : symbol || { div: "/", idiv: "/=" }[python];
}

export function specialMethod(name: string): Special | undefined {
  return byPython.get(name);
}

/** For an operator whose instance is on its right. A comparison turns round, and the rest gain an `r`. */
export function reflected(special: Special): Special {
  if (special.kind !== "comparison") return { ...special, python: `r${special.python}`, name: `r${special.name}` };
  return byPython.get(`__${special.python.replace(/^[lg]/, (first) => (first === "l" ? "g" : "l"))}__`) as Special;
}
