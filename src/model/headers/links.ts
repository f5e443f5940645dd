// The functions and variables of the library that a module refers to.
import { type CType, pointerTo, VOID } from "../../syntax/header/declarations.ts";
import type { VariableNode } from "../../syntax/tree.ts";
import { Unbindable } from "../resolver.ts";
import type { Link } from "./bridge.ts";
import type { ValueExport } from "./exports.ts";
import { isCharacter } from "./kinds.ts";
import type { Mirror } from "./mirror.ts";
import { annotationsAt, linkName, releaseName, variableNode } from "./nodes.ts";
import type { CSource } from "./source.ts";

export class Links {
  readonly all: Link[] = [];
  readonly #source: CSource;
  readonly #missing: ReadonlySet<string>;

  /** `missing` are the symbols that the linker did not find. */
  constructor(source: CSource, missing: ReadonlySet<string>) {
    this.#source = source;
    this.#missing = missing;
  }

  refusalOf({ symbol, span, macro }: ValueExport): Unbindable | undefined {
    const hint = "If it should be there, name its library in `libraries` or its source in `sources`.";
    if ((macro?.needs ?? [symbol]).some((each) => this.#missing.has(each)))
      return new Unbindable(span, "the library does not export it", hint);
    const isThreadLocal = this.#source.unit.values.get(symbol)?.isThreadLocal;
    return isThreadLocal ? new Unbindable(span, "each thread has its own") : undefined;
  }

  require(subject: ValueExport): void {
    const refusal = this.refusalOf(subject);
    if (refusal) throw refusal;
  }

  /** `user` is the `cppName` of the call that needs it, where that is not one to `name` itself. */
  add(subject: ValueExport, type: CType, details: { name?: string; isVariable?: boolean; user?: string } = {}): void {
    const { symbol, span, macro } = subject;
    const { name = linkName(subject.name), isVariable = false, user = name } = details;
    const { values } = this.#source.unit;
    const isUndeclared = !macro && !values.has(symbol);
    this.all.push({ symbol, name, span, type, isVariable, user, macro, isUndeclared });
  }

  /** The pointer through which a call reaches the function that frees what it gives. */
  addRelease(caller: ValueExport, index: number, symbol: string): void {
    const subject = { ...caller, symbol, macro: undefined };
    const refusal = this.refusalOf(subject);
    if (refusal) throw new Unbindable(caller.span, `it needs ${symbol}(), which cannot be linked to`, refusal.hint);
    const free = pointerTo({
      kind: "function",
      result: VOID,
      parameters: [{ type: pointerTo(VOID) }],
      isVariadic: false,
    });
    const type = this.#source.unit.values.get(symbol)?.kind === "variable" ? pointerTo(free) : free;
    this.add(subject, type, { name: releaseName(caller.name, index), user: linkName(caller.name) });
  }

  addVariable(variable: ValueExport, mirror: Mirror): VariableNode {
    const { name, span, type: declared } = variable;
    this.require(variable);
    // Of `extern const char version[]`, which is a string, the address is all that there is to link to.
    const item = declared.kind === "array" && !declared.length ? declared.item : undefined;
    const start = item && (isCharacter(item) || item.kind === "void") && pointerTo(item);
    const type = start ? { ...start, isConst: true } : mirror.storedType(declared, span, `$raw.${name}`);
    this.add(variable, start || pointerTo(type), { isVariable: !start });
    const annotations = annotationsAt(span, { JsName: name, NoSetter: !!type.isConst });
    return variableNode(linkName(name), mirror.node(type, span, `${name}_type`), annotations);
  }
}
