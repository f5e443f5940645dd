// The functions and variables of the library that a module refers to.
import { type CType, pointerTo } from "../../syntax/header/declarations.ts";
import type { VariableNode } from "../../syntax/tree.ts";
import { Unbindable } from "../resolver.ts";
import type { Link } from "./bridge.ts";
import { linkName } from "./calls/functions.ts";
import type { ValueExport } from "./exports.ts";
import { isCharacter } from "./kinds.ts";
import type { Mirror } from "./mirror.ts";
import { annotationsAt, variableNode } from "./nodes.ts";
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

  require({ symbol, span }: ValueExport): void {
    const hint = "If it should be there, name its library in `libraries` or its source in `sources`.";
    if (this.#missing.has(symbol)) throw new Unbindable(span, "the library does not export it", hint);
    if (this.#source.unit.values.get(symbol)?.isThreadLocal) throw new Unbindable(span, "each thread has its own");
  }

  add({ name, symbol, span }: ValueExport, type: CType, isVariable: boolean): void {
    const { values, macros } = this.#source.unit;
    const facts = { isUndeclared: !values.has(symbol), isMacroToo: macros.has(symbol) };
    this.all.push({ symbol, name: linkName(name), span, type, isVariable, ...facts });
  }

  addVariable(variable: ValueExport, mirror: Mirror): VariableNode {
    const { name, span, type: declared } = variable;
    this.require(variable);
    // `extern const char version[]` is a string, and its address is all that there is to link to.
    const text =
      declared.kind === "array" && !declared.length && isCharacter(declared.item) && pointerTo(declared.item);
    const type = text ? { ...text, isConst: true } : mirror.storedType(declared, span);
    this.add(variable, text || pointerTo(type), !text);
    const annotations = annotationsAt(span, { JsName: name, NoSetter: !!type.isConst });
    return variableNode(linkName(name), mirror.node(type, span, `${name}_type`), annotations);
  }
}
