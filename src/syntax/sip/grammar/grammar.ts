import { EmbeddedActionsParser, EOF, type IOrAlt, type IToken, type ParserMethod, type TokenType } from "chevrotain";
import { nestedTooDeeply } from "../../../diagnostics/catalog/syntax.ts";
import type { Problem } from "../../../diagnostics/problem.ts";
import type { Span } from "../../../diagnostics/source.ts";
import { MAX_NESTING } from "../../limits.ts";
import type { Item } from "../../tree.ts";
import * as T from "../lexer/tokens.ts";
import { Reporter } from "../reporter.ts";
import { Failure, MESSAGES } from "./failure.ts";
import { FirstSet, OneTokenLookahead } from "./lookahead.ts";

/**
 * Chevrotain runs every rule once on dummy values to record the grammar, taking every branch. So a rule chooses only
 * through the methods of `Grammar`, and looks inside what they return only within `act`.
 */
export type Rule<Result> = ($: Grammar) => Result;

/** Looks further than the one token that chevrotain considers. */
export type Gate = ($: Grammar) => boolean;

export interface Choice<Result> {
  /** Completes "Expected ...". */
  readonly expected: string;
  readonly alternatives: readonly (readonly [Rule<Result>, Gate?])[];
}

interface DefinedRule {
  readonly index: number;
  readonly method: ParserMethod<[], unknown>;
  readonly invoke: () => unknown;
  first: FirstSet;
}

/** Shared, since most lists in a spec are empty. */
export const NONE: readonly never[] = [];

/** The number of the productions that start with a token and not a rule. */
const TOKEN_INDEX = 255;

/**
 * Lets rules be plain functions in separate files. Chevrotain tells the productions of a rule apart by number; here
 * that number comes from the rule that the production invokes, which with one token of lookahead also decides it. Once
 * recorded, options and repeats test that token directly: a large spec has millions, and nearly all are empty.
 */
export class Grammar extends EmbeddedActionsParser {
  /** Any declaration. A body holds these, so this is where the grammar comes back to its top. */
  readonly item: Rule<Item[]>;
  reporter = new Reporter({ path: "", text: "" });
  /** The unscoped name of the class whose body is being read. */
  enclosingClass: string | undefined;
  #depth = 0;
  readonly #rules = new Map<Rule<unknown>, DefinedRule>();
  readonly #choices = new Map<Choice<unknown>, { DEF: IOrAlt<unknown>[]; ERR_MSG: string }>();

  constructor(item: Rule<Item[]>, rules: readonly Rule<unknown>[]) {
    const lookaheadStrategy = new OneTokenLookahead();
    super(T.VOCABULARY, { lookaheadStrategy, skipValidations: true, errorMessageProvider: MESSAGES });
    this.item = item;
    for (const [index, rule] of rules.entries()) {
      const method = this.RULE(`rule${index}`, () => rule(this));
      this.#rules.set(rule, { index, method, invoke: () => this.subrule(0, method), first: new FirstSet() });
    }
    this.performSelfAnalysis();
    const recorded = this.getGAstProductions();
    for (const defined of this.#rules.values()) {
      const production = recorded[`rule${defined.index}`];
      if (production) defined.first = lookaheadStrategy.ofRule(production);
    }
  }

  parse<Result>(rule: Rule<Result>, tokens: IToken[], reporter: Reporter): Result {
    this.reporter = reporter;
    this.input = tokens;
    const result = this.#defined(rule).method.call(this) as Result;
    this.input = [];
    return result;
  }

  token(type: TokenType): IToken {
    return this.consume(0, type);
  }

  /** `token?` */
  accept(type: TokenType): IToken | undefined {
    if (!this.RECORDING_PHASE) return this.at(type) ? this.token(type) : undefined;
    this.option(TOKEN_INDEX, () => this.token(type));
    return this.LA(1);
  }

  rule<Result>(rule: Rule<Result>): Result {
    return this.#defined(rule).invoke() as Result;
  }

  /** `rule?` */
  maybe<Result>(rule: Rule<Result>, gate?: Gate): Result | undefined {
    const { index, invoke, first } = this.#defined(rule);
    if (this.RECORDING_PHASE) return this.option(index, invoke) as Result;
    return first.admits(this.LA(1)) && gate?.(this) !== false ? (invoke() as Result) : undefined;
  }

  /** `rule*` */
  repeat<Result>(rule: Rule<Result>, gate?: Gate): readonly Result[] {
    const { index, invoke, first } = this.#defined(rule);
    if (this.RECORDING_PHASE) {
      this.many(index, invoke);
      return NONE;
    }
    let results: Result[] | undefined;
    while (first.admits(this.LA(1)) && gate?.(this) !== false) {
      if (results) results.push(invoke() as Result);
      else results = [invoke() as Result];
    }
    return results ?? NONE;
  }

  /** `rule ("," rule)*` */
  list<Result>(rule: Rule<Result>): Result[] {
    const results = [this.rule(rule)];
    this.afterEachComma(() => results.push(this.rule(rule)));
    return results;
  }

  /** `("," read)*` */
  afterEachComma(read: () => void): void {
    if (!this.RECORDING_PHASE) while (this.accept(T.Comma)) read();
    else this.many(TOKEN_INDEX, () => [this.token(T.Comma), read()]);
  }

  /** The first alternative that fits. A rule may have one choice. */
  choose<Result>(choice: Choice<Result>): Result {
    let options = this.#choices.get(choice);
    if (!options) {
      const DEF = choice.alternatives.map(([rule, gate]) => ({
        ALT: this.#defined(rule).invoke,
        ...(gate ? { GATE: () => gate(this) } : {}),
      }));
      options = { DEF, ERR_MSG: choice.expected };
      this.#choices.set(choice, options);
    }
    return this.or(0, options) as Result;
  }

  /** A choice that what has been read already decides. */
  branch<Result>(condition: boolean, ifTrue: () => Result, ifFalse: () => Result): Result {
    if (this.RECORDING_PHASE) return this.or(1, [{ ALT: ifTrue }, { ALT: ifFalse }]);
    return condition ? ifTrue() : ifFalse();
  }

  /** Runs only on real input. */
  act<Result>(action: () => Result): Result {
    return this.ACTION(action);
  }

  /** Wraps every recursion, so that no input can overflow the stack. */
  nested<Result>(read: () => Result, levels = 1): Result {
    if (this.#depth + levels > MAX_NESTING) this.fail(nestedTooDeeply(MAX_NESTING), this.peek(0));
    this.#depth += levels;
    try {
      return read();
    } finally {
      this.#depth -= levels;
    }
  }

  /** 1 is the next token, 0 the last one read. */
  peek(distance = 1): IToken {
    return this.LA(distance);
  }

  at(type: TokenType, distance = 1): boolean {
    return this.LA(distance).tokenType === type;
  }

  atWord(word: string, distance = 1): boolean {
    return this.LA(distance).image === word;
  }

  /** Whether a line ends before the token. */
  startsLine(distance = 1): boolean {
    if (this.at(EOF, distance)) return true;
    const gap = this.reporter.file.text.slice(endOf(this.LA(distance - 1)), this.LA(distance).startOffset);
    return gap.includes("\n");
  }

  /** Takes the next token, whatever it is. For use within `act`. */
  skip(): IToken {
    const token = this.LA(1);
    if (token.tokenType !== EOF) this.consume(0, token.tokenType);
    return token;
  }

  span(first: IToken, last: IToken = first): Span {
    const { file } = this.reporter;
    if (first.tokenType !== EOF && !this.RECORDING_PHASE) return { file, start: first.startOffset, end: endOf(last) };
    const end = file.text.trimEnd().length;
    return { file, start: end, end };
  }

  /** From a token to the last one read. */
  spanFrom(first: IToken): Span {
    return this.span(first, this.LA(0));
  }

  /** Reports a problem and reads on. */
  report(problem: Problem, token: IToken, hint?: string): void {
    this.reporter.add(problem, this.span(token), hint);
  }

  /** Reports a problem and gives up the declaration. */
  fail(problem: Problem, token: IToken, hint?: string): never {
    throw new Failure(problem, this.span(token), hint);
  }

  #defined(rule: Rule<unknown>): DefinedRule {
    const defined = this.#rules.get(rule);
    if (!defined) throw new Error(`The rule ${rule.name} is not in the grammar's list.`);
    return defined;
  }
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}
