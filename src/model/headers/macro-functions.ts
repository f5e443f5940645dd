// Binds a macro with arguments that calls functions with them, or computes a number from them.
import type { IToken } from "chevrotain";
import {
  type CParameter,
  type CType,
  type Macro,
  type Signature,
  scalar,
  targetOf,
} from "../../syntax/header/declarations.ts";
import { type ConstantScope, evaluate } from "../../syntax/header/expressions.ts";
import { numberOf, type Value } from "../../syntax/header/literals.ts";
import { argumentIndex, callKey } from "../../syntax/header/macros.ts";
import { NotConstant } from "../../syntax/header/operators.ts";
import * as T from "../../syntax/header/tokens.ts";
import { MAX_NESTING } from "../../syntax/limits.ts";
import type { MacroCall } from "./bridge.ts";
import { isNumber } from "./kinds.ts";
import type { CSource } from "./source.ts";

type Tokens = readonly IToken[];

export interface MacroFunction {
  readonly type: Signature;
  readonly macro: MacroCall;
}

const ONE = numberOf("1") as Value;
const FRACTION = numberOf("1.5") as Value;
const LONG = scalar("long");
const DOUBLE = scalar("double");
/** Each level reads its arguments several times. */
const MAX_CALL_DEPTH = 8;

const isFloating = (type: CType): boolean => type.kind === "scalar" && /float|double/.test(type.name);

function typeOfValue(value: Value | NotConstant): CType | undefined {
  if (value instanceof NotConstant || value.kind === "text" || value.kind === "address") return undefined;
  return value.kind !== "integer" ? DOUBLE : value.width === 64 ? scalar("unsigned long") : LONG;
}

/** Without the brackets around it, and without casts if `scope` is given. */
function bare(given: Tokens, scope?: ConstantScope): Tokens {
  let tokens = given;
  for (let depth = 0; depth < MAX_NESTING && tokens[0]?.image === "("; depth++) {
    const end = T.closingIndex(tokens, 0);
    if (end === tokens.length - 1) tokens = tokens.slice(1, -1);
    else if (scope?.typeOf(tokens.slice(1, end))) tokens = tokens.slice(end + 1);
    else break;
  }
  return tokens;
}

function splitArguments(tokens: Tokens): Tokens[] {
  const parts: Tokens[] = [];
  for (let start = 0, at = 0; at <= tokens.length && tokens.length > 0; at++) {
    if (tokens[at]?.image === "(") at = T.closingIndex(tokens, at);
    else if (at === tokens.length || tokens[at]?.image === ",") {
      parts.push(tokens.slice(start, at));
      start = at + 1;
    }
  }
  return parts;
}

/** The symbols that an argument needs, or undefined unless it is sure to compile anywhere. */
function needsOfConstant(tokens: Tokens, { reader: { constants }, unit }: CSource): string[] | undefined {
  const [first, ...rest] = bare(tokens, constants);
  const named = first?.image === "&" ? rest : first ? [first, ...rest] : [];
  if (named.length === 1 && unit.values.has(named[0]?.image ?? "")) return named.map(({ image }) => image);
  // Any size will do, since the compiler works out the real one.
  const typeOf = (inner: Tokens): CType | undefined => {
    const type = constants.typeOf(inner);
    return type?.kind === "record" && type.record.fields ? scalar("int") : type;
  };
  return evaluate(tokens, { ...constants, typeOf }) instanceof NotConstant ? undefined : [];
}

/** Dividing an integer by zero would end the process. */
const mayDivide = (tokens: Tokens): boolean =>
  tokens.some(({ image }, at) => /^[/%]$/.test(image) && tokens[at + 1]?.tokenType !== T.Numeral);

/** Stands for the result of a call, while the expression around it is checked. */
const RESULT = "sip_result";

/** Works out the types in an expansion that calls functions. Each method gives undefined for what might not compile. */
class Calls {
  readonly needs: string[] = [];
  /** By the macro's parameter: the type of a function's parameter that it is passed as. */
  readonly passed = new Map<number, CType>();
  /** The same for those that are computed with. */
  readonly computed = new Map<number, CType>();
  readonly #source: CSource;

  constructor(source: CSource) {
    this.#source = source;
  }

  /** `number` is the type for the macro's parameters in it, if it is arithmetic. */
  typeOf(given: Tokens, number: CType, depth = 0): CType | undefined {
    if (depth > MAX_CALL_DEPTH) return undefined;
    const tokens = bare(given);
    const parts = splitArguments(tokens);
    if (parts.length > 1) {
      const types = parts.map((part) => this.typeOf(part, number, depth + 1));
      return types.every(Boolean) ? types.at(-1) : undefined;
    }
    const rest: IToken[] = [];
    let isFraction = false;
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as IToken;
      const signature = this.#source.unit.values.get(token.image)?.type;
      if (signature?.kind !== "function" || tokens[at + 1]?.image !== "(") {
        rest.push(token);
        continue;
      }
      const end = T.closingIndex(tokens, at + 1);
      this.needs.push(token.image);
      if (!this.#fit(splitArguments(tokens.slice(at + 2, end)), signature, depth)) return undefined;
      if (at === 0 && end === tokens.length - 1) return signature.result;
      if (!isNumber(signature.result)) return undefined;
      isFraction ||= isFloating(signature.result);
      rest.push({ ...token, image: RESULT });
      at = end;
    }
    for (const index of rest.flatMap(({ image }) => argumentIndex(image) ?? [])) this.computed.set(index, number);
    const { constants } = this.#source.reader;
    const named = (name: string): Value | undefined => {
      if (name === RESULT) return isFraction ? FRACTION : ONE;
      return argumentIndex(name) === undefined ? constants.valueOf(name) : isFloating(number) ? FRACTION : ONE;
    };
    return mayDivide(rest) ? undefined : typeOfValue(evaluate(rest, { ...constants, valueOf: named }));
  }

  #fit(given: readonly Tokens[], { parameters, isVariadic }: Signature, depth: number): boolean {
    if (given.length < parameters.length || (given.length > parameters.length && !isVariadic)) return false;
    return given.every((argument, at) => {
      const type = parameters[at]?.type;
      const [only, ...others] = bare(argument, this.#source.reader.constants);
      const index = others.length === 0 ? argumentIndex(only?.image) : undefined;
      if (index !== undefined && type && !this.passed.has(index)) this.passed.set(index, type);
      if (index !== undefined) return type !== undefined;
      const symbols = needsOfConstant(argument, this.#source);
      this.needs.push(...(symbols ?? []));
      if (symbols || !type) return symbols !== undefined;
      const found = this.typeOf(argument, isNumber(type) ? type : LONG, depth + 1);
      return found !== undefined && (isNumber(type) ? isNumber(found) : found.kind === "pointer" && !!targetOf(type));
    });
  }
}

function asCalls(names: readonly string[], tokens: Tokens, source: CSource): MacroFunction | undefined {
  const calls = new Calls(source);
  const result = calls.typeOf(tokens, LONG);
  const { needs, passed, computed } = calls;
  const parameters = names.flatMap((name, index): CParameter[] => {
    const [own, number] = [passed.get(index), computed.get(index)];
    const type = own ?? number;
    // What is computed with was checked as that kind of number.
    const agrees = !own || !number || (isNumber(own) && (isFloating(number) || !isFloating(own)));
    return type && agrees ? [{ name, type }] : [];
  });
  if (!result || needs.length === 0 || parameters.length < names.length) return undefined;
  const types = [result, ...parameters.map(({ type }) => type)];
  if (types.some(({ kind }) => kind === "record" || kind === "unsupported")) return undefined;
  return { type: { kind: "function", result, parameters, isVariadic: false }, macro: { needs } };
}

function asArithmetic(names: readonly string[], tokens: Tokens, { reader }: CSource): MacroFunction | undefined {
  const used = new Set(tokens.flatMap(({ image }) => argumentIndex(image) ?? []));
  if (tokens.length < 2 || mayDivide(tokens) || used.size < names.length) return undefined;
  const typeWith = (argument: Value): CType | undefined => {
    const named = (name: string) => (argumentIndex(name) === undefined ? reader.constants.valueOf(name) : argument);
    return typeOfValue(evaluate(tokens, { ...reader.constants, valueOf: named }));
  };
  const [whole, fraction] = [typeWith(ONE), typeWith(FRACTION)];
  if (!whole) return undefined;
  // Without a division, a cast or a suffix, doubles give whole numbers what integers would, and overflow later.
  const isExact = tokens.every(({ image }) => argumentIndex(image) !== undefined || /^(\d{1,9}|[^\w/]+)$/.test(image));
  const takesFractions = fraction && (isFloating(whole) || isExact);
  const parameters = names.map((name) => ({ name, type: takesFractions ? DOUBLE : LONG }));
  return {
    type: { kind: "function", result: takesFractions ? DOUBLE : whole, parameters, isVariadic: false },
    macro: { needs: [] },
  };
}

export function macroFunction({ name, parameters }: Macro, source: CSource): MacroFunction | undefined {
  const expansion = source.expansions.get(callKey(name));
  if (!parameters || !expansion) return undefined;
  const tokens = bare(expansion);
  return asCalls(parameters, tokens, source) ?? asArithmetic(parameters, tokens, source);
}
