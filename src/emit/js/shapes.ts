// Calls whose code differs only in its constants have one shape, and share one body: a function that takes the
// constants and returns the call. V8 treats them as constants again wherever it inlines such a call.
import { entryOf } from "../../model/collections.ts";
import { withConstants } from "../../model/conversions/conversion.ts";
import { block, indent } from "../text.ts";

/** With fewer uses, a body of its own is easier to read and hardly longer. */
const LEAST_USES = 8;

export interface Body {
  /** What messages call it. */
  readonly label: string;
  readonly parameters: readonly string[];
  readonly isAsync?: boolean;
  render(): readonly string[];
}

interface Use {
  readonly label: string;
  readonly constants: readonly string[];
}

interface Shape {
  readonly body: Body;
  /** What each constant is, as a name for a parameter. */
  readonly roles: readonly string[];
  readonly uses: Use[];
}

interface Maker {
  readonly name: string;
  readonly argumentsOf: readonly ((use: Use) => string)[];
}

/** The rest of a string literal that starts with the label, as in `"f(): argument 1"`. */
function afterLabel(literal: string, label: string): string | undefined {
  const opening = JSON.stringify(label).slice(0, -1);
  return literal.startsWith(opening) ? `"${literal.slice(opening.length)}` : undefined;
}

/** A module is rendered twice, and meets its bodies in the same order: first to `note` them, and then to `use` them. */
export class Shapes {
  readonly definitions: string[] = [];
  readonly #byCode = new Map<string, Shape>();
  readonly #noted: (readonly [Shape, Use])[] = [];
  readonly #makers = new Map<Shape, Maker>();
  #next = 0;

  note(body: Body): void {
    const [constants, roles]: [string[], string[]] = [[], []];
    const record = (constant: string, role: string): string => {
      constants.push(constant);
      return `#${roles.push(role)}`;
    };
    const code = [body.isAsync, body.parameters, ...withConstants(record, body.render)].join("\n");
    const shape = entryOf(this.#byCode, code, () => ({ body, roles, uses: [] }));
    const use = { label: body.label, constants };
    shape.uses.push(use);
    this.#noted.push([shape, use]);
  }

  /** An expression for the next body as a function, if it is shared. Its name is its label unless one is given. */
  use(name: string | undefined): string | undefined {
    const [shape, use] = this.#noted[this.#next++] as readonly [Shape, Use];
    if (shape.uses.length < LEAST_USES) return undefined;
    const maker = entryOf(this.#makers, shape, () => this.#define(shape));
    const given = maker.argumentsOf.map((argumentOf) => argumentOf(use));
    return `${maker.name}(${[JSON.stringify(use.label), ...given, ...(name ? [JSON.stringify(name)] : [])].join(", ")})`;
  }

  #define({ body, roles, uses }: Shape): Maker {
    const [first] = uses as [Use];
    const parameters = ["label"];
    const argumentsOf: ((use: Use) => string)[] = [];
    const locals: string[] = [];
    const byColumn = new Map<string, string>();
    const varying = (name: string, textOf: (use: Use) => string): string => {
      if (uses.every((use) => textOf(use) === textOf(first))) return textOf(first);
      parameters.push(name);
      argumentsOf.push(textOf);
      return name;
    };
    const expressions = roles.map((role, index) => {
      const constantOf = (use: Use): string => use.constants[index] as string;
      return entryOf(byColumn, uses.map(constantOf).join("\n"), () => {
        const name = `${role}${byColumn.size}`;
        if (uses.some((use) => afterLabel(constantOf(use), use.label) === undefined)) return varying(name, constantOf);
        const rest = varying(`${name}End`, (use) => afterLabel(constantOf(use), use.label) as string);
        if (rest !== '""') locals.push(`const ${name} = label + ${rest};`);
        return rest === '""' ? "label" : name;
      });
    });

    const name = `shape${this.#makers.size}`;
    let next = 0;
    const lines = withConstants(() => expressions[next++] as string, body.render);
    const method = block(`${body.isAsync ? "async " : ""}[name](${body.parameters.join(", ")})`, lines, "},");
    const made = ["return {", ...indent(["__proto__: null,", ...method]), "}[name];"];
    this.definitions.push(
      `// ${uses.length} calls, such as ${JSON.stringify(first.label).replace(/[\u2028\u2029]/g, " ")}`,
      ...block(`function ${name}(${parameters.join(", ")}, name = label)`, [...locals, ...made]),
    );
    return { name, argumentsOf };
  }
}
