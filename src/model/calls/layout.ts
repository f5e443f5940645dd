// What the two halves of a call have to agree on.
import { createsDerived } from "../classes/constructors.ts";
import type { Class, Overload, Parameter } from "../entities.ts";
import { needsSelf, wrappedParameters } from "../handwritten/usage.ts";
import { changesOf } from "./ownership.ts";
import { type InputParameter, inputsOf, outputsOf } from "./signature.ts";

export interface Layout {
  /** The parameters that have a slot, in slot order. */
  readonly slots: readonly InputParameter[];
  /** Those with a default value. Each has a bit in `mask`, which is set if it was given. */
  readonly optional: readonly InputParameter[];
  readonly mask?: number;
  /** The room for a new instance of `placed`. */
  readonly place?: number;
  readonly placed?: Class;
  /** The function to invoke. */
  readonly target?: number;
  /** Whether handwritten code was reached through `super`. */
  readonly isSuper?: number;
  /** Whether a value that does not fit a bit-field is an error. */
  readonly checksRange?: number;
  /** The room for each argument that is kept as a C++ value. */
  readonly boxes: readonly { readonly parameter: Parameter; readonly slot: number }[];
  /** The receiver's wrapper, and those of arguments, for handwritten code. */
  readonly self?: number;
  readonly wrappers: readonly { readonly parameter: Parameter; readonly slot: number }[];
  readonly count: number;
  /** Ownership changes, or something has to be undone, so the call runs between two steps of the runtime. */
  readonly hasEffects: boolean;
  /** The thunk may return the result as a JavaScript value. */
  readonly returnsValue: boolean;
}

/** Whether nothing in the spec needs its instances on the heap. The compiler and the runtime have the last word. */
export function mayPool(type: Class): boolean {
  const needsFinalizer =
    type.destructor.code.length > 0 ||
    type.delaysDestructor ||
    type.destructor.access !== "public" ||
    type.module.settings.isTraced;
  return type.form === "defined" && !type.hasDerived && !type.changesOwner && !type.keeps && !needsFinalizer;
}

function placedClass(overload: Overload): Class | undefined {
  const { action, result, code, owner } = overload;
  if (code || needsSelf(overload) || createsDerived(overload) || overload.effects.length > 0) return undefined;
  const type =
    action.kind === "construct" ? owner : result?.form === "placed" ? (result.conversion.entity as Class) : undefined;
  return type && mayPool(type) ? type : undefined;
}

function setsIntegerField({ action, owner, code, parameters }: Overload): boolean {
  const { domain } = parameters[1]?.input?.conversion ?? {};
  return action.kind === "set" && !!owner && !code && ["integer", "bigint", "enum"].includes(domain?.kind as string);
}

export function layoutOf(overload: Overload): Layout {
  const slots = overload.parameters.filter((parameter): parameter is InputParameter => parameter.input !== undefined);
  const optional = inputsOf(overload).filter((parameter) => parameter.defaultValue);
  const placed = placedClass(overload);
  let count = slots.length;
  const next = (isNeeded: unknown): number | undefined => (isNeeded ? count++ : undefined);
  const extras = {
    mask: next(optional.length > 0),
    place: next(placed),
    target: next(overload.action.kind === "invoke"),
    isSuper: next(overload.virtualKey && overload.code),
    checksRange: next(setsIntegerField(overload)),
    boxes: slots.filter(({ keeping }) => keeping?.isBoxed).map((parameter) => ({ parameter, slot: count++ })),
    self: next(needsSelf(overload)),
    wrappers: wrappedParameters(overload).map((parameter) => ({ parameter, slot: count++ })),
  };
  const hasEffects = overload.effects.length > 0 || slots.some((parameter) => parameter.keeping);
  const isAlone = outputsOf(overload).length === 0 && !slots.some((parameter) => parameter.isCopiedBack);
  const returnsValue =
    !hasEffects && isAlone && changesOf(overload).length === 0 && overload.result?.conversion.writeAlone !== undefined;
  return { slots, optional, ...extras, placed, count, hasEffects, returnsValue };
}
