import {
  Alternation,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  NonTerminal,
  Option,
  Repetition,
  type Rule,
  Terminal,
  type TokenType,
} from "chevrotain";

/** The tokens that a production can start with. */
export class FirstSet {
  /** Whether it can match nothing, and so fits before any token. */
  isOptional = true;
  readonly types = new Set<TokenType>();

  admits(token: IToken): boolean {
    return this.isOptional || this.types.has(token.tokenType);
  }
}

type Peeking = BaseParser & { peek(): IToken };
type Site = { rule: Rule; prodOccurrence: number };

/** LL(1) lookahead. Chevrotain's own is for any depth, and takes longer to compute than a small spec takes to read. */
export class OneTokenLookahead implements ILookaheadStrategy {
  readonly #byRule = new Map<Rule, FirstSet>();

  validate(): [] {
    return [];
  }

  buildLookaheadForAlternation(site: Site): (this: Peeking, alternatives?: IOrAlt<unknown>[]) => number | undefined {
    const sets = find(site, Alternation).definition.map((each) => this.#ofSequence(partsOf(each)));
    return function (alternatives) {
      const token = this.peek();
      for (let index = 0; index < sets.length; index++) {
        if (sets[index]?.admits(token) && alternatives?.[index]?.GATE?.() !== false) return index;
      }
      return undefined;
    };
  }

  buildLookaheadForOptional(site: Site & { prodType: string }): (this: Peeking) => boolean {
    const set = this.#ofSequence(find(site, site.prodType === "Option" ? Option : Repetition).definition);
    return function () {
      return set.admits(this.peek());
    };
  }

  ofRule(rule: Rule): FirstSet {
    const set = this.#byRule.get(rule) ?? this.#ofSequence(rule.definition);
    this.#byRule.set(rule, set);
    return set;
  }

  #ofSequence(productions: readonly IProduction[]): FirstSet {
    const set = new FirstSet();
    for (const production of productions) {
      if (production instanceof Terminal) set.types.add(production.terminalType);
      const branches = this.#ofBranches(production);
      for (const branch of branches) for (const type of branch.types) set.types.add(type);
      const maySkip = production instanceof Option || production instanceof Repetition;
      set.isOptional = maySkip || branches.some((branch) => branch.isOptional);
      if (!set.isOptional) break;
    }
    return set;
  }

  #ofBranches(production: IProduction): FirstSet[] {
    if (production instanceof NonTerminal) return [this.ofRule(production.referencedRule)];
    if (production instanceof Alternation) return production.definition.map((each) => this.#ofSequence(partsOf(each)));
    return production instanceof Terminal ? [] : [this.#ofSequence(partsOf(production))];
  }
}

function partsOf(production: IProduction): IProduction[] {
  return production instanceof Terminal || production instanceof NonTerminal ? [] : (production as Option).definition;
}

function find<Kind extends IProduction & { idx: number }>(site: Site, kind: new (...args: never[]) => Kind): Kind {
  const pending = [...site.rule.definition];
  for (const production of pending) {
    if (production instanceof kind && production.idx === site.prodOccurrence) return production;
    pending.push(...partsOf(production));
  }
  throw new Error(`The rule ${site.rule.name} has no production ${site.prodOccurrence}.`);
}
