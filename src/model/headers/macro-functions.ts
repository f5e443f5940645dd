// Binds a macro with arguments that passes them on to a function, or computes a number from them.
import type { IToken } from "chevrotain";
import { type CParameter, type CType, type Macro, type Signature, scalar } from "../../syntax/header/declarations.ts";
import { type ConstantScope, evaluate } from "../../syntax/header/expressions.ts";
import { numberOf, type Value } from "../../syntax/header/literals.ts";
import { argumentIndex, callKey } from "../../syntax/header/macros.ts";
import { NotConstant } from "../../syntax/header/operators.ts";
import * as T from "../../syntax/header/tokens.ts";
import { MAX_NESTING } from "../../syntax/limits.ts";
import type { MacroCall } from "./bridge.ts";
import type { CSource } from "./source.ts";

type Tokens = readonly IToken[];

export interface MacroFunction {
  readonly type: Signature;
  readonly macro: MacroCall;
}

const ONE = numberOf("1") as Value;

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

function asCall(names: readonly string[], tokens: Tokens, source: CSource): MacroFunction | undefined {
  const [callee, open] = tokens;
  const signature = source.unit.values.get(callee?.image ?? "")?.type;
  if (!callee || signature?.kind !== "function") return undefined;
  if (open?.image !== "(" || T.closingIndex(tokens, 1) !== tokens.length - 1) return undefined;
  const given = splitArguments(tokens.slice(2, -1));
  const wanted = signature.parameters;
  if (given.length < wanted.length || (given.length > wanted.length && !signature.isVariadic)) return undefined;
  const parameters: (CParameter | undefined)[] = names.map(() => undefined);
  const needs = [callee.image];
  for (const [at, argument] of given.entries()) {
    const [only, ...others] = bare(argument, source.reader.constants);
    const index = others.length === 0 ? argumentIndex(only?.image) : undefined;
    const symbols = index === undefined ? needsOfConstant(argument, source) : [];
    const type = wanted[at]?.type;
    if (!symbols || (index !== undefined && !type)) return undefined;
    if (index !== undefined && type) parameters[index] ??= { name: names[index], type };
    needs.push(...symbols);
  }
  const found = parameters.filter((each) => each !== undefined);
  const types = [signature.result, ...found.map(({ type }) => type)];
  if (found.length < names.length || types.some(({ kind }) => kind === "record" || kind === "unsupported")) return;
  return { type: { ...signature, parameters: found, isVariadic: false }, macro: { needs } };
}

function asArithmetic(names: readonly string[], tokens: Tokens, { reader }: CSource): MacroFunction | undefined {
  // Dividing an integer by zero would end the process.
  const mayDivide = tokens.some(({ image }, at) => /^[/%]$/.test(image) && tokens[at + 1]?.tokenType !== T.Numeral);
  const used = new Set(tokens.flatMap(({ image }) => argumentIndex(image) ?? []));
  if (tokens.length < 2 || mayDivide || used.size < names.length) return undefined;
  const kindWith = (argument: Value): Value["kind"] | undefined => {
    const named = (name: string) => (argumentIndex(name) === undefined ? reader.constants.valueOf(name) : argument);
    const result = evaluate(tokens, { ...reader.constants, valueOf: named });
    return result instanceof NotConstant ? undefined : result.kind;
  };
  const kind = kindWith(ONE);
  if (!kind || kind === "text" || kind === "address") return undefined;
  const result = scalar(kind === "integer" ? "long" : "double");
  const type = kind !== "integer" && kindWith(numberOf("1.5") as Value) ? result : scalar("long");
  const parameters = names.map((name) => ({ name, type }));
  return { type: { kind: "function", result, parameters, isVariadic: false }, macro: { needs: [] } };
}

export function macroFunction({ name, parameters }: Macro, source: CSource): MacroFunction | undefined {
  const expansion = source.expansions.get(callKey(name));
  if (!parameters || !expansion) return undefined;
  const tokens = bare(expansion);
  return asCall(parameters, tokens, source) ?? asArithmetic(parameters, tokens, source);
}
