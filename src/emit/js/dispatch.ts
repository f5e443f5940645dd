// Chooses among a name's overloads: all are matched first, and one is called.

import type { ApiRange } from "../../model/annotations.ts";
import { describeSignature } from "../../model/calls/describe.ts";
import { keywordNames } from "../../model/calls/overloads.ts";
import { mayDecline } from "../../model/calls/ranking.ts";
import { inputsOf, isVariadic } from "../../model/calls/signature.ts";
import { constant, quote } from "../../model/conversions/conversion.ts";
import type { Overload } from "../../model/entities.ts";
import { argumentNames, renderCall } from "./call.ts";
import type { Glue } from "./glue.ts";
import type { Body } from "./shapes.ts";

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

/** Returns the name of a function that lists the overloads, for the runtime to choose from. */
function defineTable(overloads: readonly Overload[], callees: readonly string[], glue: Glue): string {
  const [{ label }] = overloads as [Overload];
  const entries = overloads.map((overload, index) => {
    const names = `names: ${JSON.stringify(keywordNames(overload))}${isVariadic(overload) ? ", isVariadic: true" : ""}`;
    const cost = `(${argumentNames(overload).join(", ")}) => ${costOf(overload)}`;
    return `{ signature: ${signatureOf(overload)}, ${names}, cost: ${cost}, call: ${callees[index]} },`;
  });
  return glue.define(`${label} overloads`, [], ["return [", ...entries.map((entry) => `  ${entry}`), "];"]);
}

function renderChoice(
  overloads: readonly Overload[],
  calls: readonly string[],
  otherwise: string | undefined,
): string[] {
  const failure = `${quote((overloads[0] as Overload).label)}, [${overloads.map(signatureOf).join(", ")}], arguments`;
  return [
    // What the class had before may fit exactly.
    `let lowest = ${otherwise ? `${otherwise} ? rt.CONVERTED : ` : ""}rt.MISMATCH;`,
    "let choice = -1;",
    "let cost;",
    ...overloads.map((overload, index) => {
      const fits = `arguments.length <= ${inputsOf(overload).length} && (cost = ${costOf(overload)}) < lowest`;
      return `if (${fits}) { lowest = cost; choice = ${index}; }`;
    }),
    ...calls.map((call, index) => `if (choice === ${index}) ${call}`),
    otherwise ? `return rt.fallBack(${otherwise}, this, ${failure});` : `throw rt.noOverload(${failure});`,
  ];
}

/** The function for a name's overloads. `otherwise` names a function to try when none fits. */
export function dispatchOf(overloads: readonly Overload[], isAsync: boolean, glue: Glue, otherwise?: string): Body {
  const [first] = overloads as [Overload];
  const { label } = first;
  const parameters = overloads
    .map(argumentNames)
    .reduce((longest, names) => (names.length > longest.length ? names : longest));
  const body = (render: () => string[]): Body => ({ label, parameters, isAsync, render });
  const hasKeywords = overloads.some((overload) => keywordNames(overload).some(Boolean));
  const needsTable = overloads.some((overload) => isVariadic(overload) || mayDecline(overload));
  const isSingle = overloads.length === 1 && !otherwise && !needsTable;
  const tooMany = (): string =>
    `if (arguments.length > ${parameters.length}) throw rt.tooManyArguments(${quote(label)}, ${parameters.length}, arguments.length);`;
  if (isSingle && !hasKeywords) return body(() => [tooMany(), ...renderCall(first, isAsync, glue.plan)]);

  const callees = overloads.map((overload) =>
    glue.defineCall({
      label: overload.label,
      parameters: argumentNames(overload),
      render: () => renderCall(overload, isAsync, glue.plan),
    }),
  );
  const isTableOnly = needsTable && !otherwise;
  const table = isTableOnly || hasKeywords ? defineTable(overloads, callees, glue) : "";
  const tableCall = (): string =>
    `return rt.callFromTable(${quote(label)}, ${constant(table, "table")}(), this, arguments);`;
  if (isTableOnly) return { ...body(() => [tableCall()]), parameters: [] };
  return body(() => {
    const calls = overloads.map(
      (overload, index) =>
        `return ${constant(callees[index] as string, "overload")}.call(${["this", ...argumentNames(overload)].join(", ")});`,
    );
    return [
      ...(hasKeywords ? [`if (rt.isPlainObject(arguments[arguments.length - 1])) ${tableCall()}`] : []),
      ...(isSingle ? [tooMany(), ...calls] : renderChoice(overloads, calls, otherwise)),
    ];
  });
}
