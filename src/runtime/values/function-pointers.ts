// The C functions that stand for JavaScript ones. C may keep a pointer without a word, so none is ever given to a
// second function. Only the functions themselves are let go of, once they are old and nothing else holds them.
import type { Addon } from "../addon.ts";
import { type Callback, newCallback } from "./functions.ts";

type AnyFunction = Callback["function"];

/** A function that was called while it was the newest is most likely done with, as a comparator is. */
const MOST_CALLED = 1024;
const MOST_UNCALLED = 65536;
/** A WeakRef holds its target until the end of the job, so a loop that never yields must not make too many. */
const MOST_WEAKENED_PER_JOB = 65536;

const called = new Map<number, Callback>();
const uncalled = new Map<number, Callback>();
const weak = new Map<number, WeakRef<Callback>>();
const collected = new FinalizationRegistry<number>((address) => weak.delete(address));
const counts = {
  newest: 0,
  weakened: 0,
};

function weaken(address: number, callback: Callback): void {
  if (weak.has(address)) return;
  weak.set(address, new WeakRef(callback));
  collected.register(callback, address);
}

function add(window: Map<number, Callback>, most: number, address: number, callback: Callback): void {
  window.set(address, callback);
  if (window.size <= 2 * most) return;
  if (counts.weakened === 0) queueMicrotask(() => (counts.weakened = 0));
  for (const [oldAddress, old] of window) {
    if (window.size <= most) break;
    window.delete(oldAddress);
    if (counts.weakened++ < MOST_WEAKENED_PER_JOB) weaken(oldAddress, old);
  }
}

function lookUp(address: number): Callback | undefined {
  return called.get(address) ?? uncalled.get(address) ?? weak.get(address)?.deref();
}

export function callbackAt(address: number): Callback {
  const callback = lookUp(address);
  if (!callback) {
    throw new Error(
      "C called a function pointer whose JavaScript function has been let go of: mark its parameter /KeepReference/",
    );
  }
  if (address === counts.newest && uncalled.delete(address)) add(called, MOST_CALLED, address, callback);
  return callback;
}

/** The pointers of one signature. */
export class FunctionPointers {
  readonly #addon: Addon;
  readonly #claim: number;
  readonly #handle: Callback["handle"];
  /** A function holds its callback, so a weak reference to that lasts as long as the function. */
  readonly #byFunction = new WeakMap<AnyFunction, readonly [number, Callback]>();

  constructor(addon: Addon, claim: number, handle: Callback["handle"]) {
    this.#addon = addon;
    this.#claim = claim;
    this.#handle = handle;
  }

  /** With `isKept`, a tie holds the function for as long as C may call it. */
  write(target: AnyFunction | null, receiver: unknown, where: string, isKept = false): number {
    if (target === null) return 0;
    let known = this.#byFunction.get(target);
    if (!known) {
      const made = this.#addon.askThunk(this.#claim);
      if (made === 0) throw new RangeError(`${where}: too many functions have been passed as pointers. Reuse them.`);
      known = [made, newCallback(target, this.#handle, receiver)];
      this.#byFunction.set(target, known);
    }
    const [address, callback] = known;
    if (isKept) weaken(address, callback);
    else if (!called.has(address)) add(uncalled, MOST_UNCALLED, address, callback);
    counts.newest = address;
    return address;
  }

  /** A pointer that came from JavaScript goes back as the same function. */
  read(address: number, bind: (address: number) => AnyFunction): AnyFunction | null {
    return address === 0 ? null : (lookUp(address)?.function ?? bind(address));
  }
}
