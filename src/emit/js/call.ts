// The JavaScript half of a call: checks first, since they can run user code, then the slots, then the thunk.
import { textOf } from "../../model/annotations.ts";
import { type Layout, layoutOf } from "../../model/calls/layout.ts";
import { changesOf } from "../../model/calls/ownership.ts";
import {
  conversionsOf,
  type InputParameter,
  inputsOf,
  outputsOf,
  receiverOf,
  thunkOwnerOf,
} from "../../model/calls/signature.ts";
import { lineageOf } from "../../model/classes/lineage.ts";
import { briefTemporariesOf } from "../../model/classes/sources.ts";
import { anyPart, constant, quote, sharesMemory } from "../../model/conversions/conversion.ts";
import { descriptorOf } from "../../model/conversions/instances.ts";
import type { Conversion, Inbound, Overload, Parameter } from "../../model/entities.ts";
import { returnFormOf } from "../../model/handwritten/returns.ts";
import type { Plan } from "../../model/plan.ts";
import { block, indent } from "../text.ts";
import { type CallNames, renderCell, renderChange, renderEffect, renderKeep } from "./effects.ts";
import { hasOwnedResult, renderResult } from "./results.ts";

export function argumentNames(overload: Overload): string[] {
  return inputsOf(overload).map((_, index) => `a${index}`);
}

const isArray = ({ form, conversion }: Inbound): boolean => form === "array" || conversion.elements !== undefined;

function namesFor(overload: Overload): CallNames {
  const inputs: readonly Parameter[] = inputsOf(overload);
  return {
    receiver: receiverOf(overload) ? "this" : "undefined",
    value: (parameter) =>
      parameter.role === "receiver" ? "this" : `${parameter.isCopiedBack ? "v" : "a"}${inputs.indexOf(parameter)}`,
    where: (parameter) => {
      if (parameter.role === "receiver") return `${overload.label}: this`;
      if (overload.action.kind === "set") return overload.label;
      return `${overload.label}: argument ${inputs.indexOf(parameter) + 1}${parameter.name ? ` (${parameter.name})` : ""}`;
    },
  };
}

/** What handwritten code knows as `sipSelf`. A static method may have been called on a subclass, or on nothing. */
function selfOf(overload: Overload): string {
  if (overload.action.kind === "construct") return "early.wrapper";
  const owner = `${overload.owner?.jsId}$class`;
  return receiverOf(overload) ? "this" : `this?.prototype instanceof ${owner} ? this : ${owner}`;
}

/** The statement that makes `name` hold an accepted value, if accepting does anything. */
export function renderAccept(conversion: Conversion, name: string, where: string, isOptional = false): string[] {
  const accepted = conversion.accept(name, where);
  if (accepted === name) return [];
  const conditions = [isOptional && `${name} !== undefined`, conversion.guard && `!(${conversion.guard(name)})`].filter(
    Boolean,
  );
  return [`${conditions.length > 0 ? `if (${conditions.join(" && ")}) ` : ""}${name} = ${accepted};`];
}

function renderChecks(overload: Overload, names: CallNames, plan: Plan): string[] {
  const { label, owner, indexBound } = overload;
  const lines: string[] = [];
  const deprecation = overload.deprecation ?? owner?.deprecation;
  const subject = overload.deprecation === undefined ? owner?.name : label;
  if (deprecation !== undefined)
    lines.push(`rt.warnDeprecated(${quote(`${subject} is deprecated${deprecation && `: ${deprecation}`}`)});`);
  if (overload.isProtected && names.receiver === "this") lines.push(`rt.checkCreatedByJs(this, ${quote(label)});`);
  if (overload.isProtected && overload.action.kind === "construct") {
    lines.push(
      `if (this === ${owner?.jsId}$class) throw rt.refusal(${quote(`${label} is protected, so construct a subclass`)});`,
    );
  }
  inputsOf(overload).forEach((parameter, index) => {
    const value = names.value(parameter);
    if (parameter.isCopiedBack)
      lines.push(`let ${value} = a${index};`, ...(isArray(parameter.input) ? [] : [`let copy${index};`]));
    lines.push(
      ...renderAccept(parameter.input.conversion, value, names.where(parameter), parameter.defaultValue !== undefined),
    );
  });
  if (indexBound) {
    const length = `${owner?.jsId}$class.prototype`;
    lines.push(
      `rt.checkIndex(a0, rt.lengthBy(${length}, ${quote(indexBound.name)}, this), ${quote(names.where(inputsOf(overload)[0] as Parameter))});`,
    );
  }
  if (plan.module.settings.isTraced)
    lines.push(`rt.trace(${overload.action.kind === "construct" ? "0x0a" : "0x20"}, ${quote(label)});`);
  const hook = textOf(overload.annotations, "PreHook");
  return hook ? [...lines, `rt.callHook(${quote(hook)});`] : lines;
}

/** `passed` are the arguments of `invoke`, if the thunk runs inside that call. */
function renderSlots(
  overload: Overload,
  layout: Layout,
  names: CallNames,
  plan: Plan,
  passed: readonly string[] = [],
): string[] {
  const thunk = thunkOwnerOf(overload);
  const usesArena =
    conversionsOf(overload).some((conversion) => conversion.usesArena) ||
    overload.parameters.some(({ output }) => output);
  const lines = [
    ...overload.effects.map((effect) => renderEffect(effect, names)),
    ...(usesArena ? ["rt.resetArena();"] : []),
  ];
  const acquires = ({ input }: InputParameter): number => Number(anyPart(input.conversion, (part) => part.acquires));
  for (const parameter of layout.slots.toSorted((first, second) => acquires(first) - acquires(second))) {
    const value = names.value(parameter);
    const position = passed.indexOf(value);
    const encoded =
      (position !== -1 && parameter.input.conversion.encodePassed?.(value, names.where(parameter), position)) ||
      renderCell(overload, parameter, names);
    // The arena may move while C++ writes, so bytes that go back have memory of their own.
    const hasOwnCopy = parameter.isCopiedBack && !isArray(parameter.input) && !parameter.keeping;
    const cell = hasOwnCopy
      ? `(copy${inputsOf(overload).indexOf(parameter)} = rt.lastingText(${encoded}, 1)).cell`
      : encoded;
    lines.push(
      `slots[${layout.slots.indexOf(parameter)}] = ${parameter.defaultValue ? `${value} === undefined ? 0 : ${cell}` : cell};`,
    );
  }
  for (const parameter of layout.slots) lines.push(...renderKeep(parameter, layout, names));
  for (const effect of overload.effects)
    if (effect.kind === "consume") lines.push(`rt.consumed(effects, ${names.value(effect.parameter)});`);
  const bits = layout.optional.map(
    (parameter, index) => `(${names.value(parameter)} === undefined ? 0 : ${2 ** index})`,
  );
  if (layout.mask !== undefined) lines.push(`slots[${layout.mask}] = ${bits.join(" + ")};`);
  if (layout.place !== undefined) lines.push(`slots[${layout.place}] = reserved.address;`);
  if (layout.self !== undefined) lines.push(`slots[${layout.self}] = rt.passValue(${selfOf(overload)});`);
  for (const { parameter, slot } of layout.wrappers)
    lines.push(`slots[${slot}] = rt.passValue(${names.value(parameter)});`);
  if (layout.checksRange !== undefined) lines.push(`slots[${layout.checksRange}] = rt.overflowCell();`);
  if (layout.isSuper !== undefined) lines.push(`slots[${layout.isSuper}] = isSuper;`);
  if (layout.target !== undefined) lines.push(`slots[${layout.target}] = address;`);
  return [...lines, `slots[THUNK] = ${constant(`${plan.numberOf(thunk, "call")}`, "thunk")};`];
}

/** What must stay alive during the call. The runtime also reads this to tell what C++ is using. */
function usedValues(layout: Layout, names: CallNames): string[] {
  const holdsMemory = (part: Conversion): unknown =>
    part.instances || part.passesValue || part.entity?.kind === "functionType" || sharesMemory(part);
  const values = layout.slots.filter(({ input }) => anyPart(input.conversion, holdsMemory)).map(names.value);
  // The first is taken for the receiver.
  return names.receiver === "this" ? ["this", ...values.filter((value) => value !== "this")] : values;
}

function renderFinish(overload: Overload, layout: Layout, cell: string, names: CallNames, value = ""): string[] {
  const lines = inputsOf(overload).flatMap(({ isCopiedBack, input }, index) => {
    if (!isCopiedBack) return [];
    return isArray(input) ? `rt.copyBack(a${index}, v${index});` : `rt.copyBytesBack(a${index}, copy${index});`;
  });
  lines.push(...changesOf(overload).map((change) => renderChange(change, names)));
  const hook = textOf(overload.annotations, "PostHook");
  let result = renderResult(overload, layout, cell, names);
  if (result && value) result = `${value} ?? ${result}`;
  if (result && overload.negates) result = `!${result}`;
  if (hook) result = `rt.callHook(${[quote(hook), result].filter(Boolean).join(", ")})`;
  return result ? [...lines, `return ${result};`] : lines;
}

function mayCallBack({ hasCallbacks, module }: Plan): boolean {
  return hasCallbacks || module.imports.length > 0;
}

function renderPlainCall(overload: Overload, layout: Layout, names: CallNames, plan: Plan): string[] {
  const passed = usedValues(layout, names);
  const invocation = `invoke(${passed.join(", ")})`;
  const lines = renderSlots(overload, layout, names, plan, passed);
  if (layout.returnsValue) return [...lines, ...renderFinish(overload, layout, "slots[0]", names, invocation)];
  if (mayCallBack(plan) && hasOwnedResult(overload)) {
    const adopt = `if (rt.hasCompleted()) ${renderResult(overload, layout, "slots[0]", names)};`;
    lines.push("try {", `  ${invocation};`, ...block("} catch (error)", [adopt, "throw error;"]));
  } else {
    lines.push(`${invocation};`);
  }
  // Reading the result may run other calls, which reuse the slot.
  const hasCell = overload.result || overload.action.kind === "construct" || outputsOf(overload).length > 0;
  return [...lines, ...(hasCell ? ["const cell = slots[0];"] : []), ...renderFinish(overload, layout, "cell", names)];
}

function renderWholeCall(overload: Overload, isAsync: boolean, plan: Plan): string[] {
  const layout = layoutOf(overload);
  const names = namesFor(overload);
  const lines = renderChecks(overload, names, plan);
  if (layout.placed)
    lines.push(`const reserved = rt.reserve(${descriptorOf(layout.placed)}, ${overload.action.kind === "construct"});`);
  if (layout.placed) lines.push("let placed;");
  if (layout.placed && isAsync) lines.push("reserved.mayMove = false;");
  if (layout.isSuper !== undefined)
    lines.push(`const isSuper = ${isAsync ? 0 : `rt.isSuperCall(this, ${quote(overload.virtualKey ?? "")})`};`);
  if (layout.self !== undefined && overload.action.kind === "construct")
    lines.push(`const early = rt.earlyInstance(${overload.owner?.jsId}$type, this);`);
  if (overload.annotations.some(({ name }) => name === "NewThread")) lines.push("rt.holdForThreads();");
  if (!isAsync && !layout.hasEffects) return [...lines, ...renderPlainCall(overload, layout, names, plan)];

  const used = usedValues(layout, names).join(", ");
  const prepare = renderSlots(overload, layout, names, plan);
  const head = isAsync ? `rt.callAsync(addon, ${quote(overload.label)}, [${used}],` : "rt.callWithEffects(";
  return [
    ...lines,
    `return ${head}`,
    ...indent(block("(effects) =>", isAsync ? prepare : [...prepare, `invoke(${used});`], "},")),
    ...indent(block("(cell, effects) =>", renderFinish(overload, layout, "cell", names), "},")),
    ");",
  ];
}

/** A constructor that throws may have given a callback its `this`. */
function guardUnborn({ action, owner }: Overload, lines: string[], plan: Plan): string[] {
  const isAnnounced =
    owner &&
    lineageOf(owner).some((type) => type.module.trackedClasses.has(type) || plan.module.trackedClasses.has(type));
  if (action.kind !== "construct" || !isAnnounced || !mayCallBack(plan)) return lines;
  const ending = [`rt.endUnborn(${descriptorOf(owner)}, turn);`, "throw error;"];
  return ["const turn = slots[rt.TURN];", "try {", ...indent(lines), ...block("} catch (error)", ending)];
}

function endTemporaries(overload: Overload, lines: string[]): string[] {
  const values = briefTemporariesOf(overload).map(namesFor(overload).value);
  if (values.length === 0) return lines;
  const endings = values.map((value) => `if (${value} !== ${value}Given) rt.endTemporary(${value});`).reverse();
  const given = values.map((value) => `${value}Given = ${value}`);
  return [`const ${given.join(", ")};`, "try {", ...indent(lines), ...block("} finally", endings)];
}

/** The statements of a function whose parameters are `argumentNames`. For a constructor, `this` is `new.target`. */
export function renderCall(overload: Overload, isAsync: boolean, plan: Plan): string[] {
  const call = guardUnborn(overload, renderWholeCall(overload, isAsync, plan), plan);
  const lines = isAsync ? call : endTemporaries(overload, call);
  const form = returnFormOf(overload);
  if (!form || form === "instance") return lines;
  const givesValue = overload.result || overload.returnsReceiver || outputsOf(overload).length > 0;
  const early = `${givesValue ? "return " : ""}${overload.negates ? "!" : ""}rt.earlyResult(thrown);`;
  return ["try {", ...indent(lines), ...block("} catch (thrown)", [early])];
}
