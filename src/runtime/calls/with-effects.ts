// Runs a call between the two steps of its effects.
import { drain, queueDrain } from "../objects/destruction.ts";
import { COMPLETED, cellAt, slots } from "../scratch.ts";
import { Effects } from "./effects.ts";

/** Whether C++ ran to its end, although the call threw because a callback did. Its result is then in the slot. */
export function hasCompleted(): boolean {
  return slots[COMPLETED] !== 0;
}

export type Prepare = (effects: Effects) => void;
export type Finish = (cell: number, effects: Effects) => unknown;

export function finishWithEffects(finish: Finish, cell: number, effects: Effects): unknown {
  try {
    return finish(cell, effects);
  } finally {
    effects.commit();
    drain();
  }
}

/** `call` writes the slots and invokes the thunk. */
export function callWithEffects(call: Prepare, finish: Finish): unknown {
  const effects = new Effects();
  slots[COMPLETED] = 0;
  try {
    call(effects);
  } catch (error) {
    if (!hasCompleted()) effects.rollBack();
    else ignoringErrors(() => finishWithEffects(finish, cellAt(slots, 0), effects));
    throw error;
  }
  return finishWithEffects(finish, cellAt(slots, 0), effects);
}

/** For tidying up after an error that matters more. */
export function ignoringErrors(action: () => unknown): void {
  try {
    action();
  } catch {}
}

/** Applies effects that have no call to wait for, such as those of an override's result. */
export function applyEffects(apply: Prepare): void {
  const effects = new Effects();
  try {
    apply(effects);
  } catch (error) {
    effects.rollBack();
    throw error;
  }
  effects.commit();
  // Destructors would overwrite the result that C++ has yet to read.
  queueDrain();
}
