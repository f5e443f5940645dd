// Reads a preprocessor's output into declarations.
import type { IToken } from "chevrotain";
import { countWhile } from "../../diagnostics/source.ts";
import { deprecationOf, isOnlyInlined, packingOf, promisesOf } from "./attributes.ts";
import { type CDeclaration, type CParameter, type CType, type Origin, TranslationUnit } from "./declarations.ts";
import { type ConstantScope, evaluateInteger } from "./expressions.ts";
import { fold, splitDeclarations } from "./fold.ts";
import { CGrammar, type Misread } from "./grammar.ts";
import type { LineMarkers } from "./line-markers.ts";
import { integerOf } from "./literals.ts";
import type { DeclarationNode, Declarator } from "./syntax-nodes.ts";
import * as T from "./tokens.ts";
import { type TypeContext, throughTypedef, typeOfDeclarator, typeOfSpecifiers } from "./types.ts";

let grammar: CGrammar | undefined;

export class CReader implements TypeContext {
  readonly unit = new TranslationUnit();
  readonly markers: LineMarkers;
  /** Each change of `#pragma pack`, by its offset in the output. */
  readonly #packs: { readonly offset: number; readonly pack: number | undefined }[] = [];
  readonly #pushedPacks: (number | undefined)[] = [];
  #isInTypeName = false;

  readonly constants: ConstantScope = {
    valueOf: (name) => {
      const value = this.unit.enumerators.get(name)?.value ?? this.unit.values.get(name)?.value;
      return value === undefined ? undefined : integerOf(value);
    },
    typeOf: (tokens) => {
      const [first] = tokens;
      const isType = first?.tokenType === T.Name ? this.typeNamed(first.image) : /^\w/.test(first?.image ?? "");
      // A type in an expression in a type is followed no further, which bounds the recursion.
      if (!isType || first?.tokenType === T.Numeral || this.#isInTypeName) return undefined;
      this.#isInTypeName = true;
      const parameter = this.readParameter(tokens);
      this.#isInTypeName = false;
      return "type" in parameter && !parameter.name ? parameter.type : undefined;
    },
  };

  constructor(output: string, markers: LineMarkers) {
    this.markers = markers;
    const tokens = T.tokenize(output).filter((token) => token.tokenType !== T.Directive || this.#obey(token));
    for (const declaration of splitDeclarations(fold(tokens))) {
      const node = this.#parse("declaration", declaration, this);
      if ("specifiers" in node) this.#declare(node);
      else this.unit.unread.push({ origin: this.originOf(node.token as IToken), reason: node.reason });
    }
  }

  typeNamed(name: string): CType | undefined {
    const typedef = this.unit.typedefs.get(name);
    return typedef && throughTypedef(name, typedef.type);
  }

  originOf(token: IToken): Origin {
    return this.markers.originAt(token.startLine ?? 0);
  }

  packAt(token: IToken): number | undefined {
    return this.#packs[countWhile(this.#packs, ({ offset }) => offset < token.startOffset) - 1]?.pack;
  }

  /** Reads a type that may be followed by a name. `typeNamed` can add to the file's typedefs. */
  readParameter(tokens: readonly IToken[], typeNamed = (name: string) => this.typeNamed(name)): CParameter | Misread {
    const { unit, constants } = this;
    const origin = (): Origin => this.markers.originAt(0);
    const context: TypeContext = { unit, constants, typeNamed, originOf: origin, packAt: () => undefined };
    const node = this.#parse("parameter", fold(tokens), context);
    if (!("specifiers" in node)) return node;
    const declarator = node.declarators[0] as Declarator;
    const type = typeOfDeclarator(typeOfSpecifiers(node.specifiers, context), declarator, context);
    return { name: declarator.name?.image, type };
  }

  #parse(rule: "declaration" | "parameter", tokens: IToken[], context: TypeContext): DeclarationNode | Misread {
    grammar ??= new CGrammar();
    return grammar.read(rule, tokens, (name) => context.typeNamed(name) !== undefined);
  }

  #obey(token: IToken): false {
    const [, verb, name = "", list] = /^#(define|undef) ([\w$]+)(?:\(([^)]*))?/.exec(token.image) ?? [];
    const parameters = list === undefined || list.includes("...") ? undefined : (list.match(/[^\s,]+/g) ?? []);
    if (verb === "undef") this.unit.macros.delete(name);
    else if (verb)
      this.unit.macros.set(name, { name, origin: this.originOf(token), hasParameters: list !== undefined, parameters });
    const words = /^#\s*pragma\s+pack\s*\((.*)\)/.exec(token.image)?.[1];
    if (words === undefined) return false;
    let pack = this.#packs.at(-1)?.pack;
    if (/\bpush\b/.test(words)) this.#pushedPacks.push(pack);
    else pack = /\bpop\b/.test(words) ? this.#pushedPacks.pop() : undefined;
    this.#packs.push({ offset: token.startOffset, pack: Number(/\b\d+\b/.exec(words)?.[0]) || pack });
    return false;
  }

  #declare({ first, specifiers, declarators }: DeclarationNode): void {
    const base = typeOfSpecifiers(specifiers, this);
    const has = (word: string): boolean => specifiers.modifiers.includes(word);
    for (const declarator of declarators) {
      const { name, tail } = declarator;
      if (!name) continue;
      const attributes = [...specifiers.attributes, ...declarator.attributes];
      const isRealigned = has("typedef") && packingOf(attributes, this.constants).alignment !== undefined;
      const type: CType = isRealigned
        ? { kind: "unsupported", text: name.image }
        : typeOfDeclarator(base, declarator, this);
      const kind = has("typedef") ? "typedef" : type.kind === "function" ? "function" : "variable";
      const table = kind === "typedef" ? this.unit.typedefs : this.unit.values;
      const earlier = table.get(name.image);
      const isDefinition = tail ? !isOnlyInlined(attributes) : kind === "variable" && !has("extern");
      const declaration: CDeclaration = {
        kind,
        name: name.image,
        origin: this.originOf(name),
        start: this.originOf(first),
        type,
        isExportedDefinition: (isDefinition && !has("static")) || earlier?.isExportedDefinition === true,
        hasBody: tail !== undefined || earlier?.hasBody === true,
        isThreadLocal: has("_Thread_local") || has("__thread"),
        deprecation: deprecationOf(attributes) ?? earlier?.deprecation,
        promises: kind === "function" && attributes.length > 0 ? promisesOf(attributes) : earlier?.promises,
        value: type.isConst && tail ? evaluateInteger(tail.payload, this.constants) : earlier?.value,
      };
      // Comments stand at the first declaration in a file.
      const isRepeated = earlier?.origin.path === declaration.origin.path;
      table.set(
        name.image,
        isRepeated ? { ...declaration, origin: earlier.origin, start: earlier.start } : declaration,
      );
    }
  }
}
