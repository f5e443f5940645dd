// Evaluates constant expressions, by precedence climbing.
import type { IToken } from "chevrotain";
import { MAX_NESTING } from "../limits.ts";
import { type CType, scalar } from "./declarations.ts";
import { characterOf, integerOf, numberOf, textOf, type Value } from "./literals.ts";
import { applyBinary, applyCast, applyUnary, isTrue, NotConstant, PRECEDENCE, UNBOUNDED } from "./operators.ts";
import { sizeOf } from "./scalars.ts";
import * as T from "./tokens.ts";

export interface ConstantScope {
  valueOf(name: string): Value | undefined;
  /** The type that the tokens name, if they name one. */
  typeOf(tokens: readonly IToken[]): CType | undefined;
  /** Integers do not wrap around. */
  readonly isUnbounded?: boolean;
}

class Evaluator {
  readonly #tokens: readonly IToken[];
  readonly #scope: ConstantScope;
  #at = 0;
  #depth = 0;

  constructor(tokens: readonly IToken[], scope: ConstantScope) {
    this.#tokens = tokens;
    this.#scope = scope;
  }

  whole(): Value {
    const value = this.#conditional();
    if (this.#at < this.#tokens.length) throw this.#unexpected();
    return value;
  }

  get #next(): string {
    return this.#tokens[this.#at]?.image ?? "";
  }

  #unexpected(): NotConstant {
    return new NotConstant(this.#next ? `"${this.#next}" is not expected there` : "it ends too early");
  }

  #accept(image: string): boolean {
    const isThere = this.#next === image;
    if (isThere) this.#at++;
    return isThere;
  }

  #nested(read: () => Value): Value {
    if (++this.#depth > MAX_NESTING)
      throw new NotConstant("it is nested too deeply", `The limit is ${MAX_NESTING} levels.`);
    const value = read();
    this.#depth--;
    return value;
  }

  #conditional(): Value {
    const condition = this.#binary(0);
    if (!this.#accept("?")) return condition;
    const ifTrue = this.#nested(() => this.#conditional());
    if (!this.#accept(":")) throw this.#unexpected();
    const ifFalse = this.#nested(() => this.#conditional());
    return isTrue(condition) ? ifTrue : ifFalse;
  }

  #binary(lowest: number): Value {
    let left = this.#unary();
    for (;;) {
      const symbol = this.#next;
      const level = PRECEDENCE.get(symbol);
      if (level === undefined || level < lowest) return left;
      this.#at++;
      left = applyBinary(symbol, left, this.#binary(level + 1));
    }
  }

  /** Reads `(type)`, if that is what follows. */
  #parenthesizedType(): CType | undefined {
    if (this.#next !== "(") return undefined;
    const end = T.closingIndex(this.#tokens, this.#at);
    const type = this.#scope.typeOf(this.#tokens.slice(this.#at + 1, end));
    if (type) this.#at = end + 1;
    return type;
  }

  #unary(): Value {
    const symbol = this.#next;
    if (/^[-+~!]$/.test(symbol) && this.#accept(symbol)) return this.#nested(() => applyUnary(symbol, this.#unary()));
    if (this.#accept("sizeof")) {
      const type = this.#parenthesizedType();
      const size = type && sizeOf(type);
      if (size === undefined) throw new NotConstant("only the compiler knows that size");
      return applyCast(scalar("unsigned long"), integerOf(BigInt(size)));
    }
    const type = this.#parenthesizedType();
    const value = type ? this.#nested(() => applyCast(type, this.#unary())) : this.#primary();
    return this.#scope.isUnbounded && value.kind === "integer" ? { ...value, width: UNBOUNDED } : value;
  }

  #primary(): Value {
    if (this.#accept("(")) {
      const value = this.#nested(() => this.#conditional());
      if (!this.#accept(")")) throw this.#unexpected();
      return value;
    }
    const strings: string[] = [];
    for (; this.#tokens[this.#at]?.tokenType === T.Text; this.#at++) strings.push(this.#next);
    if (strings.length > 0) return { kind: "text", value: textOf(strings) };
    const image = this.#next;
    const type = this.#tokens[this.#at]?.tokenType;
    if (type !== T.Name && type !== T.Numeral && type !== T.Character) throw this.#unexpected();
    const value = type === T.Name ? this.#scope.valueOf(image) : (type === T.Numeral ? numberOf : characterOf)(image);
    if (!value) throw new NotConstant(`${image} is not a constant`);
    this.#at++;
    return value;
  }
}

export function evaluate(tokens: readonly IToken[], scope: ConstantScope): Value | NotConstant {
  try {
    return new Evaluator(tokens, scope).whole();
  } catch (thrown) {
    if (thrown instanceof NotConstant) return thrown;
    throw thrown;
  }
}

export function evaluateInteger(tokens: readonly IToken[], scope: ConstantScope): bigint | undefined {
  const result = evaluate(tokens, scope);
  return !(result instanceof NotConstant) && result.kind === "integer" ? result.value : undefined;
}
