import { EOF, type IRecognitionException, type IToken, isRecognitionException } from "chevrotain";
import { missingSemicolon, unclosed, unopened } from "../../../diagnostics/catalog/syntax.ts";
import type { Block } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { FUNCTION_BLOCKS, VARIABLE_BLOCKS } from "./blocks.ts";
import { Failure, unexpected } from "./failure.ts";
import { endOf, type Grammar, type Rule } from "./grammar.ts";

/** What a sequence holds, and the mark that ends each of them. */
export interface Content<Node> {
  readonly rule: Rule<Node[]>;
  readonly separator: ";" | ",";
}

/** `"{" content* "}"` */
export function braced<Node>($: Grammar, content: Content<Node>): Node[] {
  const open = $.token(T.OpenBrace);
  return $.nested(() => sequence($, content, open));
}

/**
 * Reads up to and including whatever closes `open`: a brace, an `%If`, or nothing for a whole file. A declaration with
 * an error is reported and skipped. Chevrotain's own recovery knows nothing of nesting, and so cascades.
 */
export function sequence<Node>($: Grammar, content: Content<Node>, open?: IToken): Node[] {
  if ($.RECORDING_PHASE) return $.repeat(content.rule).flat();
  const nodes: Node[] = [];
  while (!$.reporter.isFull) {
    const first = $.peek();
    if (first.tokenType === EOF || first.tokenType === T.CloseBrace || first.tokenType === T.End) {
      if (closes($, open)) break;
      continue;
    }
    try {
      for (const node of $.rule(content.rule)) nodes.push(node);
    } catch (thrown) {
      reportFailure($, thrown);
      skipDeclaration($, first, content.separator);
    }
  }
  return nodes;
}

function closes($: Grammar, open: IToken | undefined): boolean {
  const next = $.peek();
  const isIf = open?.tokenType === T.If;
  if (open && next.tokenType === (isIf ? T.End : T.CloseBrace)) {
    $.skip();
    return true;
  }
  if (next.tokenType === EOF || (isIf && next.tokenType === T.CloseBrace)) {
    if (open) $.reporter.addImbalance(isIf ? unclosed("%If", "%End") : unclosed('"{"', '"}"'), $.span(open));
    return true;
  }
  $.reporter.addImbalance(unopened(next.tokenType === T.End ? "%End" : '"}"'), $.span($.skip()));
  return false;
}

export function reportFailure($: Grammar, thrown: unknown): void {
  if (thrown instanceof Failure) {
    $.reporter.add(thrown.problem, thrown.span, thrown.hint);
    return;
  }
  if (!(thrown instanceof Error && isRecognitionException(thrown))) throw thrown;
  const { message, token } = thrown as IRecognitionException;
  // An unclosed comment or block ends the file early, and has been reported.
  if (token.tokenType !== EOF || !$.reporter.isUnbalanced) $.report(unexpected(message, token), token);
}

/** Moves past the declaration that began at `first`, with its body and its code blocks. */
export function skipDeclaration($: Grammar, first: IToken, separator: ";" | ","): void {
  let depth = 0;
  for (let back = 0; $.peek(back + 1) !== first; back--) depth += braceChange($.peek(back));
  if ($.peek() === first) {
    depth += braceChange($.skip());
    if (first.image === separator) return;
  }
  while (!$.at(EOF) && (depth > 0 || !atBoundary($))) {
    const token = $.skip();
    depth += braceChange(token);
    if (depth > 0) continue;
    if (token.image === separator || token.tokenType === T.UnclosedText) break;
    if (token.tokenType === T.CloseBrace && !continuesAfterBrace($)) break;
    // An enum's members have run on into the declarations after it.
    if (token.tokenType === T.Semicolon) $.reporter.isUnbalanced = true;
  }
  if (depth > 0) $.reporter.isUnbalanced = true;
  while ($.at(T.Block) && isAttached($.peek().payload)) $.skip();
}

function braceChange({ tokenType }: IToken): number {
  return tokenType === T.OpenBrace ? 1 : tokenType === T.CloseBrace ? -1 : 0;
}

function continuesAfterBrace($: Grammar): boolean {
  if ($.at(T.Name) && !$.startsLine()) return $.at(T.Semicolon, 2) || $.at(T.Comma, 2) || $.at(T.Slash, 2);
  return [T.Semicolon, T.Comma, T.CloseParen, T.OpenBrace, T.Star, T.Slash].includes($.peek().tokenType);
}

function atBoundary($: Grammar): boolean {
  if ($.at(T.CloseBrace) || T.DIRECTIVE_TOKENS.includes($.peek().tokenType)) return true;
  return $.at(T.Access) && $.at(T.Colon, 2);
}

function isAttached({ name }: Block): boolean {
  return FUNCTION_BLOCKS.has(name) || VARIABLE_BLOCKS.has(name);
}

/** A `;` that is missing at the end of a line is reported there, and the next line is read as usual. */
export function semicolon($: Grammar): void {
  if ($.accept(T.Semicolon)) return;
  if (!$.startsLine() && !$.at(T.CloseBrace)) $.fail(unexpected('";"', $.peek()), $.peek());
  if ($.at(EOF) && $.reporter.isUnbalanced) return;
  const end = endOf($.peek(0));
  $.reporter.add(missingSemicolon(), $.reporter.span(end, end));
}
