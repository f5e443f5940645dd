// The options that say which of a C++ header's declarations are bound, and how.

import { didYouMean } from "../../diagnostics/suggest.ts";
import { entryOf } from "../collections.ts";
import type { Declaration } from "./dump.ts";

export interface CppHeaderOptions {
  /** The language of a header, where the file does not show it. */
  readonly language?: "c" | "c++" | undefined;
  /** Globs of the qualified names to bind, such as `"geo::*"`. The default is all that the header itself declares. */
  readonly include?: readonly string[] | undefined;
  /** Globs of the qualified names to leave out. */
  readonly exclude?: readonly string[];
  /** Templates to bind, by exported name: `{ "Vec3": "geo::Vec<double, 3>" }`. */
  readonly instantiate?: Readonly<Record<string, string>>;
}

/** Whether a glob matches a name, or one of its scopes. It never backtracks. */
function matches(glob: string, name: string): boolean {
  const [first = "", ...rest] = `${glob.replace(/^::/, "")}::`.split("*");
  const text = `${name}::`;
  let at = text.startsWith(first) ? first.length : -1;
  for (const part of rest) {
    const found = at < 0 ? -1 : text.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0;
}

/** A list of globs, which remembers those that have matched. */
export class Globs {
  readonly unused: Set<string>;
  readonly #globs: readonly string[];

  constructor(globs: readonly string[] = []) {
    this.unused = new Set(globs);
    this.#globs = globs;
  }

  get isEmpty(): boolean {
    return this.#globs.length === 0;
  }

  matches(name: string, isOfUse: (glob: string) => boolean = () => true): boolean {
    const found = this.#globs.filter((glob) => matches(glob, name) && isOfUse(glob));
    for (const glob of found) this.unused.delete(glob);
    return found.length > 0;
  }
}

const ANNOTATION = /\w+(?:\s*=\s*(?:"[^"\\]*"|[\w.-]+))?/g;
const CLAUSE = new RegExp(
  `^\\s*(?:(\\w+)\\s*:)?\\s*/?\\s*((?:${ANNOTATION.source})(?:\\s*,\\s*${ANNOTATION.source})*)?\\s*/?\\s*$`,
);

/** What the option `annotations` says of one declaration. */
export interface Stated {
  /** It has an entry, if only an empty one. */
  readonly isNamed: boolean;
  readonly own: readonly string[];
  /** By a parameter's index. An empty list turns its guess off. */
  readonly parameters: ReadonlyMap<number, readonly string[]>;
}

const compact = (text: string): string => text.replace(/\s+|^::/g, "");

/** `"geo::Tree::add": "child: /Transfer/; /ReleaseGIL/"`. A key with a list of types names one overload. */
export class StatedAnnotations {
  /** What is wrong with each key's text. */
  readonly mistakes = new Map<string, string>();
  readonly #texts: ReadonlyMap<string, readonly [key: string, text: string]>;
  readonly #asked = new Set<string>();
  /** For each key that names something: the parameters that it mentions, and whether any overload has them. */
  readonly #mentioned = new Map<string, Map<string, boolean>>();

  constructor(annotations: Readonly<Record<string, string>> = {}) {
    this.#texts = new Map(Object.entries(annotations).map(([key, text]) => [compact(key), [key, text]]));
  }

  of(names: readonly string[], { parameters = [] }: Declaration): Stated {
    const stated = { isNamed: false, own: [] as string[], parameters: new Map<number, string[]>() };
    if (this.#texts.size === 0) return stated;
    for (const name of new Set(names)) {
      this.#asked.add(name);
      const [key, text] = this.#texts.get(compact(name)) ?? [];
      if (key === undefined || text === undefined) continue;
      stated.isNamed = true;
      const mentioned = entryOf(this.#mentioned, key, () => new Map());
      for (const clause of text.match(/(?:"[^"]*"|[^;])+/g) ?? []) {
        const [whole, target, list = ""] = CLAUSE.exec(clause) ?? [];
        const annotations = list.match(ANNOTATION) ?? [];
        const index = parameters.findIndex((each, at) => target === each.name || target === String(at + 1));
        if (whole === undefined)
          this.mistakes.set(key, `"${clause.trim()}" is not like "/Factory/" or "child: /Transfer/"`);
        else if (target === undefined) stated.own.push(...annotations);
        else mentioned.set(target, mentioned.get(target) === true || index >= 0);
        if (index >= 0) stated.parameters.set(index, annotations);
      }
    }
    return stated;
  }

  /** The keys, and the parameters in their texts, that have named nothing. */
  unused(): { key: string; name: string; hint: string | undefined }[] {
    return [...this.#texts.values()].flatMap(([key]) => {
      const mentioned = this.#mentioned.get(key);
      if (!mentioned) return { key, name: key, hint: didYouMean(key, this.#asked) };
      const missing = [...mentioned].filter(([, isFound]) => !isFound);
      return missing.map(([name]) => ({ key, name: `the parameter ${name} of ${key}`, hint: undefined }));
    });
  }
}
