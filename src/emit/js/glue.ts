// Collects what stands apart from the members that use it.
import type { Plan } from "../../model/plan.ts";
import { block } from "../text.ts";
import type { Body, Shapes } from "./shapes.ts";

export class Glue {
  readonly plan: Plan;
  /** They stand at the end of the module. */
  readonly functions: string[] = [];
  /** Statements that make functions from shared bodies. They run once all the classes exist. */
  readonly made: string[] = [];
  readonly #shapes: Shapes;
  readonly #isSurvey: boolean;
  #count = 0;

  /** A survey only notes the bodies in `shapes`, and its text is of no use. */
  constructor(plan: Plan, shapes: Shapes, isSurvey: boolean) {
    this.plan = plan;
    this.#shapes = shapes;
    this.#isSurvey = isSurvey;
  }

  #nameFor(stem: string): string {
    return `${stem
      .replace(/^new /, "")
      .replace(/\W+/g, "_")
      .replace(/^(?=\d)|_$/g, "")}$${this.#count++}`.replace(/^\d/, "_$&");
  }

  /** Returns its name. */
  define(stem: string, parameters: readonly string[], body: readonly string[]): string {
    const name = this.#nameFor(stem);
    for (const line of block(`function ${name}(${parameters.join(", ")})`, body)) this.functions.push(line);
    return name;
  }

  /** An expression for a function of that name, if its body is shared. */
  share(name: string | undefined, body: Body): string | undefined {
    if (!this.#isSurvey) return this.#shapes.use(name);
    this.#shapes.note(body);
    return "noted";
  }

  /** As `define`, for a body that may be shared. */
  defineCall(body: Body): string {
    const shared = this.share(undefined, body);
    if (!shared) return this.define(body.label, body.parameters, body.render());
    const name = this.#nameFor(body.label);
    this.made.push(`const ${name} = ${shared};`);
    return name;
  }
}
