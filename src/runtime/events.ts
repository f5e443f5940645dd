import { growArena } from "./scratch.ts";

/** What the native runtime tells JavaScript. native-runtime/src/environment.h has the same list. */
export const Event = {
  growArena: 0,
  settle: 1,
  destroying: 2,
  destroyingElsewhere: 3,
  destroyed: 4,
  releaseFunction: 5,
  jobDone: 6,
  raise: 7,
  enterForeign: 8,
  leaveForeign: 9,
  showError: 10,
} as const;

/** Each part of the runtime adds its own once a module uses it, so that a bundle can leave the others out. */
export const handlers: ((first: number, second: number) => void)[] = [growArena];

/** What to do when a call returns that was asked to say so, first to last. */
export const settlers: (() => void)[] = [];
