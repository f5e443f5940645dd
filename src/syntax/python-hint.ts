import { MAX_NESTING } from "./limits.ts";

/** A Python type expression. `a | b` is read as `Union[a, b]`, and `...` as a name. */
export type Hint =
  | { readonly kind: "name"; readonly name: string; readonly arguments?: readonly Hint[] }
  | { readonly kind: "list"; readonly items: readonly Hint[] }
  | { readonly kind: "string" | "number"; readonly text: string };

const TOKEN = /\.\.\.|[A-Za-z_][\w.]*|-?\d+|'[^']*'|"[^"]*"|\S/g;

/** Undefined if the text is not a hint. */
export function parseHint(text: string): Hint | undefined {
  // A `/DocType/` may give one type for Python 3 and another for Python 2.
  const current = /^Py_v3:([^;]*)/.exec(text)?.[1] ?? text;
  const isDashed = /\w-(?:of|or)-\w/.test(current) && /^[\w.-]+$/.test(current);
  const tokens = (isDashed ? current.split("-") : (current.match(TOKEN) ?? [])).toReversed();
  const hint = union(tokens, 0, isDashed ? "or" : "|", isDashed ? dashedTerm : term);
  return tokens.length === 0 ? hint : undefined;
}

/** Each reader takes its tokens from the end of the array. */
type Reader = (tokens: string[], depth: number) => Hint | undefined;

function take(tokens: string[], token: string): boolean {
  return tokens.at(-1) === token && tokens.pop() !== undefined;
}

function union(tokens: string[], depth: number, separator: string, read: Reader): Hint | undefined {
  const members: Hint[] = [];
  do {
    const member = read(tokens, depth);
    if (!member) return undefined;
    members.push(member);
  } while (take(tokens, separator));
  return members.length === 1 ? members[0] : { kind: "name", name: "Union", arguments: members };
}

function term(tokens: string[], depth: number): Hint | undefined {
  const token = tokens.pop() ?? "";
  if (depth > MAX_NESTING) return undefined;
  if (/^-?\d/.test(token)) return { kind: "number", text: token };
  if (/^['"]./s.test(token)) return { kind: "string", text: token.slice(1, -1) };
  if (token === "[" || token === "(") {
    const items = listUpTo(token === "[" ? "]" : ")", tokens, depth);
    return items && { kind: "list", items };
  }
  if (token !== "..." && !/^[A-Za-z_]/.test(token)) return undefined;
  if (!take(tokens, "[")) return { kind: "name", name: token };
  const items = listUpTo("]", tokens, depth);
  return items && { kind: "name", name: token, arguments: items };
}

function listUpTo(closer: string, tokens: string[], depth: number): Hint[] | undefined {
  const items: Hint[] = [];
  while (!take(tokens, closer)) {
    const item = union(tokens, depth + 1, "|", term);
    if (!item || (!take(tokens, ",") && tokens.at(-1) !== closer)) return undefined;
    items.push(item);
  }
  return items;
}

/** `list-of-X` and `dict-of-K-V`. A tuple has no end mark, and takes all that is left. */
function dashedTerm(tokens: string[], depth: number): Hint | undefined {
  const name = tokens.pop();
  if (!name || depth > MAX_NESTING) return undefined;
  if (!take(tokens, "of")) return { kind: "name", name };
  const items: Hint[] = [];
  do {
    const item = dashedTerm(tokens, depth + 1);
    if (!item) return undefined;
    items.push(item);
  } while (name === "tuple" ? tokens.length > 0 && tokens.at(-1) !== "or" : name === "dict" && items.length < 2);
  if (name === "tuple" && items.length === 1) items.push({ kind: "name", name: "..." });
  return { kind: "name", name, arguments: items };
}
