// What a call tells the runtime about ownership before it is made.
import { has } from "../../model/annotations.ts";
import type { Layout } from "../../model/calls/layout.ts";
import { type Change, isBriefUse } from "../../model/calls/ownership.ts";
import type { InputParameter } from "../../model/calls/signature.ts";
import { constant, quote } from "../../model/conversions/conversion.ts";
import type { Class, Effect, Holder, Keeping, Overload, Parameter } from "../../model/entities.ts";

/** How the glue refers to the parts of one call. */
export interface CallNames {
  /** The receiver, or "undefined". */
  readonly receiver: string;
  /** The accepted value. */
  value(parameter: Parameter): string;
  where(parameter: Parameter): string;
}

function holderOf(holder: Holder, names: CallNames): string {
  return holder === "result" ? "rt.RESULT" : holder === "receiver" ? names.receiver : "undefined";
}

function keeper({ holder, key }: Keeping, names: CallNames): string {
  return `${holderOf(holder, names)}, ${key === undefined ? "undefined" : quote(key)}`;
}

export function renderEffect(effect: Effect, names: CallNames): string {
  if (effect.kind === "reparent") {
    const where = quote(names.where(effect.owners[0] as Parameter).replace(/: .*/, ": this"));
    return `rt.reparent(effects, ${holderOf(effect.child, names)}, [${effect.owners.map(names.value).join(", ")}], ${where});`;
  }
  if (effect.kind === "transferResult") return `rt.transferResult(effects, ${holderOf(effect.owner, names)});`;
  if (effect.kind === "keepResult") return `rt.keepResult(effects, ${keeper(effect, names)});`;
  const value = names.value(effect.parameter);
  const where = quote(names.where(effect.parameter));
  if ("owner" in effect) return `rt.${effect.kind}(effects, ${value}, ${holderOf(effect.owner, names)}, ${where});`;
  return `rt.${effect.kind}(effects, ${value}, ${effect.kind === "transferBack" ? names.receiver : where});`;
}

/** The parameter's cell. A text that is kept is copied as it is encoded. */
export function renderCell(overload: Overload, parameter: InputParameter, names: CallNames): string {
  const { keeping, input, annotations } = parameter;
  const { conversion } = input;
  const value = names.value(parameter);
  const where = names.where(parameter);
  if (keeping && conversion.entity?.kind === "functionType" && has(annotations, "KeepReference"))
    return `${conversion.entity.jsId}$pointers.write(${value}, this, ${quote(where)}, true)`;
  const encoded = conversion.encode(value, where, isBriefUse(overload, parameter));
  return keeping && conversion.textUnit
    ? `rt.keepText(effects, ${keeper(keeping, names)}, ${encoded}, ${conversion.textUnit})`
    : encoded;
}

export function renderKeep(parameter: InputParameter, layout: Layout, names: CallNames): string[] {
  const { keeping, input } = parameter;
  const { conversion, form } = input;
  if (!keeping || conversion.textUnit) return [];
  const box = layout.boxes.find((each) => each.parameter === parameter);
  if (box) return [`slots[${box.slot}] = rt.keepConverted(effects, ${keeper(keeping, names)});`];
  const kept = `${keeper(keeping, names)}, ${names.value(parameter)}`;
  if (keeping.isUncertain)
    return [`rt.retain(effects, ${holderOf(keeping.holder, names)}, ${names.value(parameter)});`];
  if (keeping.isForNeeds) return [`rt.keepNeeds(effects, ${kept});`];
  if (conversion.entity?.kind === "functionType") return [`rt.keepFunction(effects, ${kept});`];
  const method = form === "array" && conversion.instances ? "keepElements" : "keepValue";
  return [`rt.${method}(effects, ${kept}, ${quote(names.where(parameter))});`];
}

export function renderChange({ target, from, how }: Change, names: CallNames): string {
  const [value, sources] = [names.value(target), from.map(names.value).join(", ")];
  if (how === "assigned") return `rt.deriveAssigned(${value}, ${sources});`;
  const derive = `rt.deriveChanged(${value}, "${how}", ${sources});`;
  const peek = constant(`${(target.type.base as Class).jsId}$peek`, "peek");
  return how === "borrows" ? derive : `if (rt.mayBeView(${peek}(${value}))) ${derive}`;
}
