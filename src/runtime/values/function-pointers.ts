import type { Addon } from "../addon.ts";
import { activeValues } from "../objects/usage.ts";
import { type Callback, callbacks } from "./functions.ts";

type AnyFunction = Callback["function"];

interface Trampoline {
  readonly address: number;
  readonly callback: Callback;
  /** How many keepers and parameters hold it to its function. */
  holds: number;
}

/** Leaves trampolines for other workers, until this one has none to reuse. */
const FAIR_SHARE = 32;

/**
 * The C functions of one signature that stand for JavaScript ones. There is a fixed number of them, so the one that
 * was used longest ago is reused, unless something holds it.
 */
export class FunctionPointers {
  readonly #addon: Addon;
  readonly #claim: number;
  readonly #handle: Callback["handle"];
  /** Least recently used first. */
  readonly #byFunction = new Map<AnyFunction, Trampoline>();

  constructor(addon: Addon, claim: number, handle: Callback["handle"]) {
    this.#addon = addon;
    this.#claim = claim;
    this.#handle = handle;
  }

  /** The address that stands for `target`, and how to say when the call or its keeper is done with it. */
  lease(target: AnyFunction | null, where: string): { readonly cell: number; release(): void } {
    if (target === null) return { cell: 0, release: () => {} };
    const trampoline = this.#byFunction.get(target) ?? this.#vacant();
    if (!trampoline) return this.#borrow(target, where);
    this.#byFunction.delete(trampoline.callback.function);
    this.#byFunction.set(target, trampoline);
    trampoline.callback.function = target;
    trampoline.holds++;
    return { cell: trampoline.address, release: () => void trampoline.holds-- };
  }

  /** A pointer that came from JavaScript goes back as the same function. */
  read(address: number, bind: (address: number) => AnyFunction): AnyFunction | null {
    for (const [target, trampoline] of this.#byFunction) if (trampoline.address === address) return target;
    return address === 0 ? null : bind(address);
  }

  #vacant(): Trampoline | undefined {
    let unheld: Trampoline | undefined;
    for (const trampoline of this.#byFunction.values()) if (trampoline.holds === 0) unheld ??= trampoline;
    if (unheld && this.#byFunction.size >= FAIR_SHARE) return unheld;
    const callback: Callback = { function: () => {}, handle: this.#handle, lastResult: [] };
    const id = callbacks.add(callback);
    const address = this.#addon.askThunk(this.#claim, id);
    if (address !== 0) return { address, callback, holds: 0 };
    callbacks.remove(id);
    return unheld;
  }

  // In deep recursion every trampoline belongs to an outer call, which is suspended until this one returns.
  #borrow(target: AnyFunction, where: string): { readonly cell: number; release(): void } {
    const outer = activeValues().find((value) => this.#byFunction.has(value as AnyFunction));
    const trampoline = this.#byFunction.get(outer as AnyFunction);
    if (!trampoline) throw new RangeError(`${where}: too many functions are held as pointers of this type`);
    const lender = trampoline.callback.function;
    trampoline.callback.function = target;
    const release = (): void => {
      trampoline.callback.function = lender;
    };
    return { cell: trampoline.address, release };
  }
}
