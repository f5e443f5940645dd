// Turns a call's result cell into what JavaScript gets.
import type { Layout } from "../../model/calls/layout.ts";
import { lendersOf } from "../../model/calls/ownership.ts";
import { inputsOf, outputsOf, receiverOf, showsResult } from "../../model/calls/signature.ts";
import { createsDerived } from "../../model/classes/constructors.ts";
import { anyPart, quote, sharesMemory } from "../../model/conversions/conversion.ts";
import { descriptorOf, wrapperClassOf } from "../../model/conversions/instances.ts";
import type { Class, CppType, Handover, Outbound, Overload, Parameter } from "../../model/entities.ts";
import type { CallNames } from "./effects.ts";

function handoverOf(
  { handover, conversion }: Outbound,
  { isConst }: CppType,
  overload: Overload,
  names: CallNames,
): Handover {
  if (handover !== "lent") return { kind: handover };
  const objects: readonly Parameter[] = inputsOf(overload).filter(({ input }) =>
    anyPart(
      input.conversion,
      (part) =>
        part.instances === "address" ||
        part.instances === "shared" ||
        (part.instances && !part.isPointerLike && (part !== input.conversion || input.form === "array")),
    ),
  );
  const lenders = lendersOf(overload, conversion, isConst, objects);
  const receiver = receiverOf(overload);
  const isOthers = receiver && !lenders.includes(receiver);
  return {
    kind: "lent",
    arrays: inputsOf(overload)
      .filter(({ input }) => sharesMemory(input.conversion))
      .map(names.value),
    ...(receiver && !isOthers && { receiver: names.receiver }),
    lenders: lenders.filter((lender) => lender !== receiver).map(names.value),
    others: [...(isOthers ? [receiver] : []), ...objects.filter((object) => !lenders.includes(object))].map(
      names.value,
    ),
  };
}

function constructed(overload: Overload, layout: Layout, cell: string): string {
  const descriptor = descriptorOf(overload.owner as Class);
  if (layout.placed) return `rt.place(reserved, ${cell})`;
  const early = layout.self === undefined ? "" : ", early";
  const adopted = createsDerived(overload)
    ? `rt.adoptDerived(${descriptor}, ${cell}, this${early})`
    : `rt.adoptNew(${descriptor}, ${cell}${early})`;
  return early ? `rt.finishEarly(${adopted})` : adopted;
}

function returned(
  overload: Overload,
  result: NonNullable<Overload["result"]>,
  layout: Layout,
  cell: string,
  names: CallNames,
): string {
  const { conversion, form } = result;
  if (layout.placed) return `rt.place(reserved, ${cell})`;
  if (form === "field" && names.receiver !== "undefined") {
    return `rt.member(${descriptorOf(conversion.entity as Class)}, ${cell}, ${names.receiver}, ${quote(overload.cppName)})`;
  }
  const where = overload.action.kind === "get" ? overload.label : `${overload.label}: the result`;
  return conversion.decode(cell, where, handoverOf(result, result.type, overload, names));
}

/** The expression for all that the call gives, or undefined if it gives nothing. */
export function renderResult(overload: Overload, layout: Layout, cell: string, names: CallNames): string | undefined {
  const { result, action, inherits } = overload;
  if (overload.returnsReceiver) return names.receiver;
  const outputs = outputsOf(overload);
  const first = result || action.kind === "construct" ? 1 : 0;
  const cellAt = (index: number): string => (outputs.length + first > 1 ? `rt.readCell(${cell}, ${index})` : cell);

  let main =
    action.kind === "construct"
      ? constructed(overload, layout, cellAt(0))
      : result && returned(overload, result, layout, cellAt(0), names);
  const sources = inherits?.from.map(names.value).join(", ") || "undefined";
  const derived = (value: string): string =>
    inherits?.how === "copy"
      ? `rt.deriveCopy(${value}, ${sources})`
      : inherits
        ? `rt.derive(${value}, "${inherits.how}", ${sources})`
        : value;
  if (layout.placed && inherits?.how === "unknown")
    main = `(rt.mayPoint(placed = ${main}) ? ${derived("placed")} : placed)`;
  else if (main && (action.kind === "construct" || isOwned(result))) main = derived(main);
  if (layout.placed && action.kind !== "construct")
    main = `((placed = ${main}).wrapper ?? new ${wrapperClassOf(layout.placed)}(ADOPT, placed))`;
  if (main && layout.hasEffects) main = `effects.result(${main})`;
  if (action.kind === "construct") return main;
  const others = outputs.map((parameter, index) => {
    if (parameter.output.form === "address") return names.value(parameter);
    const where = `${overload.label}: output ${parameter.name ?? index + 1}`;
    const { output } = parameter;
    const value = output.conversion.decode(
      cellAt(index + first),
      where,
      handoverOf(output, parameter.type, overload, names),
    );
    return isOwned(output) ? derived(value) : value;
  });
  const all = main && showsResult(overload) ? [main, ...others] : others;
  const value = all.length > 1 ? `[${all.join(", ")}]` : all[0];
  if (!overload.successCodes) return value;
  const succeeded = overload.successCodes.map((code) => `${cellAt(0)} === ${code}`).join(" || ");
  return `${succeeded} ? ${value} : rt.failWithCode(${quote(overload.label)}, ${cellAt(0)}, $codeNames)`;
}

function isOwned(side: Outbound | undefined): boolean {
  return (
    !!side &&
    anyPart(side.conversion, ({ instances }) => instances && (instances !== "address" || side.handover !== "lent"))
  );
}

/** Whether C++ has made something that would leak if the result went unread. */
export function hasOwnedResult(overload: Overload): boolean {
  const sides = [overload.result, ...outputsOf(overload).map(({ output }) => output)];
  return overload.action.kind === "construct" || sides.some(isOwned);
}
