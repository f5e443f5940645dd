// Python's type hints as TypeScript.
import { type Hint, parseHint } from "../../syntax/python-hint.ts";
import {
  ANY,
  arrayOf,
  BOOLEAN,
  functionOf,
  NEVER,
  NULL,
  NUMBER,
  named,
  restOf,
  STRING,
  type TsType,
  tupleOf,
  UNKNOWN,
  unionOf,
  VOID,
} from "./types.ts";

export interface HintContext {
  /** "in" for what JavaScript passes, which may be read-only. */
  readonly direction: "in" | "out";
  readonly lookUp: (dottedName: string) => TsType | undefined;
  /** One of JavaScript's own types, which the spec may have hidden. */
  readonly global: (name: string, ...types: TsType[]) => TsType;
}

const STANDARD_MODULE = /^(?:typing|typing_extensions|collections\.abc|collections|builtins)\./;

const meaning = (type: TsType, ...names: string[]): [string, TsType][] => names.map((name) => [name, type]);

const SIMPLE: ReadonlyMap<string, TsType> = new Map([
  ...meaning(NULL, "None", "NoneType"),
  ...meaning(BOOLEAN, "bool"),
  ...meaning(NUMBER, "int", "long", "float", "SupportsInt", "SupportsFloat", "SupportsIndex"),
  ...meaning(STRING, "str", "unicode", "string", "Text", "AnyStr"),
  ...meaning(NEVER, "NoReturn", "Never"),
]);
const BYTES: readonly string[] = ["bytes", "bytearray", "memoryview", "ByteString", "Buffer"];

/** The TypeScript for a `/TypeHint/` or `/DocType/`. Whatever is not understood becomes `unknown`. */
export function hintToTypeScript(hint: string, context: HintContext): TsType {
  return convert(parseHint(hint), context);
}

function convert(hint: Hint | undefined, context: HintContext): TsType {
  // A quoted hint is a forward reference. It cannot hold its own quote, so this ends.
  if (hint?.kind === "string") return convert(parseHint(hint.text), context);
  if (hint?.kind !== "name") return UNKNOWN;
  const declared = (): TsType | undefined => (hint.name === "..." ? undefined : context.lookUp(hint.name));
  const standard = (): TsType | undefined =>
    convertStandard(hint.name.replace(STANDARD_MODULE, ""), hint.arguments, context);
  // A spec may have a class named `List`, but only Python's takes arguments.
  return (hint.arguments ? (standard() ?? declared()) : (declared() ?? standard())) ?? UNKNOWN;
}

function convertStandard(name: string, items: readonly Hint[] | undefined, context: HintContext): TsType | undefined {
  if (SIMPLE.has(name)) return SIMPLE.get(name);
  if (BYTES.includes(name)) return context.global("Uint8Array");
  const [first, second] = items ?? [];
  const prefix = context.direction === "in" ? "Readonly" : "";
  switch (name.toLowerCase()) {
    case "optional":
      return unionOf([convert(first, context), NULL]);
    case "union":
      return items?.length ? unionOf(items.map((item) => convert(item, context))) : UNKNOWN;
    case "literal":
      return items?.length ? unionOf(items.map(literal)) : UNKNOWN;
    case "annotated":
    case "classvar":
    case "final":
      return convert(first, context);
    case "list":
    case "sequence":
    case "mutablesequence":
    case "deque":
      return array(first, context);
    case "tuple":
      return tuple(items, context);
    case "dict":
    case "mapping":
    case "mutablemapping":
    case "ordereddict":
    case "defaultdict":
      return context.global(`${prefix}Map`, convert(first, context), convert(second, context));
    case "set":
    case "frozenset":
    case "abstractset":
    case "mutableset":
      return context.global(`${prefix}Set`, convert(first, context));
    case "iterable":
    case "collection":
      return context.global("Iterable", convert(first, context));
    case "iterator":
    case "generator":
      return context.global("IterableIterator", convert(first, context));
    case "callable":
      return callable(first, second, context);
    case "type":
      return { kind: "class", parameters: [restOf("args", NEVER)], result: convert(first, context) };
    default:
      return undefined;
  }
}

function literal(hint: Hint): TsType {
  if (hint.kind === "string" && !hint.text.includes("\\")) return named(JSON.stringify(hint.text));
  if (hint.kind === "number" && Number.isSafeInteger(Number(hint.text))) return named(String(Number(hint.text)));
  if (hint.kind !== "name") return UNKNOWN;
  if (hint.name === "True" || hint.name === "False") return named(hint.name.toLowerCase());
  return hint.name === "None" ? NULL : UNKNOWN;
}

function array(item: Hint | undefined, context: HintContext): TsType {
  return arrayOf(convert(item, context), context.direction === "in");
}

function tuple(items: readonly Hint[] | undefined, context: HintContext): TsType {
  const [first, second] = items ?? [];
  if (!items || (second?.kind === "name" && second.name === "...")) return array(first, context);
  // `Tuple[()]` is the empty one.
  const members = first?.kind === "list" && items.length === 1 ? first.items : items;
  return tupleOf(
    members.map((member) => convert(member, context)),
    context.direction === "in",
  );
}

function callable(parameters: Hint | undefined, result: Hint | undefined, context: HintContext): TsType {
  // The arguments of a function travel against it.
  const reversed: HintContext = { ...context, direction: context.direction === "in" ? "out" : "in" };
  const list =
    parameters?.kind === "list"
      ? parameters.items.map((parameter, index) => ({ name: `a${index}`, type: convert(parameter, reversed) }))
      : [restOf("args", ANY)];
  const returned = convert(result, context);
  return functionOf(list, returned === NULL ? VOID : returned);
}
