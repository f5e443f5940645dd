// A std::future cannot say when it is ready, so it is asked. Waiting for it would take a thread for each one.
import { type Addon, Request } from "../addon.ts";
import { readCell, resetArena } from "../scratch.ts";

const LONGEST_PAUSE_MS = 20;

/** `used` are the call's objects, which whatever fulfils the future may still need. */
export function awaitFuture(
  addon: Addon,
  address: number,
  decode: (cell: number) => unknown,
  used: readonly unknown[],
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const poll = (count: number): void => {
      try {
        resetArena();
        const block = addon.perform(Request.pollPending, address, 0, 0, used);
        if (block === 0) setTimeout(poll, Math.min(LONGEST_PAUSE_MS, 1.1 ** count), count + 1);
        else resolve(decode(readCell(block, 0)));
      } catch (error) {
        reject(error);
      }
    };
    // The rest of the call's results are still in the arena.
    queueMicrotask(() => poll(0));
  });
}
