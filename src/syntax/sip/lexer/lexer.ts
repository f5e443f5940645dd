import { type CustomPatternMatcherReturn, createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import { overLimit, preprocessorLine, unclosed } from "../../../diagnostics/catalog/syntax.ts";
import { LimitReached } from "../../../diagnostics/limit-reached.ts";
import { MAX_TOKENS } from "../../limits.ts";
import type { Reporter } from "../reporter.ts";
import { type ScannedDirective, scanDirective } from "./directive-token.ts";
import * as T from "./tokens.ts";

function skipped(name: string, pattern: RegExp): TokenType {
  return createToken({ name, pattern, group: Lexer.SKIPPED, line_breaks: true });
}

// No-break and zero-width spaces arrive with text that is copied from a web page.
const Space = skipped("Space", /[ \t\n\f\v\u00a0\u200b\ufeff]+/);
const Comment = skipped("Comment", /\/\/[^\n]*|\/\*[\s\S]*?\*\//);
const Attribute = skipped("Attribute", /\[\[[^[\]]*\]\]/);
const UnclosedComment = createToken({ name: "UnclosedComment", pattern: /\/\*[\s\S]*/, line_breaks: true });
const Preprocessor = createToken({ name: "Preprocessor", pattern: /#(?:[^\n]*\\\n){0,999}[^\n]*/, line_breaks: true });

/** A character for each row of chevrotain's first-character table, which has one for every 255 beyond Latin-1. */
const ANY_START = Array.from({ length: 512 }, (_, row) => (row < 256 ? row : (row - 254) * 255));

export class SipLexer {
  #reporter: Reporter | undefined;
  readonly #anyDirective = createToken({
    name: "AnyDirective",
    pattern: (text, offset) => this.#matchDirective(text, offset),
    start_chars_hint: ["%"],
    line_breaks: true,
  });
  #spent = { tokens: 0 };
  /** Matches nothing. Chevrotain has no other way to be stopped before the end of a file. */
  readonly #counter = createToken({
    name: "Counter",
    pattern: (_, offset) => this.#countToken(offset),
    start_chars_hint: ANY_START,
    line_breaks: false,
  });
  readonly #lexer = new Lexer(
    [
      ...[Space, Comment, this.#counter, UnclosedComment, Attribute, Preprocessor, this.#anyDirective],
      ...[T.Text, T.Character, T.Name, T.Numeral, ...T.MARKS, T.UnclosedText, T.Stray],
    ],
    { positionTracking: "onlyOffset", skipValidations: true },
  );

  tokenize(reporter: Reporter, spent: { tokens: number }): IToken[] {
    this.#reporter = reporter;
    this.#spent = spent;
    const { tokens } = this.#lexer.tokenize(reporter.file.text);
    this.#reporter = undefined;
    return tokens.filter((token) => this.#classify(token, reporter));
  }

  #countToken(offset: number): null {
    if (++this.#spent.tokens <= MAX_TOKENS || !this.#reporter) return null;
    throw new LimitReached(
      overLimit("The number of tokens in the spec and the files that it names", MAX_TOKENS),
      this.#reporter.span(offset, offset + 1),
    );
  }

  #matchDirective(text: string, offset: number): CustomPatternMatcherReturn | null {
    const scanned = this.#reporter && scanDirective(this.#reporter, offset);
    return scanned ? Object.assign([text.slice(offset, scanned.end)] as [string], { payload: scanned }) : null;
  }

  /** Gives a token its final type, and says whether the grammar should see it. */
  #classify(token: IToken, reporter: Reporter): boolean {
    const { tokenType, startOffset, image } = token;
    if (tokenType === T.Name) {
      const keyword = T.KEYWORDS.get(image);
      if (keyword) retype(token, keyword);
    } else if (tokenType === this.#anyDirective) {
      const { type, node } = token.payload as ScannedDirective;
      if (!type) return false;
      retype(token, type);
      token.payload = node;
    } else if (tokenType === UnclosedComment) {
      reporter.add(unclosed("comment", '"*/"'), reporter.span(startOffset, startOffset + 2));
      reporter.isUnbalanced = true;
      return false;
    } else if (tokenType === Preprocessor) {
      const hint = "Put #include lines in %TypeHeaderCode or %ModuleHeaderCode, and write conditions with %If.";
      reporter.add(preprocessorLine(), reporter.span(startOffset, startOffset + image.length), hint);
      return false;
    }
    return true;
  }
}

function retype(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}
