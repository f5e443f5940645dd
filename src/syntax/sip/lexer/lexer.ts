import { type CustomPatternMatcherReturn, createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import { preprocessorLine, unclosed } from "../../../diagnostics/catalog/syntax.ts";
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

export class SipLexer {
  #reporter: Reporter | undefined;
  readonly #anyDirective = createToken({
    name: "AnyDirective",
    pattern: (text, offset) => this.#matchDirective(text, offset),
    start_chars_hint: ["%"],
    line_breaks: true,
  });
  readonly #lexer = new Lexer(
    [
      ...[Space, Comment, UnclosedComment, Attribute, Preprocessor, this.#anyDirective],
      ...[T.Text, T.Character, T.Name, T.Numeral, ...T.MARKS, T.UnclosedText, T.Stray],
    ],
    { positionTracking: "onlyOffset", skipValidations: true },
  );

  tokenize(reporter: Reporter): IToken[] {
    this.#reporter = reporter;
    const { tokens } = this.#lexer.tokenize(reporter.file.text);
    this.#reporter = undefined;
    return tokens.filter((token) => this.#classify(token, reporter));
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
