import { cannotBind, skipped, unknownType } from "../diagnostics/catalog/model.ts";
import type { Advice, Diagnostics } from "../diagnostics/collector.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/source.ts";
import type { Conversion, CppType, FunctionType, Module } from "./entities.ts";
import type { SymbolTable } from "./names/symbols.ts";
import type { ResolveOptions } from "./settings.ts";

/** Ends the resolution of one declaration. It is no Error, since real specs throw thousands and none needs a stack. */
export class Unbindable {
  readonly span: Span;
  readonly reason: string;
  readonly hint: Advice;
  /** Set for a mistake in the spec, as opposed to valid SIP that cannot be bound. */
  readonly mistake: Problem | undefined;
  /** Further problems of the same declaration. */
  others: readonly Unbindable[] = [];

  constructor(span: Span, reason: string | Problem, hint?: Advice) {
    this.span = span;
    this.reason = typeof reason === "string" ? reason : reason.message.replace(/^The/, "the").replace(/\.$/, "");
    this.mistake = typeof reason === "string" ? undefined : reason;
    this.hint = hint;
  }
}

/** `type` is the std::function or the pointer, and `signature` its function type. */
export type FunctionTypeResolver = (type: CppType, signature: CppType, resolver: Resolver) => FunctionType;

/** The state of resolving one module. */
export class Resolver {
  readonly module: Module;
  readonly symbols: SymbolTable;
  readonly options: ResolveOptions;
  /** A call is made of conversions, and a function type's conversion of calls. This is the way back from the latter. */
  readonly resolveFunctionType: FunctionTypeResolver;
  readonly #diagnostics: Diagnostics;
  /** An import is built by itself, under its own options, and reports its own warnings then. */
  readonly #isImported: boolean;
  /** Conversions by type and context, since a few types make up most signatures. */
  readonly conversions = new Map<string, Conversion>();
  readonly skipped: Unbindable[] = [];

  constructor(
    module: Module,
    symbols: SymbolTable,
    options: ResolveOptions,
    resolveFunctionType: FunctionTypeResolver,
    diagnostics: Diagnostics,
    isImported: boolean,
  ) {
    this.module = module;
    this.symbols = symbols;
    this.options = options;
    this.resolveFunctionType = resolveFunctionType;
    this.#diagnostics = diagnostics;
    this.#isImported = isImported;
  }

  report(problem: Problem, span: Span, hint?: Advice): void {
    if (problem.severity === "error" || !this.#isImported) this.#diagnostics.add(problem, span, hint);
  }

  reportUnbindable(name: string, unbindable: Unbindable): void {
    const { span, reason, hint, mistake } = unbindable;
    const skips = this.#isImported || this.options.unsupported === "skip";
    const isExcused = skips && mistake?.code === unknownType.code && !this.options.judgesLanguage;
    if (mistake && !isExcused) this.report(mistake, span, hint);
    else if (skips) {
      this.skipped.push(unbindable);
      this.report(skipped(name, reason), span, hint);
    } else this.report(cannotBind(name, reason), span, hint ?? 'Remove it, or set the option unsupported to "skip".');
  }

  /** Resolves one declaration, or reports why it cannot be. */
  attempt<Result>(name: string, resolve: () => Result): Result | undefined {
    try {
      return resolve();
    } catch (thrown) {
      if (!(thrown instanceof Unbindable)) throw thrown;
      for (const each of [thrown, ...thrown.others]) this.reportUnbindable(name, each);
      return undefined;
    }
  }
}
