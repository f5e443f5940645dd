// The JavaScript half of a callback: reads the slots, calls the user's function, and writes what it returns.
import { inputsOf, outputsOf } from "../../model/calls/signature.ts";
import { tuple } from "../../model/conversions/containers.ts";
import { anyPart, quote, sharesMemory } from "../../model/conversions/conversion.ts";
import type { Callback, Conversion, FunctionType, Inbound } from "../../model/entities.ts";
import type { Overridable } from "../../model/plan.ts";
import { block } from "../text.ts";
import { argumentNames, renderAccept, renderCall } from "./call.ts";
import type { Glue } from "./glue.ts";
import { access } from "./members.ts";

/** What keeps a result valid until the next call: the instance under a key, or else the function's own record. */
type Keeper = { readonly key: string } | undefined;

function lasting(conversion: Conversion, index: number, keeper: Keeper): Conversion {
  if (!conversion.textUnit) return conversion;
  const encode = (value: string, where: string): string => {
    const text = `${conversion.encode(value, where)}, ${conversion.textUnit}`;
    return keeper
      ? `rt.keepText(effects, self, ${quote(`${keeper.key} ${index}`)}, ${text})`
      : `(callback.lastResult[${index}] = rt.lastingText(${text})).cell`;
  };
  return { ...conversion, encode };
}

function renderOwnership({ result }: Callback, returned: readonly Inbound[], keeper: Keeper, where: string): string[] {
  return returned.flatMap((side, index) => {
    const value = returned.length > 1 ? `result[${index}]` : "result";
    const holds = (kind: Conversion["instances"]): boolean =>
      anyPart(side.conversion, (part) => part.instances === kind);
    if (holds("unique")) return [`rt.consume(effects, ${value}, undefined, ${quote(where)});`];
    if (!holds("address")) return [];
    if (side === result && result.isTransferred) return [`rt.transfer(effects, ${value}, undefined, ${quote(where)});`];
    return [
      keeper
        ? `rt.holdValue(effects, self, ${quote(`${keeper.key} ${index}`)}, ${value});`
        : `callback.lastResult[${index}] = ${value};`,
    ];
  });
}

function renderHandler(callback: Callback, callee: string, keeper: Keeper): string[] {
  const given = outputsOf(callback);
  const returned = [...(callback.result ? [callback.result] : []), ...inputsOf(callback).map(({ input }) => input)];
  const call = `${callee}(${given.map((_, index) => `a${index}`).join(", ")})`;
  const lines = given.map((_, index) => `const cell${index} = slots[${index}];`);
  given.forEach(({ output: { conversion, handover } }, index) => {
    const decoded = conversion.decode(`cell${index}`, `${callback.label}: argument ${index + 1}`, {
      kind: handover === "lent" ? "callback" : handover,
    });
    const isCopy = !sharesMemory(conversion) && anyPart(conversion, ({ instances }) => instances === "copy");
    lines.push(`const a${index} = ${isCopy ? `rt.deriveInCallback(${decoded})` : decoded};`);
  });
  lines.push(returned.length > 0 ? `let result = ${call};` : `${call};`);
  lines.push(
    ...given.flatMap(({ isCopiedBack }, index) =>
      isCopiedBack ? `rt.writeBackTypedArray(cell${index}, a${index});` : [],
    ),
  );
  if (returned.length === 0) return lines;

  const where = `${callback.label}: the result`;
  const parts = returned.map(({ conversion }, index) => lasting(conversion, index, keeper));
  const whole = parts.length > 1 ? tuple("", "", parts) : (parts[0] as Conversion);
  const isHeld = anyPart(whole, (part) => part.instances || part.domain.kind === "voidptr");
  const write = [
    ...renderOwnership(callback, returned, keeper, where),
    ...(whole.usesArena ? ["rt.resetArena();"] : []),
    `slots[0] = ${whole.encode(isHeld ? "rt.holdResult(result)" : "result", where)};`,
    ...(anyPart(whole, (part) => part.instances === "unique") ? ["rt.consumed(effects, result);"] : []),
  ];
  const hasEffects = returned.some(
    ({ conversion }) =>
      (keeper && conversion.textUnit) ||
      anyPart(
        conversion,
        ({ instances }) =>
          instances === "unique" || (instances === "address" && (keeper || callback.result?.isTransferred)),
      ),
  );
  return [
    ...lines,
    ...renderAccept(whole, "result", where),
    ...(hasEffects ? block("rt.applyEffects((effects) =>", write, "});") : write),
  ];
}

/** Returns the name of the function that handles the method. */
export function defineOverride({ key, method }: Overridable, glue: Glue): string {
  const { callback } = method;
  // %VirtualCatcherCode finds and calls the override itself.
  if (callback.code) return "undefined";
  const trace = glue.plan.module.settings.isTraced
    ? [`rt.trace(0x01, ${quote(`${callback.label} is overridden`)});`]
    : [];
  return glue.define(
    `${callback.label} override`,
    ["self"],
    [...trace, ...renderHandler(callback, access("self", method.name), { key })],
  );
}

export function renderFunctionType(type: FunctionType, glue: Glue): string[] {
  const { jsId, cppId, call, isPointer } = type;
  const { plan } = glue;
  const bound = block(
    `const ${jsId}$bind = (address) => function (${argumentNames(call).join(", ")})`,
    renderCall(call, false, plan),
    "};",
  );
  const lines = [
    ...block(`const ${jsId}$handle = (target, callback) =>`, renderHandler(type.callback, "target", undefined), "};"),
    ...bound,
  ];
  if (!isPointer)
    return [
      ...lines,
      `const ${jsId}$read = (cell) => rt.readFunction(cell, ${jsId}$bind, addon, ${plan.numberOf(cppId, "release")});`,
    ];
  return [
    ...lines,
    `const ${jsId}$pointers = new rt.FunctionPointers(addon, ${plan.numberOf(cppId, "claim")}, ${jsId}$handle);`,
    `const ${jsId}$read = (cell) => ${jsId}$pointers.read(cell, ${jsId}$bind);`,
  ];
}
