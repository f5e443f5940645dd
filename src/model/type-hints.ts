import { type Hint, parseHint } from "../syntax/python-hint.ts";

interface Context {
  /** "in" for what JavaScript passes, which may be read-only. */
  readonly direction: "in" | "out";
  readonly lookup: (dottedName: string) => string | undefined;
}

/** The members of a union, which are kept apart so that `Optional[Optional[x]]` says `null` once. */
type Union = readonly string[];

const UNKNOWN: Union = ["unknown"];
const STANDARD_MODULE = /^(?:typing|typing_extensions|collections\.abc|collections|builtins)\./;

const SIMPLE: ReadonlyMap<string, string> = new Map(
  Object.entries({
    null: ["None", "NoneType"],
    boolean: ["bool"],
    number: ["int", "long", "float", "SupportsInt", "SupportsFloat", "SupportsIndex"],
    string: ["str", "unicode", "string", "Text", "AnyStr"],
    Uint8Array: ["bytes", "bytearray", "memoryview", "ByteString", "Buffer"],
    never: ["NoReturn", "Never"],
  }).flatMap(([type, names]) => names.map((name) => [name, type] as const)),
);

/** The TypeScript for a `/TypeHint/` or `/DocType/`. Whatever is not understood becomes `unknown`. */
export function hintToTypeScript(
  hint: string,
  direction: "in" | "out",
  lookup: (dottedName: string) => string | undefined,
): string {
  return text(parseHint(hint), { direction, lookup });
}

function text(hint: Hint | undefined, context: Context): string {
  const members = [...new Set(convert(hint, context))];
  if (members.includes("unknown")) return "unknown";
  return members.map((member) => (members.length > 1 && isFunction(member) ? `(${member})` : member)).join(" | ");
}

function isFunction(type: string): boolean {
  return type.includes("=>");
}

function convert(hint: Hint | undefined, context: Context): Union {
  // A quoted hint is a forward reference. It cannot hold its own quote, so this ends.
  if (hint?.kind === "string") return convert(parseHint(hint.text), context);
  if (hint?.kind !== "name") return UNKNOWN;
  const declared = (): Union | undefined => {
    const type = hint.name === "..." ? undefined : context.lookup(hint.name);
    return type === undefined ? undefined : [type];
  };
  const standard = (): Union | undefined =>
    convertStandard(hint.name.replace(STANDARD_MODULE, ""), hint.arguments, context);
  // A spec may have a class named `List`, but only Python's takes arguments.
  return (hint.arguments ? (standard() ?? declared()) : (declared() ?? standard())) ?? UNKNOWN;
}

function convertStandard(name: string, items: readonly Hint[] | undefined, context: Context): Union | undefined {
  const simple = SIMPLE.get(name);
  if (simple) return [simple === "Uint8Array" ? builtIn(simple, context) : simple];
  const [first, second] = items ?? [];
  const prefix = context.direction === "in" ? "Readonly" : "";
  switch (name.toLowerCase()) {
    case "optional":
      return [...convert(first, context), "null"];
    case "union":
      return first ? items?.flatMap((item) => convert(item, context)) : UNKNOWN;
    case "literal":
      return first ? items?.map(literal) : UNKNOWN;
    case "annotated":
    case "classvar":
    case "final":
      return convert(first, context);
    case "list":
    case "sequence":
    case "mutablesequence":
    case "deque":
      return [array(first, context)];
    case "tuple":
      return [tuple(items, context)];
    case "dict":
    case "mapping":
    case "mutablemapping":
    case "ordereddict":
    case "defaultdict":
      return [`${builtIn(`${prefix}Map`, context)}<${text(first, context)}, ${text(second, context)}>`];
    case "set":
    case "frozenset":
    case "abstractset":
    case "mutableset":
      return [`${builtIn(`${prefix}Set`, context)}<${text(first, context)}>`];
    case "iterable":
    case "collection":
      return [`${builtIn("Iterable", context)}<${text(first, context)}>`];
    case "iterator":
    case "generator":
      return [`${builtIn("IterableIterator", context)}<${text(first, context)}>`];
    case "callable":
      return [callable(first, second, context)];
    case "type":
      return [`abstract new (...args: never[]) => ${text(first, context)}`];
    default:
      return undefined;
  }
}

/** A class of the spec may hide a global of the same name. */
function builtIn(name: string, { lookup }: Context): string {
  return lookup(name) === undefined ? name : `globalThis.${name}`;
}

function literal(hint: Hint): string {
  if (hint.kind === "string" && !hint.text.includes("\\")) return JSON.stringify(hint.text);
  if (hint.kind === "number" && Number.isSafeInteger(Number(hint.text))) return String(Number(hint.text));
  if (hint.kind !== "name") return "unknown";
  return hint.name === "None"
    ? "null"
    : hint.name === "True" || hint.name === "False"
      ? hint.name.toLowerCase()
      : "unknown";
}

function readonlyIn(type: string, { direction }: Context): string {
  return direction === "in" ? `readonly ${type}` : type;
}

function array(item: Hint | undefined, context: Context): string {
  const type = text(item, context);
  return readonlyIn(/[|&]|=>|^(?:readonly|typeof|keyof) /.test(type) ? `(${type})[]` : `${type}[]`, context);
}

function tuple(items: readonly Hint[] | undefined, context: Context): string {
  const [first, second] = items ?? [];
  if (!items || (second?.kind === "name" && second.name === "...")) return array(first, context);
  // `Tuple[()]` is the empty one.
  const members = first?.kind === "list" && items.length === 1 ? first.items : items;
  return readonlyIn(`[${members.map((member) => text(member, context)).join(", ")}]`, context);
}

function callable(parameters: Hint | undefined, result: Hint | undefined, context: Context): string {
  // The arguments of a function travel against it.
  const reversed: Context = { ...context, direction: context.direction === "in" ? "out" : "in" };
  const list =
    parameters?.kind === "list"
      ? parameters.items.map((parameter, index) => `a${index}: ${text(parameter, reversed)}`).join(", ")
      : "...args: any[]";
  const returned = text(result, context);
  return `(${list}) => ${returned === "null" ? "void" : returned}`;
}
