import { expected, repeated } from "../../../diagnostics/catalog/syntax.ts";
import type { DirectiveArguments } from "../../tree.ts";
import type { DirectiveForm } from "../directive-forms.ts";
import { quote, type Reporter } from "../reporter.ts";
import { unquote } from "./strings.ts";

const GAP = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/){0,999}/y;
const GAP_IN_LINE = /(?:[^\S\n]+|\/\/.*|\/\*[\s\S]*?\*\/){0,999}/y;
const KEY = /[A-Za-z_]\w*/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,9999}"/y;
/** Unquoted values include file names, which is why arguments are not made of ordinary tokens. */
const BARE = /(?:[^\s,(){};"/=]|\/(?![/*])){1,4096}/y;
const REST_OF_LINE = /.*/y;
const REST_OF_LIST = /[^)%{;]*\)|.*/y;

/** Reads what follows a directive's name, in the old syntax or the revised one. */
export class ArgumentScanner {
  offset: number;
  /** Whether an error was reported, so that the arguments may be incomplete. */
  hasFailed = false;
  readonly #reporter: Reporter;
  readonly #values = new Map<string, string>();

  constructor(reporter: Reporter, offset: number) {
    this.#reporter = reporter;
    this.offset = offset;
  }

  read(name: string, form: DirectiveForm): DirectiveArguments {
    const start = this.offset;
    this.#match(form.block ? GAP_IN_LINE : GAP);
    if (this.#take("(")) this.#readKeyed(name === "SIPOptions");
    else {
      this.offset = start;
      // The old `%License /Type="gpl"/` is a list of annotations, which the grammar reads.
      this.#match(GAP_IN_LINE);
      if (name !== "License" || this.#next !== "/") this.#readPositional(form.positional ?? []);
    }
    this.#match(GAP_IN_LINE);
    const mayContinue = form.block ? "\n" : "\n{};/%";
    if (!this.hasFailed && !mayContinue.includes(this.#next)) this.#fail("the end of the line", REST_OF_LINE);
    return Object.fromEntries(this.#values);
  }

  skipLine(): void {
    this.#match(REST_OF_LINE);
  }

  #readPositional(keys: readonly string[]): void {
    for (const key of keys) {
      this.#match(GAP_IN_LINE);
      const value = this.#value();
      if (value === undefined) return;
      this.#values.set(key, value);
    }
  }

  #readKeyed(areFlags: boolean): void {
    do {
      this.#match(GAP);
      if (this.#next === ")") break;
      const problem = this.#readPair(areFlags);
      if (problem !== undefined) {
        this.#fail(problem, REST_OF_LIST);
        return;
      }
    } while (this.#take(","));
    if (!this.#take(")")) this.#fail('"," or ")"', REST_OF_LIST);
  }

  /** Returns what was expected, if the pair is incomplete. */
  #readPair(isFlag: boolean): string | undefined {
    const start = this.offset;
    const key = this.#match(KEY);
    if (key === undefined) return "the name of an argument";
    if (this.#values.has(key)) this.#reporter.add(repeated(`"${key}"`), this.#reporter.span(start, this.offset));
    this.#match(GAP);
    if (!isFlag && !this.#take("=")) return '"="';
    this.#match(GAP);
    const value = isFlag ? "True" : this.#value();
    if (value === undefined) return "a value";
    this.#values.set(key, value);
    this.#match(GAP);
    return undefined;
  }

  #value(): string | undefined {
    const literal = this.#match(STRING);
    return literal === undefined ? this.#match(BARE) : unquote(literal);
  }

  #fail(wanted: string, rest: RegExp): void {
    const start = this.offset;
    const word = this.#match(BARE) ?? this.#next;
    const found = word === "" ? "the end of the file" : quote(word);
    this.#reporter.add(expected(wanted, found), this.#reporter.span(start, start + word.length));
    this.offset = start;
    this.#match(rest);
    this.hasFailed = true;
  }

  get #next(): string {
    return this.#reporter.file.text.charAt(this.offset);
  }

  #take(character: string): boolean {
    if (this.#next !== character) return false;
    this.offset++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.#reporter.file.text)?.[0];
    this.offset += text?.length ?? 0;
    return text;
  }
}
