// Chooses among a name's overloads: all are matched first, and one is called.

import type { ApiRange } from "../../model/annotations.ts";
import { describeSignature } from "../../model/calls/describe.ts";
import { keywordNames } from "../../model/calls/overloads.ts";
import { mayDecline } from "../../model/calls/ranking.ts";
import { inputsOf, isVariadic } from "../../model/calls/signature.ts";
import { quote } from "../../model/conversions/conversion.ts";
import type { Overload } from "../../model/entities.ts";
import type { Plan } from "../../model/plan.ts";
import { block } from "../text.ts";
import { argumentNames, renderCall } from "./call.ts";

/** Collects the functions that members call, which stand at the end of the module. */
export class Glue {
  readonly plan: Plan;
  readonly functions: string[] = [];
  #count = 0;

  constructor(plan: Plan) {
    this.plan = plan;
  }

  /** Returns its name. */
  define(stem: string, parameters: readonly string[], body: readonly string[]): string {
    const name = `${stem
      .replace(/^new /, "")
      .replace(/\W+/g, "_")
      .replace(/^(?=\d)|_$/g, "")}$${this.#count++}`.replace(/^\d/, "_$&");
    for (const line of block(`function ${name}(${parameters.join(", ")})`, body)) this.functions.push(line);
    return name;
  }
}

export interface Dispatch {
  readonly parameters: readonly string[];
  readonly body: readonly string[];
}

export function apiTest({ name, from, before }: ApiRange): string {
  return `rt.isApiEnabled(${quote(name)}, ${from}, ${before})`;
}

function costOf(overload: Overload): string {
  const costs = inputsOf(overload).map(({ input, defaultValue }, index) => {
    const cost = input.conversion.cost(`a${index}`);
    return defaultValue ? `(a${index} === undefined ? 0 : ${cost})` : cost;
  });
  const total = costs.join(" + ") || "0";
  return overload.apis.length > 0 ? `(${overload.apis.map(apiTest).join(" && ")} ? ${total} : rt.MISMATCH)` : total;
}

function signatureOf(overload: Overload): string {
  return quote(overload.label.replace(/\(\)$/, "") + describeSignature(overload));
}

/** The statement that leaves the choice to the runtime. */
function renderTableCall(overloads: readonly Overload[], callees: readonly string[], glue: Glue): string {
  const [{ label }] = overloads as [Overload];
  const entries = overloads.map((overload, index) => {
    const names = `names: ${JSON.stringify(keywordNames(overload))}${isVariadic(overload) ? ", isVariadic: true" : ""}`;
    const cost = `(${argumentNames(overload).join(", ")}) => ${costOf(overload)}`;
    return `{ signature: ${signatureOf(overload)}, ${names}, cost: ${cost}, call: ${callees[index]} },`;
  });
  const table = glue.define(`${label} overloads`, [], ["return [", ...entries.map((entry) => `  ${entry}`), "];"]);
  return `return rt.callFromTable(${quote(label)}, ${table}(), this, arguments);`;
}

/** `otherwise` names a function to try when no overload fits. */
export function renderDispatch(
  overloads: readonly Overload[],
  isAsync: boolean,
  glue: Glue,
  otherwise?: string,
): Dispatch {
  const [first] = overloads as [Overload];
  const label = quote(first.label);
  const parameters = overloads
    .map(argumentNames)
    .reduce((longest, names) => (names.length > longest.length ? names : longest));
  const hasKeywords = overloads.some((overload) => keywordNames(overload).some(Boolean));
  const tooMany = `if (arguments.length > ${parameters.length}) throw rt.tooManyArguments(${label}, ${parameters.length}, arguments.length);`;
  const needsTable = overloads.some((overload) => isVariadic(overload) || mayDecline(overload));
  const isSingle = overloads.length === 1 && !otherwise && !needsTable;
  if (isSingle && !hasKeywords) return { parameters, body: [tooMany, ...renderCall(first, isAsync, glue.plan)] };

  const callees = overloads.map((overload) =>
    glue.define(overload.label, argumentNames(overload), renderCall(overload, isAsync, glue.plan)),
  );
  const calls = overloads.map(
    (overload, index) => `return ${callees[index]}.call(${["this", ...argumentNames(overload)].join(", ")});`,
  );
  if (needsTable && !otherwise) return { parameters: [], body: [renderTableCall(overloads, callees, glue)] };
  const keywords = hasKeywords
    ? [`if (rt.isPlainObject(arguments[arguments.length - 1])) ${renderTableCall(overloads, callees, glue)}`]
    : [];
  if (isSingle) return { parameters, body: [...keywords, tooMany, ...calls] };

  const failure = `${label}, [${overloads.map(signatureOf).join(", ")}], arguments`;
  const body = [
    ...keywords,
    "let lowest = rt.MISMATCH;",
    "let choice = -1;",
    "let cost;",
    ...overloads.map((overload, index) => {
      const fits = `arguments.length <= ${inputsOf(overload).length} && (cost = ${costOf(overload)}) < lowest`;
      return `if (${fits}) { lowest = cost; choice = ${index}; }`;
    }),
    ...calls.map((call, index) => `if (choice === ${index}) ${call}`),
    otherwise ? `return rt.fallBack(${otherwise}, this, ${failure});` : `throw rt.noOverload(${failure});`,
  ];
  return { parameters, body };
}
