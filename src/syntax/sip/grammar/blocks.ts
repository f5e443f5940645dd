import type { Block } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import type { Grammar } from "./grammar.ts";

/** As in SIP, a `%Docstring` after a destructor or a variable describes the class. */
export const DESTRUCTOR_BLOCKS: ReadonlySet<string> = new Set([
  "PreMethodCode",
  "MethodCode",
  "VirtualCatcherCode",
  "VirtualCallCode",
]);
export const FUNCTION_BLOCKS: ReadonlySet<string> = new Set(["Docstring", ...DESTRUCTOR_BLOCKS]);
export const VARIABLE_BLOCKS: ReadonlySet<string> = new Set(["AccessCode", "GetCode", "SetCode"]);
export const TYPEDEF_BLOCKS: ReadonlySet<string> = new Set(["Docstring"]);

export function block($: Grammar): Block {
  return $.token(T.Block).payload;
}

/** The blocks that belong to the declaration before them. */
export function trailingBlocks($: Grammar, names: ReadonlySet<string>): readonly Block[] {
  return $.repeat(block, () => names.has($.peek().payload.name));
}
