// SIP pastes a block into one of CPython's entry points, so a `return` in it has the meaning that it has there.
import type { Code, Overload } from "../entities.ts";
import { wordsOf } from "./scanning.ts";

/** What is returned. A null pointer, and a negative `status` or `truth`, stand for an error. */
export type ReturnForm = "object" | "instance" | "status" | "truth" | "number";

const SLOTS: readonly (readonly [RegExp, ReturnForm])[] = [
  [/\b__(set|del)(item|attr)__$/, "status"],
  [/\b__(bool|nonzero|contains)__$/, "truth"],
  [/\b__(len|hash|cmp)__$/, "number"],
];

/** What stands before the brace of a lambda or a local class. Brackets after a name are a subscript. */
const OWN_SCOPE = /(?:^|[^\w\])\s])\s*\[[^[\]]*\]\s*(?:[(\w].*|->.*)?$|^\s*(?:struct|class|union)\b[^=(]*$/s;

/** Whether the block has a `return` that is not that of a function inside it. */
export function hasOwnReturn(code: Code | undefined): boolean {
  if (!code || !/return|Py_RETURN_/.test(code.text)) return false;
  const words = wordsOf(code);
  let statement = 0;
  let innerDepth = 0;
  for (const { 0: token, index } of words.matchAll(/[{};]|\b(?:return|Py_RETURN_\w+)\b/g)) {
    if (token.length > 1 && innerDepth === 0) return true;
    if (token === "{" && (innerDepth > 0 || OWN_SCOPE.test(words.slice(statement, index)))) innerDepth++;
    if (token === "}" && innerDepth > 0) innerDepth--;
    statement = index + token.length;
  }
  return false;
}

/** Undefined unless the call's code can leave before its end. */
export function returnFormOf({ code, frame, action, cppName }: Overload): ReturnForm | undefined {
  if (frame?.isFunction || !hasOwnReturn(code)) return undefined;
  if (action.kind === "construct") return "instance";
  if (code?.name === "SetCode") return "status";
  return SLOTS.find(([pattern]) => pattern.test(cppName))?.[1] ?? "object";
}
