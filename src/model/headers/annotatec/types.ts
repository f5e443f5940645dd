// The types that annotatec's comments name.
import { badDeclaration, unknownCommentType } from "../../../diagnostics/catalog/headers.ts";
import { circular, tooDeep } from "../../../diagnostics/catalog/model.ts";
import { didYouMean } from "../../../diagnostics/suggest.ts";
import type { Unit } from "../../../syntax/header/annotatec.ts";
import { type CParameter, type CType, pointerTo, scalar } from "../../../syntax/header/declarations.ts";
import * as T from "../../../syntax/header/tokens.ts";
import { throughTypedef } from "../../../syntax/header/types.ts";
import { MAX_NESTING } from "../../../syntax/limits.ts";
import { Unbindable } from "../../resolver.ts";
import type { CSource } from "../source.ts";

const FIXED_WIDTHS: readonly [string, CType][] = [
  ["int8", scalar("signed char")],
  ["uint8", scalar("unsigned char")],
  ["int16", scalar("short")],
  ["uint16", scalar("unsigned short")],
  ["int32", scalar("int")],
  ["uint32", scalar("unsigned int")],
  ["int64", scalar("long long")],
  ["uint64", scalar("unsigned long long")],
  ["size", scalar("unsigned long")],
  ["ssize", scalar("long")],
  ["wchar", scalar("int", "wchar_t")],
];

const BUILT_IN: ReadonlyMap<string, CType> = new Map([
  ...FIXED_WIDTHS.flatMap(([name, type]): [string, CType][] => [
    [name, type],
    [`${name}_t`, type],
  ]),
  ...["char", "short", "int", "long"].map((name): [string, CType] => [`u${name}`, scalar(`unsigned ${name}`)]),
  ["bool", scalar("bool")],
  ["longlong", scalar("long long")],
  ["ulonglong", scalar("unsigned long long")],
  ["long_double", scalar("long double")],
  ["string", pointerTo(scalar("char"))],
]);

/** Comments may come in any order, so each type is worked out when it is first named. */
export class CommentTypes {
  readonly #declared = new Map<string, CType | (() => CType) | Unbindable | "pending">();
  #depth = 0;

  declare(name: string, resolve: () => CType): void {
    this.#declared.set(name, resolve);
  }

  named(name: string, at: Pick<Unit, "span">): CType | undefined {
    const entry = this.#declared.get(name);
    if (entry === "pending") throw new Unbindable(at.span, circular(name));
    if (entry instanceof Unbindable) throw entry;
    if (typeof entry !== "function") return entry;
    if (this.#depth > MAX_NESTING) throw new Unbindable(at.span, tooDeep(MAX_NESTING));
    this.#declared.set(name, "pending");
    this.#depth++;
    try {
      const type = throughTypedef(name, entry());
      this.#declared.set(name, type);
      return type;
    } catch (thrown) {
      if (thrown instanceof Unbindable) this.#declared.set(name, thrown);
      throw thrown;
    } finally {
      this.#depth--;
    }
  }

  /** Reads a unit that holds a type, with or without a name after it. */
  read(unit: Unit, source: CSource): CParameter {
    const written = T.tokenize(unit.text);
    // `struct point` is the declared `point`.
    const isTagOfDeclared = (index: number): boolean =>
      /^(struct|union|enum)$/.test(written[index]?.image ?? "") && this.#declared.has(written[index + 1]?.image ?? "");
    const tokens = written.filter((_, index) => !isTagOfDeclared(index));
    const first = tokens.find(({ tokenType }) => tokenType !== T.Qualifier);
    const name = first?.tokenType === T.Name ? first.image : undefined;
    const base = name && (this.named(name, unit) ?? BUILT_IN.get(name) ?? source.reader.typeNamed(name));
    if (name && !base) {
      const hint = (): string | undefined =>
        didYouMean(name, [...this.#declared.keys(), ...BUILT_IN.keys(), "int", "double", "float", "void"]);
      throw new Unbindable(unit.span, unknownCommentType(name), hint);
    }
    // annotatec writes `int[3] values` where C has `int values[3]`.
    const bracket = tokens.findIndex(({ image }) => image === "[");
    if (bracket !== -1 && tokens.at(-1)?.tokenType === T.Name) tokens.splice(bracket, 0, ...tokens.splice(-1));
    const parameter = source.reader.readParameter(tokens, (each) => (base && each === name ? base : undefined));
    if ("reason" in parameter) throw new Unbindable(unit.span, badDeclaration(parameter.reason));
    return parameter;
  }
}
