import type { IToken } from "chevrotain";
import { ignoredSyntax, misplacedKeyword, unsupportedSyntax } from "../../../diagnostics/catalog/syntax.ts";
import type { Span } from "../../../diagnostics/source.ts";
import type { FunctionNode, NamedType } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { annotations } from "./annotations.ts";
import { DESTRUCTOR_BLOCKS, FUNCTION_BLOCKS, trailingBlocks } from "./blocks.ts";
import { takeBracketed } from "./brackets.ts";
import { unexpected } from "./failure.ts";
import { functionSuffixes } from "./function-suffixes.ts";
import type { Grammar } from "./grammar.ts";
import { semicolon } from "./recovery.ts";
import { namedType, parameterList } from "./types.ts";

export interface FunctionHead {
  readonly role: FunctionNode["role"];
  /** Absent when no function follows the type. */
  readonly name: string | undefined;
  readonly span: Span;
  readonly result?: NamedType;
}

/** Everything from the parameters to the last code block. */
export function functionRest($: Grammar, specifiers: readonly IToken[], head: FunctionHead): FunctionNode {
  const parameters = parameterList($);
  const suffixes = functionSuffixes($);
  const definition = $.maybe(assignedDefinition);
  const list = annotations($);
  const signature = $.maybe(cppSignature);
  $.branch(
    $.at(T.OpenBrace) || $.at(T.Colon),
    () => $.rule(inlineBody),
    () => semicolon($),
  );
  const blocks = trailingBlocks($, head.role === "destructor" ? DESTRUCTOR_BLOCKS : FUNCTION_BLOCKS);
  return $.act(() => {
    const has = (word: string): boolean => specifiers.some((token) => token.image === word);
    const node: { -readonly [Key in keyof FunctionNode]: FunctionNode[Key] } = {
      kind: "function",
      role: head.role,
      span: head.span,
      name: head.name ?? "",
      annotations: list,
      parameters,
      isStatic: has("static"),
      isVirtual: has("virtual") || suffixes.isOverride === true,
      isPure: definition === "0",
      isDeleted: definition === "delete",
      isConst: suffixes.isConst === true,
      isFinal: suffixes.isFinal === true,
      isNoexcept: suffixes.isNoexcept === true,
      isSignal: has("Q_SIGNAL"),
      blocks,
    };
    if (has("explicit")) node.isExplicit = true;
    if (head.result) node.result = suffixes.result ?? head.result;
    if (suffixes.throws) node.throws = suffixes.throws;
    if (signature) node.cppSignature = signature;
    // A wrapper is an lvalue, so a plain `&` matters only where an override has to repeat it.
    if (suffixes.reference && (node.isVirtual || suffixes.reference.tokenType === T.AndAnd)) {
      $.report(unsupportedSyntax('a method qualified with "&&", or a virtual one with "&"'), suffixes.reference);
    }
    checkKeywords($, node);
    return node;
  });
}

function checkKeywords($: Grammar, { role, span, isStatic, isVirtual, isConst }: FunctionNode): void {
  const reject = (word: string, what: string): void => $.reporter.add(misplacedKeyword(word, what), span);
  if (role === "constructor" && isVirtual) reject("virtual", "A constructor");
  else if (isStatic && isVirtual) reject("virtual", "A static function");
  if (role !== "constructor" && role !== "destructor") return;
  if (isStatic) reject("static", `A ${role}`);
  if (isConst) reject("const", `A ${role}`);
}

function assignedDefinition($: Grammar): string {
  $.token(T.Equals);
  return $.act(() => {
    if (["0", "default", "delete"].includes($.peek().image)) return $.skip().image;
    return $.fail(unexpected('"0", "default" or "delete"', $.peek()), $.peek());
  });
}

/** `"[" type? parameterList "]"` */
function cppSignature($: Grammar): NonNullable<FunctionNode["cppSignature"]> {
  $.token(T.OpenBracket);
  const result = $.maybe(namedType);
  const parameters = parameterList($);
  $.token(T.CloseBracket);
  return result ? { result, parameters } : { parameters };
}

/** A body that was pasted from the header, with a constructor's member initializers. */
function inlineBody($: Grammar): void {
  $.act(() => {
    const first = $.peek();
    while ($.at(T.Colon) || $.at(T.Comma)) {
      $.skip();
      $.rule(namedType);
      takeBracketed($);
    }
    if (!$.at(T.OpenBrace)) $.fail(unexpected('"{"', $.peek()), $.peek());
    takeBracketed($);
    $.accept(T.Semicolon);
    $.report(ignoredSyntax("function body"), first, "The C++ definition is called. To replace it, use %MethodCode.");
  });
}

export const functionRules = [assignedDefinition, cppSignature, inlineBody];
