import { onJobDone } from "./calls/async.ts";
import { enterForeign, leaveForeign } from "./calls/foreign.ts";
import { settle } from "./objects/destruction.ts";
import { onDestroyedByCpp } from "./objects/ownership.ts";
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
      settle();
    },
    (id) => onDestroyedByCpp(id, true),
    (id) => onDestroyedByCpp(id, false),
    (id) => callbacks.remove(id),
    onJobDone,
    raise,
    enterForeign,
    (hasFailed, error) => leaveForeign(hasFailed === 1, error),
  ];
}
