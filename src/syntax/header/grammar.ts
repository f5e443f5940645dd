// The grammar of C declarations, over folded tokens.
import { EmbeddedActionsParser, type IToken } from "chevrotain";
import { MAX_NESTING } from "../limits.ts";
import { nestingOf } from "./fold.ts";
import type { DeclarationNode, Declarator, Derivation, EnumNode, RecordNode, Specifiers } from "./syntax-nodes.ts";
import * as T from "./tokens.ts";

export interface Misread {
  readonly token: IToken | undefined;
  readonly reason: string;
}

const hasType = ({ typeWords, name, record, enumeration }: Specifiers): boolean =>
  typeWords.length > 0 || (name ?? record ?? enumeration) !== undefined;

export class CGrammar extends EmbeddedActionsParser {
  #isTypeName: (name: string) => boolean = () => false;

  constructor() {
    super(T.VOCABULARY, { maxLookahead: 1, skipValidations: true });
    this.performSelfAnalysis();
  }

  read(
    rule: "declaration" | "parameter",
    tokens: IToken[],
    isTypeName: (name: string) => boolean,
  ): DeclarationNode | Misread {
    if (nestingOf(tokens) > MAX_NESTING)
      return { token: tokens[0], reason: `it is nested more than ${MAX_NESTING} levels deep` };
    this.#isTypeName = isTypeName;
    this.input = tokens;
    const node = this[rule]();
    const token = this.errors[0]?.token;
    if (!token) return node;
    return token.image
      ? { token, reason: `"${token.image}" is not expected there` }
      : { token: tokens.at(-1), reason: "it ends too early" };
  }

  readonly declaration = this.RULE("declaration", (): DeclarationNode => {
    const first = this.LA(1);
    const specifiers = this.SUBRULE(this.specifiers);
    const declarators: Declarator[] = [];
    const add = (index: number): void => {
      const declarator = this.subrule(index, this.declarator);
      const tail = this.option(index, () => this.subrule(index, this.tail));
      const after = this.subrule(index, this.attributes);
      this.ACTION(() => declarators.push({ ...declarator, tail, attributes: [...declarator.attributes, ...after] }));
    };
    add(1);
    this.MANY(() => {
      this.CONSUME(T.Comma);
      add(2);
    });
    this.OR([{ ALT: () => this.CONSUME(T.Semicolon) }, { GATE: () => this.LA(0).tokenType === T.Body, ALT: () => {} }]);
    return { first, specifiers, declarators };
  });

  readonly parameter = this.RULE("parameter", (): DeclarationNode => {
    const first = this.LA(1);
    const specifiers = this.SUBRULE(this.specifiers);
    return { first, specifiers, declarators: [this.SUBRULE(this.declarator)] };
  });

  private readonly tail = this.RULE(
    "tail",
    (): IToken => this.OR([T.Initializer, T.BitWidth, T.Body].map((type) => ({ ALT: () => this.CONSUME(type) }))),
  );

  private readonly attributes = this.RULE("attributes", (): IToken[] => {
    const attributes: IToken[] = [];
    this.MANY(() => attributes.push(this.CONSUME(T.Attribute)));
    return attributes;
  });

  private readonly specifiers = this.RULE("specifiers", (): Specifiers => {
    const found: Specifiers = { modifiers: [], attributes: [], typeWords: [] };
    this.AT_LEAST_ONE({
      // Once there is a type, a name is what is being declared.
      GATE: () => this.LA(1).tokenType !== T.Name || !hasType(found),
      DEF: () =>
        this.OR([
          { ALT: () => found.modifiers.push(this.CONSUME(T.Storage).image) },
          { ALT: () => found.modifiers.push(this.CONSUME(T.Qualifier).image) },
          { ALT: () => found.attributes.push(this.CONSUME(T.Attribute)) },
          { ALT: () => found.typeWords.push(this.CONSUME(T.TypeWord).image) },
          { ALT: () => Object.assign(found, { name: this.CONSUME(T.Name) }) },
          { ALT: () => Object.assign(found, { name: this.CONSUME(T.ComputedType) }) },
          { ALT: () => Object.assign(found, { record: this.SUBRULE(this.record) }) },
          { ALT: () => Object.assign(found, { enumeration: this.SUBRULE(this.enumeration) }) },
        ]),
    });
    return found;
  });

  private readonly record = this.RULE("record", (): RecordNode => {
    const keyword = this.CONSUME(T.RecordWord);
    const attributes = [this.SUBRULE(this.attributes)];
    const tag = this.OPTION(() => this.CONSUME(T.Name));
    const members = this.OPTION1(() => {
      const list: DeclarationNode[] = [];
      this.CONSUME(T.OpenBrace);
      this.MANY(() =>
        this.OR([{ ALT: () => this.CONSUME(T.Semicolon) }, { ALT: () => list.push(this.SUBRULE(this.declaration)) }]),
      );
      this.CONSUME(T.CloseBrace);
      attributes.push(this.SUBRULE1(this.attributes));
      return list;
    });
    return { keyword, tag, members, attributes: attributes.flat() };
  });

  private readonly enumeration = this.RULE("enumeration", (): EnumNode => {
    const keyword = this.CONSUME(T.EnumWord);
    const attributes = [this.SUBRULE(this.attributes)];
    const tag = this.OPTION(() => this.CONSUME(T.Name));
    const members = this.OPTION1(() => {
      const list: { name: IToken; value: IToken | undefined }[] = [];
      this.CONSUME(T.OpenBrace);
      this.MANY(() => {
        const name = this.CONSUME1(T.Name);
        this.SUBRULE1(this.attributes);
        list.push({ name, value: this.OPTION2(() => this.CONSUME(T.Initializer)) });
        this.OPTION3(() => this.CONSUME(T.Comma));
      });
      this.CONSUME(T.CloseBrace);
      attributes.push(this.SUBRULE2(this.attributes));
      return list;
    });
    return { keyword, tag, members, attributes: attributes.flat() };
  });

  /** In `int (*f)(int)` the first parenthesis groups, and in `int (size_t)` it starts parameters. */
  #startsGroup(): boolean {
    const { tokenType, image } = this.LA(2);
    return tokenType === T.Name ? !this.#isTypeName(image) : [T.Star, T.Open, T.Attribute].includes(tokenType);
  }

  /** With or without a name. */
  private readonly declarator = this.RULE("declarator", (): Declarator => {
    const pointers: Derivation[] = [];
    const suffixes: Derivation[] = [];
    const attributes: IToken[] = [];
    this.MANY(() =>
      this.OR([
        { ALT: () => this.CONSUME(T.Star) && pointers.push({ kind: "pointer", isConst: false }) },
        { ALT: () => attributes.push(this.CONSUME(T.Attribute)) },
        {
          ALT: () => {
            if (this.CONSUME(T.Qualifier).image.includes("const"))
              pointers.splice(-1, 1, { kind: "pointer", isConst: true });
          },
        },
      ]),
    );
    const name = this.OPTION(() => this.CONSUME(T.Name));
    const inner = this.OPTION1({
      GATE: () => !name && this.#startsGroup(),
      DEF: () => {
        this.CONSUME(T.Open);
        const grouped = this.SUBRULE(this.declarator);
        this.CONSUME(T.Close);
        return grouped;
      },
    });
    this.MANY1(() =>
      this.OR1([
        { ALT: () => suffixes.push({ kind: "array", length: this.CONSUME(T.Dimension).payload }) },
        { ALT: () => suffixes.push(this.SUBRULE(this.parameters)) },
        { ALT: () => attributes.push(this.CONSUME1(T.Attribute)) },
      ]),
    );
    return this.ACTION(() => ({
      name: name ?? inner?.name,
      derivations: [...pointers, ...suffixes.reverse(), ...(inner?.derivations ?? [])],
      attributes: [...attributes, ...(inner?.attributes ?? [])],
    }));
  });

  private readonly parameters = this.RULE("parameters", (): Derivation => {
    const parameters: DeclarationNode[] = [];
    this.CONSUME(T.Open);
    this.MANY_SEP({
      SEP: T.Comma,
      DEF: () =>
        this.OR([
          { ALT: () => this.CONSUME(T.Ellipsis) },
          { ALT: () => parameters.push(this.SUBRULE(this.parameter)) },
        ]),
    });
    const isVariadic = this.LA(0).tokenType === T.Ellipsis;
    this.CONSUME(T.Close);
    return { kind: "function", parameters, isVariadic };
  });
}
