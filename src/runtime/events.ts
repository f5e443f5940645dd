import { onJobDone } from "./calls/async.ts";
import { enterForeign, leaveForeign } from "./calls/foreign.ts";
import { showError } from "./calls/notices.ts";
import { settleDeferred } from "./objects/destruction.ts";
import { onDestroyed, onDestroying } from "./objects/owners.ts";
import { noteCall } from "./objects/shares.ts";
import { growArena } from "./scratch.ts";
import { callbacks } from "./values/functions.ts";

/** Each asks an addon for what its other threads have left. */
export const noticeCollectors: (() => void)[] = [];

type Handler = (first: number, second: number) => void;

/** What the native runtime tells JavaScript, in the order of `Event` in native-runtime/src/environment.h. */
export function eventHandlers(raise: Handler): readonly Handler[] {
  return [
    growArena,
    () => {
      for (const collect of noticeCollectors) collect();
      noteCall();
      settleDeferred();
    },
    (id) => onDestroying(id, true),
    (id) => onDestroying(id, false),
    onDestroyed,
    (id) => callbacks.remove(id),
    onJobDone,
    raise,
    enterForeign,
    (hasFailed, error) => leaveForeign(hasFailed === 1, error),
    showError,
  ];
}
